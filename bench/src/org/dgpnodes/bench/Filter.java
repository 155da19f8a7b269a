package org.dgpnodes.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.CurveStudy;

/** The loop on a filter's step response: for its best design, and for a calibration. */
final class Filter {
  private static final InputSpace SPACE = BoundsTable.parse("R,10,120,,log\nL,0.5,2\nC,0.5,2");
  private static final double[] TIMES =
      IntStream.rangeClosed(0, 400).mapToDouble(k -> k * 5e-6).toArray();
  private static final CurveStudy STUDY = new CurveStudy(SPACE, Filter::response);
  private static final double SD = 0.02;

  private Filter() {}

  private static Curve response(double[] x) {
    return new Curve(
        TIMES,
        Arrays.stream(TIMES)
            .map(t -> CurveProblem.filter(x[0], 1e-3 * x[1], 1e-6 * x[2], t))
            .toArray());
  }

  /** L C, or 0 for a design that overshoots by more than 5% or settles later than 150 µs. */
  private static double worth(double[] x) {
    Curve curve = response(x);
    return StatUtils.max(curve.values()) <= 1.05 * curve.held(1)
            && new Feature(Feature.Kind.SETTLING, "v", 0.02).of(curve) <= 150e-6
        ? x[1] * x[2]
        : 0;
  }

  /** The best feasible run of 40, beside that of a space-filling design. */
  static void design(int seeds) {
    double[] found = new double[seeds];
    double[] control = new double[seeds];
    for (int k = 0; k < seeds; k++) {
      Settings settings =
          Lab.settings("runs=40 seed=" + (k + 1))
              .with(QuestionOptions.MAXIMISE, "L * C")
              .with(
                  QuestionOptions.REQUIRE,
                  "max(v) <= 1.05 * final(v)\nsettling(v, 0.02) <= 150e-6");
      found[k] = best(STUDY.loop(settings, null).runs().inputs());
      control[k] = best(STUDY.runs(40, k + 1).finiteNumbers(SPACE.names()));
      Lab.print("seed %d: %.3f", k + 1, found[k]);
    }
    Lab.print(
        "The median is %.3f, and %.3f with a space-filling design.",
        StatUtils.percentile(found, 50), StatUtils.percentile(control, 50));
  }

  private static double best(double[][] runs) {
    return IntStream.range(0, runs[0].length)
        .mapToDouble(i -> worth(Columns.point(runs, i)))
        .max()
        .orElseThrow();
  }

  /**
   * How far the posterior is from the exact one, after the loop and after a space-filling design.
   */
  static void calibration(int seeds) {
    int[][] budgets = {{20, 15}, {30, 15}, {20, 20}, {40, 40}, {60, 60}};
    double[][][] figures = new double[budgets.length][2][seeds];
    for (int k = 0; k < seeds; k++) {
      RandomGenerator random = Seeds.stream(k + 1, "filter");
      double[] truth = {
        random.nextDouble(15, 80), random.nextDouble(0.7, 1.8), random.nextDouble(0.7, 1.8)
      };
      double[] values =
          Arrays.stream(response(truth).values())
              .map(v -> v + SD * random.nextGaussian())
              .toArray();
      Table measured =
          Table.ofNumbers(
              List.of("at", "v", "sd"),
              new double[][] {TIMES, values, Columns.filled(TIMES.length, SD)});
      double[][] exact = exact(truth, values, random);
      for (int b = 0; b < budgets.length; b++) {
        Settings settings =
            Lab.settings(
                "discrepancy=none samples=500 runs=%d start=%d seed=%d"
                    .formatted(budgets[b][0], budgets[b][1], k + 1));
        Surrogate model = STUDY.loop(settings, measured);
        double[][] sample =
            Calibrate.run(model, measured, null, settings, Lab.ONE_THREAD)
                .sample()
                .finiteNumbers(SPACE.names());
        figures[b][0][k] = divergence(exact, sample);
        figures[b][1][k] =
            IntStream.range(0, truth.length)
                .filter(
                    j ->
                        StatUtils.percentile(sample[j], 2.5) <= truth[j]
                            && truth[j] <= StatUtils.percentile(sample[j], 97.5))
                .count();
      }
    }
    Lab.print(
        "| runs | chosen by the loop | median divergence from the exact posterior | intervals that"
            + " hold |");
    for (int b = 0; b < budgets.length; b++) {
      Lab.print(
          "| %d | %d | %.2f | %.0f of %d |",
          budgets[b][0],
          budgets[b][0] - budgets[b][1],
          StatUtils.percentile(figures[b][0], 50),
          StatUtils.sum(figures[b][1]),
          3 * seeds);
    }
  }

  /**
   * Traces whose error is not stated, of the filter as it is and with a creep of 5% that the
   * simulator lacks. One model of 40 runs serves them all.
   */
  static void traces(int count) {
    Surrogate model = Fit.run(STUDY.runs(40, 1), SPACE, Lab.settings(""), Lab.ONE_THREAD);
    Lab.print("| missing effect | discrepancy used in | new points held | inputs held |");
    for (double creep : new double[] {0, 0.05}) {
      double[][] rows =
          Work.silent().map(count, k -> trace(model, creep, k + 1)).toArray(double[][]::new);
      double[] sums =
          Arrays.stream(Columns.transpose(rows, 3)).mapToDouble(StatUtils::sum).toArray();
      Lab.print(
          "| %s | %.0f of %d | %.1f%% | %.0f of %d |",
          creep > 0 ? "yes" : "no", sums[0], count, 100 * sums[1] / count, sums[2], 3 * count);
    }
  }

  /**
   * Whether a discrepancy is used, the share of a new trace that is held, and the inputs that are.
   */
  private static double[] trace(Surrogate model, double creep, int seed) {
    RandomGenerator random = Seeds.stream(seed, "trace");
    double[] truth =
        SPACE.inputs().stream().mapToDouble(input -> input.decode(random.nextDouble())).toArray();
    double[] ideal = response(truth).values();
    Supplier<double[]> measure =
        () ->
            IntStream.range(0, TIMES.length)
                .mapToDouble(
                    g ->
                        ideal[g] * (1 - creep * Math.exp(-TIMES[g] / 7e-4))
                            + SD * random.nextGaussian())
                .toArray();
    Calibrate.Result result =
        Calibrate.run(
            model,
            Table.ofNumbers(List.of("at", "v"), new double[][] {TIMES, measure.get()}),
            Table.ofNumbers(List.of("trace"), new double[][] {{1}}),
            null,
            Lab.settings("seed=" + seed),
            Lab.ONE_THREAD);
    double[] predicted =
        Columns.point(result.predictions().finiteNumbers(result.predictions().names()), 0);
    double[] again = measure.get();
    double[][] ends = result.summary().finiteNumbers(List.of("lower", "upper"));
    return new double[] {
      result.text().stream().anyMatch(line -> line.contains("discrepancy")) ? 1 : 0,
      IntStream.range(0, again.length)
              .filter(g -> predicted[4 * g + 2] <= again[g] && again[g] <= predicted[4 * g + 3])
              .count()
          / (double) again.length,
      IntStream.range(0, truth.length)
          .filter(j -> ends[0][j] <= truth[j] && truth[j] <= ends[1][j])
          .count()
    };
  }

  /** By Metropolis on the formula, with steps that follow the covariance of the stage before. */
  private static double[][] exact(double[] start, double[] values, RandomGenerator random) {
    ToDoubleFunction<double[]> log =
        x -> {
          if (IntStream.range(0, x.length).anyMatch(j -> !SPACE.inputs().get(j).contains(x[j]))) {
            return Double.NEGATIVE_INFINITY;
          }
          double[] own = response(x).values();
          return -Math.log(x[0])
              - IntStream.range(0, own.length)
                      .mapToDouble(g -> Math.pow((own[g] - values[g]) / SD, 2))
                      .sum()
                  / 2;
        };
    RealMatrix steps =
        MatrixUtils.createRealDiagonalMatrix(Arrays.stream(start).map(x -> 0.005 * x).toArray());
    double[][] chain = new double[5000][];
    for (int stage = 0; stage < 3; stage++) {
      double[] now = start;
      double value = log.applyAsDouble(now);
      for (int i = 0; i < chain.length; i++) {
        double[] next =
            steps.operate(IntStream.range(0, 3).mapToDouble(j -> random.nextGaussian()).toArray());
        for (int j = 0; j < next.length; j++) {
          next[j] += now[j];
        }
        double proposed = log.applyAsDouble(next);
        if (Math.log(random.nextDouble()) < proposed - value) {
          now = next;
          value = proposed;
        }
        chain[i] = now;
      }
      steps =
          new CholeskyDecomposition(new Covariance(chain).getCovarianceMatrix(), 1e-6, 0).getL();
    }
    return Columns.transpose(chain, 3);
  }

  /** The Kullback–Leibler divergence between normals that are fitted to the samples' logarithms. */
  private static double divergence(double[][] exact, double[][] found) {
    double[][][] logs =
        List.of(exact, found).stream()
            .map(
                sample ->
                    Arrays.stream(sample)
                        .map(own -> Arrays.stream(own).map(Math::log).toArray())
                        .toArray(double[][]::new))
            .toArray(double[][][]::new);
    RealMatrix first =
        new Covariance(Columns.transpose(logs[0], exact[0].length)).getCovarianceMatrix();
    RealMatrix inverse =
        MatrixUtils.inverse(
            new Covariance(Columns.transpose(logs[1], found[0].length)).getCovarianceMatrix());
    double[] gap =
        IntStream.range(0, 3)
            .mapToDouble(j -> StatUtils.mean(logs[0][j]) - StatUtils.mean(logs[1][j]))
            .toArray();
    RealMatrix ratio = inverse.multiply(first);
    return (ratio.getTrace()
            - 3
            + MatrixUtils.createRealVector(gap)
                .dotProduct(MatrixUtils.createRealVector(inverse.operate(gap)))
            - Math.log(new LUDecomposition(ratio).getDeterminant()))
        / 2;
  }
}
