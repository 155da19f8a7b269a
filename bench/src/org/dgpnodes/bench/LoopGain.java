package org.dgpnodes.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Assessment;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;

/**
 * The loop beside its control: the same default model on a space-filling design of the same size.
 */
final class LoopGain {
  private static final int BUDGET = 40;

  private static final List<Problem> CHANGING =
      List.of(
          Problem.function(
              "wiggly, flat, wiggly",
              1,
              0,
              x ->
                  x[0] <= 1 / 3.0
                      ? Math.cos(12 * Math.PI * x[0])
                      : x[0] <= 2 / 3.0 ? 1 : Math.cos(6 * Math.PI * x[0])),
          Problem.function("jump", 1, 0, x -> Math.sin(4 * x[0]) + (x[0] > 0.57 ? 1.5 : 0)),
          Problem.function(
              "bump in a plain",
              2,
              0,
              x ->
                  (6 * x[0] - 2)
                      * Math.exp(-Math.pow(6 * x[0] - 2, 2) - Math.pow(6 * x[1] - 2, 2))),
          Problem.function(
              "tilted front", 2, 0, x -> Math.tanh(25 * (x[0] + 0.4 * x[1] - 0.7)) + 0.3 * x[1]),
          Problem.function(
              "curved front", 2, 0, x -> Math.tanh(20 * (Math.hypot(x[0], x[1]) - 0.6))),
          Problem.function(
              "stall",
              3,
              0,
              x ->
                  2 * x[0] * (1 + 0.2 * x[2])
                      - 1.2 / (1 + Math.exp(-40 * (x[0] - 0.6 - 0.15 * x[1])))),
          Problem.function(
              "resonance",
              2,
              0,
              x ->
                  1
                      / Math.hypot(
                          1 - Math.pow(0.3 + 1.5 * x[0], 2),
                          (0.1 + 0.2 * x[1]) * (0.3 + 1.5 * x[0]))),
          Problem.function(
              "contact", 4, 0, x -> x[3] + 0.5 * x[2] + 8 * Math.max(0, x[0] + 0.5 * x[1] - 1)));

  private static final List<Problem> SMOOTH =
      List.of(
          Problem.benchmark("branin", ""),
          Problem.benchmark("hartmann3", ""),
          Problem.function(
              "Currin",
              2,
              0,
              x ->
                  -Math.expm1(-0.5 / x[1])
                      * (((2300 * x[0] + 1900) * x[0] + 2092) * x[0] + 60)
                      / (((100 * x[0] + 500) * x[0] + 4) * x[0] + 20)),
          Problem.function(
              "Park", 4, 0, x -> 2 * Math.exp(x[0] + x[1]) / 3 - x[3] * Math.sin(x[2]) + x[2]),
          Defaults.SMOOTH.get(1),
          Defaults.SMOOTH.get(0));

  private LoopGain() {}

  /** {@code settings} apply to the loop alone, so that other criteria can be compared. */
  static void table(int seeds, String settings) {
    Lab.print(
        "| function | inputs | loop's RMSE / control's, median of %d seeds | range | picks near the"
            + " boundary |",
        seeds);
    for (List<Problem> group : List.of(CHANGING, SMOOTH)) {
      List<double[]> trials =
          Work.silent()
              .map(group.size() * seeds, i -> trial(group.get(i / seeds), i % seeds + 1, settings));
      double[] medians = new double[group.size()];
      for (int p = 0; p < medians.length; p++) {
        double[][] own =
            Columns.transpose(
                trials.subList(p * seeds, (p + 1) * seeds).toArray(double[][]::new), 2);
        medians[p] = StatUtils.percentile(own[0], 50);
        Lab.print(
            "| %s | %d | %.2f | %.2f to %.2f | %.0f%% |",
            group.get(p).name(),
            group.get(p).study().space().size(),
            medians[p],
            StatUtils.min(own[0]),
            StatUtils.max(own[0]),
            100 * StatUtils.mean(own[1]));
      }
      Lab.print(
          "| median, geometric mean and worst | | %.2f, %.2f, %.2f | | |",
          StatUtils.percentile(medians, 50),
          StatUtils.geometricMean(medians),
          StatUtils.max(medians));
    }
  }

  /** The ratio of the errors, and the share of the picks that lie within 2% of a bound. */
  private static double[] trial(Problem problem, int seed, String settings) {
    InputSpace space = problem.study().space();
    int start = Math.min(BUDGET / 2, Math.max(10, 5 * space.size()));
    Surrogate loop =
        problem.loop(start, BUDGET, Lab.settings(settings + " seed=" + seed), model -> {});
    double[][] unit = space.toUnitCube(loop.runs().inputs());
    long outer =
        IntStream.range(start, BUDGET)
            .filter(run -> Arrays.stream(unit).anyMatch(input -> Math.abs(input[run] - 0.5) > 0.48))
            .count();
    return new double[] {
      error(problem, loop)
          / error(problem, problem.fit(BUDGET, Lab.settings("seed=" + seed), Lab.ONE_THREAD)),
      outer / (double) (BUDGET - start)
    };
  }

  private static double error(Problem problem, Surrogate model) {
    return Assessment.pointwise(
            Predictor.of(model.first(), 1).thinned(40), problem.testRuns(1000), Lab.ONE_THREAD)
        .scores()
        .rmse();
  }
}
