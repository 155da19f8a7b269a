package org.dgpnodes.bench;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A published problem of reliability-based design. A part fails a limit where its margin is below
 * 0.
 *
 * @param bounds a setting's grid, whose first two inputs are the design
 * @param allowed the share of the parts that may fail each limit
 * @param part the inputs of one part, from a design and standard normal values. It is written out
 *     here, so that the check shares nothing with the product
 */
record ScatterProblem(
    String name,
    String bounds,
    String cost,
    ToDoubleFunction<double[]> costOf,
    double optimum,
    int budget,
    List<String> margins,
    double allowed,
    UnaryOperator<double[]> simulator,
    BinaryOperator<double[]> part) {
  private static final int PARTS = 8_000_000;

  /** The normal values are drawn this much wider, and weighted, so that more parts fail. */
  private static final double WIDER = 1.6;

  private static final double LOG_SD = Math.sqrt(Math.log1p(0.01));

  static final List<ScatterProblem> ALL =
      List.of(
          new ScatterProblem(
              "short column",
              """
              b,5,15,,,,,,,design
              h,15,25,,,,,,,design
              P,100,900,,,,normal,500,100,noise,,M: 0.5
              M,400,3600,,,,normal,2000,400,noise
              Y,3,7.5,,,,lognormal,5,0.5,noise\
              """,
              "b * h",
              x -> x[0] * x[1],
              216.37,
              40,
              List.of("g"),
              0.00621,
              x ->
                  new double[] {
                    1
                        - 4 * x[3] / (x[0] * x[1] * x[1] * x[4])
                        - Math.pow(x[2] / (x[0] * x[1] * x[4]), 2)
                  },
              (d, z) ->
                  new double[] {
                    d[0],
                    d[1],
                    500 + 100 * z[0],
                    2000 + 400 * (0.5 * z[0] + Math.sqrt(0.75) * z[1]),
                    5 * Math.exp(LOG_SD * (z[2] - LOG_SD / 2))
                  }),
          new ScatterProblem(
              "cantilever",
              """
              w,1,10,,,,,,,design
              t,1,10,,,,,,,design
              R,32000,48000,,,,normal,40000,2000,noise
              E,2.32e7,3.48e7,,,,normal,2.9e7,1.45e6,noise
              X,100,900,,,,normal,500,100,noise
              Y,600,1400,,,,normal,1000,100,noise\
              """,
              "w * t",
              x -> x[0] * x[1],
              9.52,
              60,
              List.of("g1", "g2"),
              0.00135,
              x ->
                  new double[] {
                    1 - 600 * (x[5] / x[1] + x[4] / x[0]) / (x[0] * x[1] * x[2]),
                    1
                        - 4e6
                            / (x[3] * x[0] * x[1])
                            * Math.hypot(x[5] / (x[1] * x[1]), x[4] / (x[0] * x[0]))
                            / 2.2535
                  },
              (d, z) ->
                  new double[] {
                    d[0],
                    d[1],
                    40000 + 2000 * z[0],
                    2.9e7 + 1.45e6 * z[1],
                    500 + 100 * z[2],
                    1000 + 100 * z[3]
                  }),
          new ScatterProblem(
              "three limits",
              """
              d1,0,10,,,,normal,,0.3,design
              d2,0,10,,,,normal,,0.3,design\
              """,
              "d1 + d2",
              x -> x[0] + x[1],
              6.73,
              35,
              List.of("g1", "g2", "g3"),
              0.00135,
              x ->
                  new double[] {
                    x[0] * x[0] * x[1] / 20 - 1,
                    Math.pow(x[0] + x[1] - 5, 2) / 30 + Math.pow(x[0] - x[1] - 12, 2) / 120 - 1,
                    80 / (x[0] * x[0] + 8 * x[1] + 5) - 1
                  },
              (d, z) -> new double[] {d[0] + 0.3 * z[0], d[1] + 0.3 * z[1]}));

  /**
   * The share of a design's parts that fail each limit, by Monte Carlo on the formulas, to about
   * 0.3%.
   */
  double[] failing(double[] design) {
    SplittableRandom random = new SplittableRandom(1);
    double[] shares = new double[margins.size()];
    double[] normal = new double[4];
    for (int i = 0; i < PARTS; i++) {
      Arrays.setAll(normal, j -> WIDER * random.nextGaussian());
      double weight =
          Math.pow(WIDER, normal.length)
              * Math.exp(StatUtils.sumSq(normal) * (1 / (WIDER * WIDER) - 1) / 2);
      double[] values = simulator.apply(part.apply(design, normal));
      for (int k = 0; k < shares.length; k++) {
        shares[k] += values[k] < 0 ? weight / PARTS : 0;
      }
    }
    return shares;
  }
}
