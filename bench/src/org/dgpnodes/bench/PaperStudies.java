package org.dgpnodes.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.analyse.Scores;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Studies;
import org.dgpnodes.study.Study;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;

/** The paper's four studies, with its model. Each round continues one chain. */
final class PaperStudies {
  private static final String PAPER = "preset=paper chains=1 refine=false ";

  private PaperStudies() {}

  static void piecewise(int repetitions) {
    new Comparison(
            Problem.benchmark("piecewise", ""),
            Comparison.sizes(10, 35, 5),
            repetitions,
            100,
            x -> x[0] <= 0.33)
        .report(
            "paper-piecewise",
            arms("fresh=100 iterations=3000 update-iterations=300 draws=40"),
            "RMSE",
            Scores::rmse);
  }

  static void exponential(int repetitions) {
    new Comparison(
            Problem.benchmark("exponential", ""),
            Comparison.sizes(10, 80, 10),
            repetitions,
            300,
            x -> x[0] <= 2 && x[1] <= 2)
        .report(
            "paper-exponential",
            arms("fresh=200 iterations=1500 update-iterations=100 draws=12"),
            "RMSE",
            Scores::rmse);
  }

  /** Runs are chosen ten at a time, which makes the study ten times cheaper. */
  static void airfoil(int repetitions) {
    new Comparison(
            Problem.benchmark("airfoil", "lift"),
            Comparison.sizes(50, 300, 50),
            repetitions,
            500,
            x -> x[0] >= 13.5)
        .report(
            "paper-airfoil",
            arms("fresh=300 batch=10 iterations=600 update-iterations=80 draws=5"),
            "RMSE",
            Scores::rmse);
  }

  /** The first 800 rows are the pool, and the rest the test. Runs are chosen thirty at a time. */
  static void grace(Path file, int repetitions) {
    Table all = TableReader.read(file, Progress.SILENT);
    Study pool =
        Studies.ofTable(
            all.select(IntStream.range(0, 800).toArray()), null, Settings.DEFAULTS, Work.silent());
    Problem problem =
        new Problem(
            "GRACE drag", pool.with(null, all.select(IntStream.range(800, all.rows()).toArray())));
    String common = PAPER + "batch=30 iterations=4000 update-iterations=120 draws=3 ";
    List<Comparison.Arm> arms =
        new ArrayList<>(List.of(new Comparison.Arm("1 layer", common + "layers=1", true)));
    IntStream.of(3, 5, 7)
        .forEach(
            nodes ->
                arms.add(new Comparison.Arm(nodes + " nodes", common + "nodes=" + nodes, true)));
    arms.add(new Comparison.Arm("default model", "batch=30 draws=6", true));
    new Comparison(problem, new int[] {110, 200, 320, 410, 500}, repetitions, 200, x -> false)
        .report("paper-grace", arms, "RMSPE", Scores::rmspe);
  }

  private static List<Comparison.Arm> arms(String settings) {
    List<Comparison.Arm> arms = new ArrayList<>();
    for (int layers = 1; layers <= 3; layers++) {
      for (String criterion : List.of("ALC", "IMSE")) {
        arms.add(
            new Comparison.Arm(
                Numbers.count(layers, "layer") + ", " + criterion,
                PAPER + settings + " layers=" + layers + " criterion=" + criterion,
                true));
      }
    }
    arms.add(new Comparison.Arm("2 layers, space-filling", PAPER + settings, false));
    return arms;
  }
}
