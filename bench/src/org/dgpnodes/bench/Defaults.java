package org.dgpnodes.bench;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.Scores;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Score;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;

/** How good the model is with no setting changed. */
final class Defaults {
  static final List<Problem> SMOOTH =
      List.of(
          Problem.function("borehole", 8, 0, Defaults::borehole),
          Problem.function(
              "Friedman",
              5,
              0,
              x ->
                  10 * Math.sin(Math.PI * x[0] * x[1])
                      + 20 * Math.pow(x[2] - 0.5, 2)
                      + 10 * x[3]
                      + 5 * x[4]),
          Problem.function(
              "five inert inputs", 7, 0, x -> Math.sin(5 * x[0]) + x[0] * Math.cos(4 * x[1])));

  private Defaults() {}

  /** Each NAME-train.csv in the folder against its NAME-test.csv. */
  static void splits(Path folder, int seeds) {
    Lab.print("| data | RMSE | RMSPE | CRPS | coverage | seconds a fit |");
    for (File train :
        Arrays.stream(Objects.requireNonNull(folder.toFile().listFiles()))
            .filter(file -> file.getName().endsWith("-train.csv"))
            .sorted()
            .toList()) {
      Table test =
          TableReader.read(
              Path.of(train.getPath().replace("-train.csv", "-test.csv")), Progress.SILENT);
      List<double[]> results =
          IntStream.rangeClosed(1, seeds)
              .mapToObj(
                  seed -> {
                    Settings settings = Lab.settings("seed=" + seed);
                    Surrogate[] model = new Surrogate[1];
                    double seconds =
                        Lab.seconds(
                            () ->
                                model[0] =
                                    Fit.run(
                                        TableReader.read(train.toPath(), Progress.SILENT),
                                        null,
                                        settings,
                                        Work.silent()));
                    return Columns.join(
                        Score.run(model[0], test, settings, Work.silent())
                            .metrics()
                            .numbers("value"),
                        new double[] {seconds});
                  })
              .toList();
      double[] mean = Band.of(results).mean();
      Lab.print(
          "| %s | %.4g | %.3g%% | %.4g | %.1f%% | %.0f |",
          train.getName().replace("-train.csv", ""),
          mean[0],
          mean[1],
          mean[3],
          100 * mean[4],
          mean[5]);
    }
  }

  static void smooth(int seeds) {
    Lab.print(
        "| function, 10 runs an input | default | separable GP, Matern 5/2 | separable GP, Gaussian"
            + " |");
    for (Problem problem : SMOOTH) {
      Lab.print(
          "| %s | %s |",
          problem.name(),
          Stream.of("", "layers=1 kernel=matern52", "layers=1 kernel=gaussian")
              .map(
                  model ->
                      Numbers.brief(
                          mean(
                              problem,
                              10 * problem.study().space().size(),
                              model,
                              seeds,
                              Scores::rmse)))
              .collect(Collectors.joining(" | ")));
    }
  }

  /**
   * The default's alternatives on problems that are not among the splits: CRPS as a ratio to the
   * default's.
   */
  static void choices(int seeds) {
    List<Problem> problems =
        List.of(
            Problem.benchmark("airfoil", "drag"),
            Problem.benchmark("airfoil", "moment"),
            Problem.benchmark("piecewise", ""),
            Problem.benchmark("exponential", ""),
            Problem.benchmark("ishigami", ""),
            Problem.step(2),
            SMOOTH.get(1));
    Lab.print(
        "| setting | %s |",
        problems.stream().map(Problem::name).collect(Collectors.joining(" | ")));
    Function<String, double[]> crps =
        model ->
            problems.stream()
                .mapToDouble(
                    problem ->
                        mean(problem, 50, "chains=2 iterations=240 " + model, seeds, Scores::crps))
                .toArray();
    double[] base = crps.apply("");
    for (String model :
        List.of(
            "layers=1",
            "layers=3",
            "kernel=gaussian",
            "kernel=matern52",
            "kernel=matern32",
            "noise=varying",
            "preset=paper iterations=3000")) {
      double[] other = crps.apply(model);
      Lab.print(
          "| %s | %s |",
          model,
          IntStream.range(0, base.length)
              .mapToObj(i -> String.format(Locale.ROOT, "%.2f", other[i] / base[i]))
              .collect(Collectors.joining(" | ")));
    }
  }

  /** The default loop and an ordinary GP's, each beside its own model on space-filling designs. */
  static void loop(int seeds) {
    List<Comparison.Arm> arms =
        List.of(
            new Comparison.Arm("default loop", "", true),
            new Comparison.Arm("default model, space-filling", "", false),
            new Comparison.Arm("separable GP, loop", "layers=1", true),
            new Comparison.Arm("separable GP, space-filling", "layers=1", false));
    new Comparison(
            Problem.benchmark("piecewise", ""),
            Comparison.sizes(10, 35, 5),
            seeds,
            200,
            x -> x[0] <= 0.33)
        .report("loop-piecewise", arms, "RMSE", Scores::rmse);
    new Comparison(
            Problem.benchmark("exponential", ""),
            Comparison.sizes(10, 80, 10),
            seeds,
            500,
            x -> x[0] <= 2 && x[1] <= 2)
        .report("loop-exponential", arms, "RMSE", Scores::rmse);
    new Comparison(
            Problem.benchmark("airfoil", "lift"),
            Comparison.sizes(20, 80, 10),
            seeds,
            1000,
            x -> x[0] >= 13.5)
        .report("loop-airfoil", arms, "RMSE", Scores::rmse);
  }

  /** Where the runs go on the piecewise function. */
  static void regions(int seeds) {
    Comparison study =
        new Comparison(
            Problem.benchmark("piecewise", ""), new int[] {10, 35}, seeds, 100, x -> true);
    Comparison.Outcome outcome = study.run(new Comparison.Arm("", "", true));
    Lab.print(
        "%.1f%% in the left third, %.1f%% in the middle",
        100 * study.share(outcome, x -> x[0] <= 1.0 / 3),
        100 * study.share(outcome, x -> x[0] > 1.0 / 3 && x[0] <= 2.0 / 3));
  }

  private static double mean(
      Problem problem, int runs, String model, int seeds, ToDoubleFunction<Scores> metric) {
    return Arrays.stream(
            new Comparison(problem, new int[] {runs}, seeds, 500, x -> true)
                .run(new Comparison.Arm("", model, false))
                .at(0, metric))
        .average()
        .orElseThrow();
  }

  private static double borehole(double[] x) {
    double well = 0.05 + 0.1 * x[0];
    double logRatio = Math.log((100 + 49_900 * x[1]) / well);
    double upper = 63_070 + 52_530 * x[2];
    double head = (990 + 120 * x[3]) - (700 + 120 * x[5]);
    double resistance =
        2 * (1120 + 560 * x[6]) * upper / (logRatio * well * well * (9855 + 2190 * x[7]));
    return 2
        * Math.PI
        * upper
        * head
        / (logRatio * (1 + resistance + upper / (63.1 + 52.9 * x[4])));
  }
}
