package org.dgpnodes.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Progress;
import org.dgpnodes.simulate.process.RunsUnderWay;
import org.dgpnodes.space.Fidelity;
import org.dgpnodes.study.Budget;
import org.dgpnodes.study.Round;
import org.dgpnodes.study.Row;
import org.dgpnodes.study.Run;
import org.dgpnodes.study.RunColumns;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** How far a study has come. This only reads the folder, so the study may be running. */
public final class Status {
  public static final List<Heading> HEADINGS =
      List.of(new Heading("metric", false), new Heading("value", true));

  private Status() {}

  /** The budget is NaN if it is one of cost alone, or if the folder is from before version 3. */
  public static Table of(
      Path folder,
      ToIntFunction<Map<String, String>> budget,
      ToIntFunction<Map<String, String>> parallel,
      Function<Map<String, String>, Budget> cost) {
    boolean running = Files.isDirectory(folder) && Presence.in(folder);
    StudyRecord record = StudyRecord.read(folder, Map.of());
    List<Run> runs = runs(folder, record);
    List<Run> finished = runs.stream().filter(Run::finished).toList();
    List<Run> included = finished.stream().filter(run -> !run.excluded()).toList();
    int pending = runs.size() - finished.size();
    Map<String, String> settings = record.settings();
    long underWay =
        Math.min(
            pending,
            running && settings != null
                ? parallel.applyAsInt(settings)
                : RunsUnderWay.count(folder.resolve(Sitting.RUNS)));
    int limit = settings == null ? Limits.RUNS.most() : budget.applyAsInt(settings);
    double most = limit == Limits.RUNS.most() ? Double.NaN : limit;
    List<Round> rounds =
        StudyFolder.table(folder.resolve(StudyFolder.PROGRESS)).map(Round::read).orElse(List.of());
    DoubleSummaryStatistics costs =
        finished.stream().mapToDouble(Run::seconds).filter(Double::isFinite).summaryStatistics();
    List<List<?>> rows =
        new ArrayList<>(
            List.of(
                List.of("runs", included.size()),
                List.of("failed", included.stream().filter(Run::failed).count()),
                List.of("under_way", underWay),
                List.of("waiting", pending - underWay),
                List.of("excluded", finished.size() - included.size()),
                List.of("budget", most),
                List.of("left", Math.max(0, most - included.size())),
                List.of("running", running ? 1 : 0),
                List.of("rounds", Math.max(0, rounds.size() - 1)),
                List.of(
                    "rmse", rounds.isEmpty() ? Double.NaN : rounds.get(rounds.size() - 1).rmse()),
                List.of(
                    "simulator_seconds",
                    costs.getCount() == 0 ? Double.NaN : Math.rint(1000 * costs.getSum()) / 1000)));
    Budget allowed = settings == null ? Budget.NONE : cost.apply(settings);
    if (allowed.limits()) {
      rows.add(List.of(allowed.timed() ? "budget_seconds" : "budget_cost", allowed.amount()));
    }
    RunColumns columns = record.columns();
    columns
        .space()
        .fidelity()
        .filter(Fidelity::hasCosts)
        .ifPresent(own -> rows.add(List.of("cost", cost(own, included, columns))));
    return Table.ofRows(HEADINGS, rows);
  }

  private static double cost(Fidelity fidelity, List<Run> runs, RunColumns columns) {
    return runs.stream()
        .map(Run::point)
        .filter(columns::canModel)
        .mapToDouble(
            point ->
                fidelity
                    .prices()[fidelity.input().level(point.get(fidelity.input().name()).text())])
        .sum();
  }

  /** runs.csv is read first, since the ledger is written first and so cannot lack its rows. */
  private static List<Run> runs(Path folder, StudyRecord record) {
    RunColumns columns = record.columns();
    List<Row> rows = StudyFolder.rows(folder, StudyFolder.sheet(folder), columns, Progress.SILENT);
    if (!Ledger.exists(folder)) {
      return new OlderFolder(folder, columns, rows, record.imported())
          .runs(columns.space().names());
    }
    List<Run> runs = Ledger.read(folder);
    return new Edits(rows, runs.stream().filter(Run::finished).toList())
        .applyTo(runs, Set.of(), Progress.SILENT);
  }
}
