package org.dgpnodes.bench;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Test functions from the literature on computer experiments, optimisation and quadrature, under
 * their usual names. The free constants of Genz's families are our own. The defaults are developed
 * on one list, and the other serves only to report.
 */
final class Published {
  static final List<TestFunction> DEVELOPMENT =
      List.of(
          of("franke", 2, Published::franke),
          of(
              "lim-polynomial",
              2,
              x ->
                  9
                      + 2.5 * x[0]
                      - 17.5 * x[1]
                      + 2.5 * x[0] * x[1]
                      + 19 * x[1] * x[1]
                      - 7.5 * pow(x[0], 3)
                      - 2.5 * x[0] * x[1] * x[1]
                      - 5.5 * pow(x[1], 4)
                      + pow(x[0], 3) * x[1] * x[1]),
          of(
              "currin",
              2,
              x ->
                  -Math.expm1(-0.5 / x[1])
                      * (((2300 * x[0] + 1900) * x[0] + 2092) * x[0] + 60)
                      / (((100 * x[0] + 500) * x[0] + 4) * x[0] + 20)),
          of(
              "hwang-additive",
              2,
              x ->
                  1.3356
                      * (1.5 * (1 - x[0])
                          + exp(2 * x[0] - 1) * sin(3 * PI * pow(x[0] - 0.6, 2))
                          + exp(3 * (x[1] - 0.5)) * sin(4 * PI * pow(x[1] - 0.9, 2)))),
          of("hwang-radial", 2, x -> 24.234 * radius2(x) * (0.75 - radius2(x))),
          on(
              "branin",
              new double[] {-5, 0},
              new double[] {10, 15},
              x ->
                  pow(x[1] - 5.1 * x[0] * x[0] / (4 * PI * PI) + 5 * x[0] / PI - 6, 2)
                      + 10 * (1 - 1 / (8 * PI)) * cos(x[0])
                      + 10),
          of(
              "dette-pepelyshev-curved",
              3,
              x ->
                  4 * pow(x[0] - 2 + 8 * x[1] - 8 * x[1] * x[1], 2)
                      + pow(3 - 4 * x[1], 2)
                      + 16 * sqrt(x[2] + 1) * pow(2 * x[2] - 1, 2)),
          of("park-2", 4, x -> 2 * exp(x[0] + x[1]) / 3 - x[3] * sin(x[2]) + x[2]),
          of("gramacy-lee-6", 6, x -> exp(sin(pow(0.9 * (x[0] + 0.48), 10))) + x[1] * x[2] + x[3]),
          on(
              "rosenbrock",
              4,
              -2,
              2,
              x -> sum(3, j -> 100 * pow(x[j + 1] - x[j] * x[j], 2) + pow(x[j] - 1, 2))),
          on(
              "michalewicz",
              3,
              0,
              PI,
              x -> -sum(3, j -> sin(x[j]) * pow(sin((j + 1) * x[j] * x[j] / PI), 4))),
          on("levy", 3, -4, 4, Published::levy),
          on("welch", 20, -0.5, 0.5, Published::welch),
          of("genz-oscillatory", 5, x -> cos(2 + sum(5, j -> (2.6 - 0.4 * j) * x[j]))),
          of("genz-corner-peak", 4, x -> pow(1 + sum(4, j -> (0.9 - 0.2 * j) * x[j]), -5)),
          of("genz-continuous", 3, x -> exp(-sum(3, j -> (4 - j) * abs(x[j] - 0.35 - 0.15 * j)))),
          of("bratley", 7, x -> sum(7, i -> product(i + 1, j -> -x[j]))),
          on(
              "short-column",
              new double[] {3.5, 1200, 300},
              new double[] {6.5, 2800, 700},
              x -> 1 - 4 * x[1] / (1125 * x[0]) - pow(x[2] / (75 * x[0]), 2)));

  static final List<TestFunction> FRESH =
      List.of(
          of(
              "lim-non-polynomial",
              2,
              x -> ((30 + 5 * x[0] * sin(5 * x[0])) * (4 + exp(-5 * x[1])) - 100) / 6),
          of(
              "hwang-harmonic",
              2,
              x ->
                  42.659
                      * (0.1
                          + (x[0] - 0.5)
                              * (0.05
                                  + pow(x[0] - 0.5, 4)
                                  - 10 * pow((x[0] - 0.5) * (x[1] - 0.5), 2)
                                  + 5 * pow(x[1] - 0.5, 4)))),
          of("cheng-sandu", 2, x -> cos(x[0] + x[1]) * exp(x[0] * x[1])),
          on("goldstein-price", 2, -2, 2, Published::goldsteinPrice),
          on(
              "six-hump-camel",
              new double[] {-2, -1},
              new double[] {2, 1},
              x ->
                  (4 - 2.1 * x[0] * x[0] + pow(x[0], 4) / 3) * x[0] * x[0]
                      + x[0] * x[1]
                      + (4 * x[1] * x[1] - 4) * x[1] * x[1]),
          of(
              "zhou",
              2,
              x ->
                  exp(-50 * sum(2, j -> pow(x[j] - 1 / 3.0, 2)))
                      + exp(-50 * sum(2, j -> pow(x[j] - 2 / 3.0, 2)))),
          on(
              "mccormick",
              new double[] {-1.5, -3},
              new double[] {4, 4},
              x -> sin(x[0] + x[1]) + pow(x[0] - x[1], 2) - 1.5 * x[0] + 2.5 * x[1] + 1),
          of(
              "dette-pepelyshev-exponential",
              3,
              x -> 100 * sum(3, j -> exp(-2 / pow(x[j], 1.75 - 0.25 * j)))),
          of(
              "park-1",
              4,
              x ->
                  x[0] / 2 * (sqrt(1 + (x[1] + x[2] * x[2]) * x[3] / (x[0] * x[0])) - 1)
                      + (x[0] + 3 * x[3]) * exp(1 + sin(x[2]))),
          on(
              "styblinski-tang",
              5,
              -5,
              5,
              x -> sum(5, j -> pow(x[j], 4) - 16 * x[j] * x[j] + 5 * x[j]) / 2),
          on(
              "dixon-price",
              4,
              -3,
              3,
              x ->
                  pow(x[0] - 1, 2) + sum(3, j -> (j + 2) * pow(2 * x[j + 1] * x[j + 1] - x[j], 2))),
          on(
              "ackley",
              3,
              -10,
              10,
              x ->
                  20
                      + Math.E
                      - 20 * exp(-0.2 * sqrt(sum(3, j -> x[j] * x[j]) / 3))
                      - exp(sum(3, j -> cos(2 * PI * x[j])) / 3)),
          on(
              "zakharov",
              4,
              -5,
              10,
              x ->
                  sum(4, j -> x[j] * x[j])
                      + pow(sum(4, j -> (j + 1) * x[j] / 2), 2)
                      + pow(sum(4, j -> (j + 1) * x[j] / 2), 4)),
          of("morokoff-caflisch", 6, x -> product(6, j -> 7 * pow(x[j], 1 / 6.0) / 6)),
          of("linkletter-sine", 10, x -> sin(x[0]) + sin(5 * x[1])),
          of(
              "genz-product-peak",
              4,
              x -> product(4, j -> 1 / (pow(5 - j, -2) + pow(x[j] - 0.3 - 0.1 * j, 2)))),
          of(
              "genz-gaussian",
              5,
              x -> exp(-sum(5, j -> pow((3 - 0.5 * j) * (x[j] - 0.7 + 0.1 * j), 2)))),
          of(
              "genz-discontinuous",
              3,
              x -> x[0] > 0.7 || x[1] > 0.8 ? 0 : exp(sum(3, j -> (1.2 - 0.3 * j) * x[j]))),
          on(
              "oscillator",
              new double[] {0.85, 0.7, 0.07, 0.35, 0.4, 0.4},
              new double[] {1.15, 1.3, 0.13, 0.65, 1.6, 1.6},
              x ->
                  3 * x[3]
                      - abs(2 * x[4] / (x[1] + x[2]) * sin(sqrt((x[1] + x[2]) / x[0]) * x[5] / 2))),
          on(
              "log-colville",
              4,
              -3,
              3,
              x ->
                  log(
                      1
                          + 100 * pow(x[0] * x[0] - x[1], 2)
                          + pow(x[0] - 1, 2)
                          + pow(x[2] - 1, 2)
                          + 90 * pow(x[2] * x[2] - x[3], 2)
                          + 10.1 * (pow(x[1] - 1, 2) + pow(x[3] - 1, 2))
                          + 19.8 * (x[1] - 1) * (x[3] - 1))));

  private Published() {}

  private static double franke(double[] unit) {
    double a = 9 * unit[0];
    double b = 9 * unit[1];
    return 0.75 * exp(-(pow(a - 2, 2) + pow(b - 2, 2)) / 4)
        + 0.75 * exp(-pow(a + 1, 2) / 49 - (b + 1) / 10)
        + 0.5 * exp(-(pow(a - 7, 2) + pow(b - 3, 2)) / 4)
        - 0.2 * exp(-pow(a - 4, 2) - pow(b - 7, 2));
  }

  private static double levy(double[] x) {
    double[] w = Arrays.stream(x).map(value -> (value + 3) / 4).toArray();
    return pow(sin(PI * w[0]), 2)
        + sum(2, j -> pow(w[j] - 1, 2) * (1 + 10 * pow(sin(PI * w[j] + 1), 2)))
        + pow(w[2] - 1, 2) * (1 + pow(sin(2 * PI * w[2]), 2));
  }

  private static double welch(double[] x) {
    double[] slopes = {
      0, 0.05, 0.08, 0, 1, -0.03, 0.03, 0, -0.09, -0.01, -0.07, 0, 0, -0.04, 0.06, 0, -0.01, -0.03,
      -5, 0
    };
    return 5 * x[11] / (1 + x[0])
        + 5 * pow(x[3] - x[19], 2)
        + 40 * pow(x[18], 3)
        + 0.25 * x[12] * x[12]
        + sum(20, j -> slopes[j] * x[j]);
  }

  private static double goldsteinPrice(double[] x) {
    double a = x[0];
    double b = x[1];
    return (1 + pow(a + b + 1, 2) * (19 - 14 * a + 3 * a * a - 14 * b + 6 * a * b + 3 * b * b))
        * (30
            + pow(2 * a - 3 * b, 2)
                * (18 - 32 * a + 12 * a * a + 48 * b - 36 * a * b + 27 * b * b));
  }

  private static double radius2(double[] x) {
    return sum(x.length, j -> pow(x[j] - 0.5, 2));
  }

  private static double sum(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).sum();
  }

  private static double product(int count, IntToDoubleFunction factor) {
    return IntStream.range(0, count).mapToDouble(factor).reduce(1, (a, b) -> a * b);
  }

  private static TestFunction of(String name, int inputs, ToDoubleFunction<double[]> formula) {
    return new TestFunction("published-" + name, inputs, 0, formula);
  }

  private static TestFunction on(
      String name, int inputs, double lower, double upper, ToDoubleFunction<double[]> formula) {
    return of(
        name,
        inputs,
        unit ->
            formula.applyAsDouble(
                Arrays.stream(unit).map(u -> lower + u * (upper - lower)).toArray()));
  }

  private static TestFunction on(
      String name, double[] lower, double[] upper, ToDoubleFunction<double[]> formula) {
    return of(
        name,
        lower.length,
        unit ->
            formula.applyAsDouble(
                IntStream.range(0, unit.length)
                    .mapToDouble(j -> lower[j] + unit[j] * (upper[j] - lower[j]))
                    .toArray()));
  }
}
