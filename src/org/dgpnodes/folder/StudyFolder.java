package org.dgpnodes.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.Progress;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.study.Round;
import org.dgpnodes.study.Study;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.table.TextFiles;

/**
 * A study's files. Each is replaced whole, in the order pending.csv, runs.csv, model.dgp and
 * progress.csv, so after a kill each can lag the one before, and is caught up from it. The user may
 * edit runs.csv, and what it says then counts.
 */
final class StudyFolder {
  private static final String RUNS = "runs.csv";
  private static final String FAILURES = "failures.csv";
  private static final String MODEL = "model.dgp";
  private static final String PROGRESS = "progress.csv";

  private final Path folder;
  private final Study study;
  private final RunColumns columns;
  private final PendingFile pendingFile;
  private final Progress progress;
  private final Map<Point, String> reasons = new HashMap<>();
  private List<Run> runs = List.of();
  private List<String> namesInFile = List.of();
  private String textInFile = "";
  private List<Request> pending;

  StudyFolder(Path folder, Study study, Progress progress) {
    this.folder = folder;
    this.study = study;
    this.progress = progress;
    columns = new RunColumns(study.space(), study.simulator().responses());
    pendingFile = new PendingFile(file("pending.csv"), columns);
    takeInEdits();
    pending = pendingFile.read(runs.size(), study.simulator().inputs());
    if (Files.exists(file(FAILURES))) {
      Table failures = strict(FAILURES);
      double[] rows = failures.numbers("run");
      IntStream.range(0, rows.length)
          .filter(i -> rows[i] >= 1 && rows[i] <= runs.size())
          .forEach(
              i -> explain(runs.get((int) rows[i] - 1).point(), failures.column("reason").text(i)));
    }
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  RunColumns columns() {
    return columns;
  }

  List<Run> runs() {
    return runs;
  }

  /** Whether runs.csv had a column of this name when it was read. */
  boolean hasColumn(String name) {
    return Heading.find(namesInFile, name) >= 0;
  }

  /** The runs that a model takes in, under their numbers in runs.csv. */
  Table modelled() {
    int[] rows =
        IntStream.range(0, runs.size())
            .filter(i -> !runs.get(i).excluded() && columns.canModel(runs.get(i).point()))
            .toArray();
    return new Table(
            file(RUNS).toString(), columns.table(runs).columns(), row -> "run " + (row + 1))
        .select(rows);
  }

  List<Request> pending() {
    return pending;
  }

  void setPending(List<Request> requests) {
    pending = List.copyOf(requests);
    pendingFile.write(pending);
  }

  /** Adds a batch to the pending runs. */
  void plan(Table points) {
    List<Request> batch =
        Request.batch(
            columns.points(points), study.simulator().inputs(), runs.size() + pending.size());
    setPending(Stream.concat(pending.stream(), batch.stream()).toList());
  }

  /** Moves finished runs from the pending ones to runs.csv. */
  void record(List<Request> finished, List<Outcome> outcomes) {
    takeInEdits();
    pendingFile.write(pending, finished, runs.size());
    List<Run> all = new ArrayList<>(runs);
    for (int i = 0; i < finished.size(); i++) {
      Outcome outcome = outcomes.get(i);
      Run run = new Run(finished.get(i).point().with(outcome.point()), Map.of(), Map.of());
      for (int r = 0; r < outcome.responses().length; r++) {
        run = run.with(columns.responses().get(r), outcome.responses()[r]);
      }
      all.add(run);
      explain(run.point(), outcome.failure());
      if (!outcome.failure().isEmpty()) {
        progress.warn("Run " + all.size() + " failed: " + outcome.failure() + ".");
      }
    }
    setRuns(all);
    setPending(pending.stream().filter(request -> !finished.contains(request)).toList());
  }

  void explain(Point point, String reason) {
    if (!reason.isEmpty()) {
      reasons.put(point, reason);
    }
  }

  void setRuns(List<Run> all) {
    runs = List.copyOf(all);
    Table failures = failures();
    if (failures.rows() > 0) {
      AtomicFiles.write(file(FAILURES), Csv.format(failures));
    } else {
      AtomicFiles.delete(file(FAILURES));
    }
    String text = Csv.format(columns.withNotes(runs));
    if (!text.equals(textInFile) && !(runs.isEmpty() && textInFile.isEmpty())) {
      AtomicFiles.write(file(RUNS), text);
      textInFile = TextFiles.read(file(RUNS));
    }
  }

  /** The number of each run that lacks a response, and the reason if it is known. */
  Table failures() {
    return Table.ofRows(
        StudyLoop.FAILURES,
        IntStream.range(0, runs.size())
            .filter(
                i ->
                    runs.get(i).failed()
                        || (runs.get(i).responses().size() < columns.responses().size()
                            && reasons.containsKey(runs.get(i).point())))
            .mapToObj(
                i ->
                    List.of(
                        i + 1,
                        reasons.getOrDefault(runs.get(i).point(), "no response is recorded")))
            .toList());
  }

  Optional<Surrogate> model() {
    return Files.exists(file(MODEL)) ? Optional.of(ModelFile.load(file(MODEL))) : Optional.empty();
  }

  void save(Surrogate model) {
    ModelFile.save(model, file(MODEL));
  }

  List<Round> rounds() {
    return Files.exists(file(PROGRESS)) ? Round.read(strict(PROGRESS)) : List.of();
  }

  void saveProgress(Table table) {
    AtomicFiles.write(file(PROGRESS), Csv.format(table));
  }

  /** Reads runs.csv if it is not as we left it. A spreadsheet may have saved it in its own way. */
  void takeInEdits() {
    String text = Files.exists(file(RUNS)) ? TextFiles.read(file(RUNS)) : textInFile;
    if (!text.equals(textInFile)) {
      Table table =
          Csv.isRegular(text, study.space().names())
              ? strict(RUNS)
              : TableReader.read(file(RUNS), progress);
      runs = columns.runs(table);
      namesInFile = table.names();
      textInFile = text;
    }
  }

  private Table strict(String name) {
    return Csv.parse(TextFiles.read(file(name)), file(name).toString());
  }
}
