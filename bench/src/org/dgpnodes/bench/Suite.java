package org.dgpnodes.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Assessment;
import org.dgpnodes.analyse.Scores;
import org.dgpnodes.analyse.Verdict;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.ingest.RunsTable;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;

/**
 * The accuracy suite: each NAME-train.csv in a folder against its NAME-test.csv, beside the lowest
 * CRPS that its peers.csv lists for that case. A case whose name starts with "real" is real data.
 */
final class Suite {
  /**
   * One fit of one case. {@code optimism} is the test RMSE divided by the error that the verdict
   * stated.
   */
  private record Trial(
      String name,
      double ratio,
      double coverage,
      Verdict verdict,
      double optimism,
      boolean seedWarning,
      boolean logarithmic) {
    String group() {
      return name.startsWith("real")
          ? "real data"
          : name.startsWith("published") ? "published functions" : "functions";
    }
  }

  private Suite() {}

  /** {@code settings} are for a control, such as "layers=1". */
  static void table(Path folder, int seeds, String settings) {
    Table peers = TableReader.read(folder.resolve("peers.csv"), Progress.SILENT);
    Map<String, Double> best = new TreeMap<>();
    IntStream.range(0, peers.rows())
        .filter(row -> peers.numbers("crps")[row] > 0)
        .forEach(
            row ->
                best.merge(peers.column("case").text(row), peers.numbers("crps")[row], Math::min));
    List<String> names = List.copyOf(best.keySet());
    List<Trial> trials =
        Work.silent()
            .map(
                names.size() * seeds,
                i ->
                    trial(
                        folder,
                        names.get(i / seeds),
                        best.get(names.get(i / seeds)),
                        i % seeds + 1,
                        settings));
    Lab.print(
        "| case | CRPS / best peer's | coverage | verdict | test RMSE / stated error | log scale"
            + " |");
    List<Double> ratios = new ArrayList<>();
    for (int c = 0; c < names.size(); c++) {
      List<Trial> own = trials.subList(c * seeds, (c + 1) * seeds);
      ratios.add(mean(own));
      Lab.print(
          "| %s | %.2f | %.0f%% | %s | %.2f | %s |",
          names.get(c),
          mean(own),
          100 * own.stream().mapToDouble(Trial::coverage).average().orElseThrow(),
          own.stream()
              .map(trial -> trial.verdict().word())
              .distinct()
              .collect(Collectors.joining(", ")),
          own.stream().mapToDouble(Trial::optimism).max().orElseThrow(),
          own.get(0).logarithmic() ? "yes" : "");
    }
    trials.stream()
        .collect(Collectors.groupingBy(Trial::group, TreeMap::new, Collectors.toList()))
        .forEach((group, own) -> Lab.print("The %s: %.3f.", group, mean(own)));
    Lab.print(
        "All: %.3f, with a median of %.2f and a worst case of %.2f. The least coverage is %.0f%%.",
        mean(trials),
        Lab.quantile(ratios.stream().mapToDouble(Double::doubleValue), 50),
        Collections.max(ratios),
        100 * trials.stream().mapToDouble(Trial::coverage).min().orElseThrow());
    Map<String, Predicate<Trial>> counts = new LinkedHashMap<>();
    counts.put("cover 90% to 99%", trial -> trial.coverage() >= 0.9 && trial.coverage() <= 0.99);
    counts.put("cover under 90%", trial -> trial.coverage() < 0.9);
    counts.put("cover under 85%", trial -> trial.coverage() < 0.85);
    counts.put(
        "cover under 85%, though the verdict says that the intervals hold",
        trial -> trial.coverage() < 0.85 && trial.verdict().intervals() == Verdict.Intervals.HOLD);
    counts.put(
        "are said to have intervals that hold",
        trial -> trial.verdict().intervals() == Verdict.Intervals.HOLD);
    counts.put("have over 1.2 times the best peer's CRPS", trial -> trial.ratio() > 1.2);
    counts.put("are called good", trial -> trial.verdict().grade() == Verdict.Grade.GOOD);
    counts.put(
        "are called good, with over twice the stated error",
        trial -> trial.verdict().grade() == Verdict.Grade.GOOD && trial.optimism() > 2);
    counts.put("warn of the seed", Trial::seedWarning);
    counts.put("leave a run out as suspect", trial -> trial.verdict().suspects().length > 0);
    counts.forEach(
        (what, test) ->
            Lab.print(
                "%d of %d fits %s.", trials.stream().filter(test).count(), trials.size(), what));
  }

  private static double mean(List<Trial> trials) {
    return StatUtils.geometricMean(trials.stream().mapToDouble(Trial::ratio).toArray());
  }

  private static Trial trial(Path folder, String name, double peer, int seed, String settings) {
    Surrogate model =
        Fit.run(
            TableReader.read(folder.resolve(name + "-train.csv"), Progress.SILENT),
            null,
            Lab.settings(settings + " seed=" + seed),
            Lab.ONE_THREAD);
    Dataset test =
        RunsTable.read(
            TableReader.read(folder.resolve(name + "-test.csv"), Progress.SILENT),
            model.space(),
            model.responses(),
            Progress.SILENT);
    Scores scores =
        Assessment.pointwise(
                Predictor.of(model.first(), seed),
                test.byResponse().get(0).successful(),
                Lab.ONE_THREAD)
            .scores();
    Verdict verdict = Verdict.of(model.first(), null, Lab.ONE_THREAD);
    return new Trial(
        name,
        scores.crps() / peer,
        scores.coverage(),
        verdict,
        scores.rmse() / verdict.error(),
        verdict.warnings().stream().anyMatch(warning -> warning.contains("seed")),
        model.first().transform().logarithmic());
  }
}
