package org.dgpnodes.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;

/** Calibration to several experiments, whose errors are not stated. */
final class Experiments {
  private static final double SD = 0.3;
  private static final List<String> SETTINGS = List.of("auto", "none");

  private Experiments() {}

  /**
   * The simulator is 5 exp(−ux), after Bayarri and others (2007). Reality is the same with some u,
   * or else 1.5 + 3.5 exp(−ux). It is measured three times at each of ten values of x.
   */
  static void simulated(int count) {
    InputSpace space = BoundsTable.parse("x,0,3\nu,0.2,3");
    double[][] runs = Designs.of(space, SpaceFilling.MAXIMIN, 30, Seeds.stream(1, "design"));
    double[] y =
        IntStream.range(0, 30).mapToDouble(i -> 5 * Math.exp(-runs[0][i] * runs[1][i])).toArray();
    Surrogate model =
        Fit.run(
            table(List.of("x", "u", "y"), runs[0], runs[1], y),
            space,
            Lab.settings("response=y"),
            Lab.ONE_THREAD);
    Lab.print("| missing effect | discrepancy | used in | new measurements held | CRPS | u held |");
    for (double floor : new double[] {0, 1.5}) {
      for (String setting : SETTINGS) {
        double[][] rows =
            IntStream.rangeClosed(1, count)
                .parallel()
                .mapToObj(seed -> experiment(model, floor, setting, seed))
                .toArray(double[][]::new);
        double[] mean =
            IntStream.range(0, 4)
                .mapToDouble(
                    k -> Arrays.stream(rows).mapToDouble(row -> row[k]).average().orElseThrow())
                .toArray();
        Lab.print(
            "| %s | %s | %.0f of %d | %.1f%% | %.3f | %.0f of %d |",
            floor > 0 ? "yes" : "no",
            setting,
            count * mean[0],
            count,
            100 * mean[1],
            mean[2],
            count * mean[3],
            count);
      }
    }
  }

  /**
   * Whether a discrepancy is used, the coverage and CRPS of 100 new measurements, and whether u is
   * held.
   */
  private static double[] experiment(Surrogate model, double floor, String setting, int seed) {
    RandomGenerator random = Seeds.stream(seed, "experiment");
    double u = random.nextDouble(0.2, 3);
    DoubleUnaryOperator measure =
        x -> floor + (5 - floor) * Math.exp(-u * x) + SD * random.nextGaussian();
    double[] old = IntStream.range(0, 30).mapToDouble(i -> 0.11 + 0.32 * (i / 3)).toArray();
    double[] fresh = random.doubles(100, 0, 3).toArray();
    Calibrate.Result result =
        Calibrate.run(
            model,
            table(List.of("x", "y"), old, Arrays.stream(old).map(measure).toArray()),
            table(List.of("x"), fresh),
            null,
            Lab.settings("samples=300 discrepancy=" + setting + " seed=" + seed),
            Lab.ONE_THREAD);
    double[] scores = scores(result.predictions(), Arrays.stream(fresh).map(measure).toArray());
    boolean held =
        result.summary().numbers("lower")[0] <= u && u <= result.summary().numbers("upper")[0];
    return new double[] {used(result) ? 1 : 0, scores[0], scores[1], held ? 1 : 0};
  }

  /** The spot welds' four held-out settings, predicted from the other eight. */
  static void spotWeld(Path folder, int seeds) {
    Table runs = TableReader.read(folder.resolve("spotweld-runs.csv"), Progress.SILENT);
    Table train = TableReader.read(folder.resolve("spotweld-train.csv"), Progress.SILENT);
    Table test = TableReader.read(folder.resolve("spotweld-test.csv"), Progress.SILENT);
    Lab.print("| seed | discrepancy | used | coverage | CRPS |");
    for (int seed = 1; seed <= seeds; seed++) {
      Surrogate model =
          Fit.run(runs, null, Lab.settings("response=diameter seed=" + seed), Lab.ONE_THREAD);
      for (String setting : SETTINGS) {
        Calibrate.Result result =
            Calibrate.run(
                model,
                train,
                test,
                null,
                Lab.settings("discrepancy=" + setting + " seed=" + seed),
                Lab.ONE_THREAD);
        double[] scores = scores(result.predictions(), test.numbers("diameter"));
        Lab.print(
            "| %d | %s | %s | %.1f%% | %.3f |",
            seed, setting, used(result), 100 * scores[0], scores[1]);
      }
    }
  }

  private static boolean used(Calibrate.Result result) {
    return result.text().stream().anyMatch(line -> line.contains("discrepancy"));
  }

  /** The coverage, and the CRPS of a normal with the predicted mean and sd. */
  private static double[] scores(Table predicted, double[] actual) {
    double[][] own = predicted.finiteNumbers(List.of("mean", "sd", "lower", "upper"));
    return new double[] {
      IntStream.range(0, actual.length)
              .filter(i -> own[2][i] <= actual[i] && actual[i] <= own[3][i])
              .count()
          / (double) actual.length,
      StatUtils.mean(
          IntStream.range(0, actual.length)
              .mapToDouble(i -> Normal.crps(own[0][i], own[1][i], actual[i]))
              .toArray())
    };
  }

  private static Table table(List<String> names, double[]... columns) {
    return Table.ofNumbers(names, columns);
  }
}
