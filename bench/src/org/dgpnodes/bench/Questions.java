package org.dgpnodes.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dgpnodes.analyse.Scores;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Importance;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/** Batches, optima, limits, failures and sensitivity, all with the default model. */
final class Questions {
  private Questions() {}

  static void batches(int seeds) {
    Comparison study =
        new Comparison(
            Problem.benchmark("airfoil", "lift"), new int[] {20, 60}, seeds, 1000, x -> true);
    for (int batch : new int[] {1, 8}) {
      Lab.print(
          "batches of %d: mean RMSE %.4f at 60 runs",
          batch,
          Arrays.stream(
                  study.run(new Comparison.Arm("", "batch=" + batch, true)).at(1, Scores::rmse))
              .average()
              .orElseThrow());
    }
  }

  static void optima(int seeds) {
    optimum("branin", 10, 40, 0.397887, seeds);
    optimum("hartmann3", 15, 50, -3.86278, seeds);
  }

  private static void optimum(String name, int start, int budget, double optimum, int seeds) {
    Problem problem = Problem.benchmark(name, "");
    double[] gaps =
        each(
            seeds,
            "criterion=ei",
            settings -> {
              Observations runs = problem.loop(start, budget, settings, model -> {}).first().runs();
              return 100 * (runs.responses()[runs.best(false)] - optimum) / Math.abs(optimum);
            });
    Lab.print(
        "%s, %d runs: the best run is %.3f%% above the optimum in the median; %d of %d seeds are"
            + " within 1%%",
        name,
        budget,
        Lab.quantile(Arrays.stream(gaps), 50),
        Arrays.stream(gaps).filter(gap -> gap < 1).count(),
        seeds);
  }

  static void limit(int seeds) {
    double level = 1.3;
    Problem problem = Problem.benchmark("airfoil", "lift");
    Observations test = problem.testRuns(1000);
    ToDoubleFunction<Surrogate> wrong =
        model -> {
          double[] above =
              Predictor.of(model.first(), 1)
                  .thinned(60)
                  .at(test.inputs(), false, Lab.ONE_THREAD)
                  .probabilityAbove(level);
          return 100.0
              * IntStream.range(0, test.size())
                  .filter(i -> (above[i] > 0.5) != (test.responses()[i] > level))
                  .count()
              / test.size();
        };
    Lab.print(
        "entropy, 60 runs: %.2f%% misclassified",
        mean(
            each(
                seeds,
                "criterion=entropy level=" + level,
                settings -> wrong.applyAsDouble(problem.loop(20, 60, settings, model -> {})))));
    for (String model : List.of("layers=2", "layers=1")) {
      Lab.print(
          "space-filling, 120 runs, %s: %.2f%% misclassified",
          model,
          mean(
              each(
                  seeds,
                  model,
                  settings -> wrong.applyAsDouble(problem.fit(120, settings, Lab.ONE_THREAD)))));
    }
  }

  /** Three shapes of failure, each a fifth of the space. */
  static void failures(int seeds) {
    Map<String, Predicate<double[]>> regions =
        new TreeMap<>(
            Map.of(
                "a corner", x -> x[0] + x[1] > 2 - Math.sqrt(0.4),
                "a disc on the step",
                    x -> Math.hypot(x[0] - 0.45, x[1] - 0.5) < Math.sqrt(0.2 / Math.PI),
                "a slab, in three inputs", x -> x[2] > 0.8));
    regions.forEach(
        (name, crashes) -> {
          Problem problem =
              Problem.function(
                  name,
                  name.contains("three") ? 3 : 2,
                  0,
                  x ->
                      crashes.test(x)
                          ? Double.NaN
                          : Math.tanh(12 * (x[0] + 0.3 * x[1] - 0.6))
                              + Math.sin(3 * x[x.length - 1]));
          Lab.print(
              "%s: %.1f%% of the acquired runs failed",
              name,
              mean(
                  each(
                      seeds,
                      "",
                      settings ->
                          100.0
                              * Arrays.stream(
                                      problem.loop(15, 55, settings, model -> {}).runs().failed())
                                  .filter(run -> run >= 15)
                                  .count()
                              / 40)));
        });
  }

  static void sobol(int seeds) {
    double[] exact = {0.3139, 0.4424, 0, 0.5576, 0.4424, 0.2437};
    for (int seed = 1; seed <= seeds; seed++) {
      Settings settings = Lab.settings("seed=" + seed);
      Table indices =
          Importance.run(
                  Problem.benchmark("ishigami", "").fit(200, settings, Work.silent()),
                  settings,
                  Work.silent())
              .indices();
      double[] found = Columns.join(indices.numbers("first_order"), indices.numbers("total"));
      Lab.print(
          "seed %d: %s; largest error %.4f",
          seed,
          Arrays.stream(found).mapToObj(Numbers::brief).toList(),
          IntStream.range(0, 6)
              .mapToDouble(i -> Math.abs(found[i] - exact[i]))
              .max()
              .orElseThrow());
    }
  }

  private static double[] each(int seeds, String settings, ToDoubleFunction<Settings> trial) {
    return Work.silent()
        .map(seeds, seed -> trial.applyAsDouble(Lab.settings(settings + " seed=" + (seed + 1))))
        .stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }
}
