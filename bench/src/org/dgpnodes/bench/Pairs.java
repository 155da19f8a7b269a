package org.dgpnodes.bench;

import java.util.List;

/** The problems on which loops with coarse runs are measured. */
final class Pairs {
  private Pairs() {}

  /** These shaped no decision. An optimum counts within 1% of the response's spread. */
  static List<CoarseLoops.Task> fresh() {
    return List.of(
        new CoarseLoops.Task(
            new Pair("plate", 3, new Plate(32)::stress, new Plate(8)::stress), 40, Double.NaN),
        new CoarseLoops.Task(
            new Pair("pendulum", 3, x -> swing(x, 400), x -> swing(x, 40)), 40, Double.NaN),
        new CoarseLoops.Task(Pair.generated(8004, Pair.Flaw.SHIFTED), 40, Double.NaN),
        new CoarseLoops.Task(
            new Pair("Hartmann", 3, x -> hartmann(x, 0), x -> hartmann(x, 2)), 40, 0.01),
        new CoarseLoops.Task(Pair.generated(8009, Pair.Flaw.OFFSET), 40, 0.01));
  }

  /** The angle of a damped pendulum after 4 s, in so many steps of the symplectic Euler method. */
  private static double swing(double[] x, int steps) {
    double angle = 0.5 + 2.3 * x[0];
    double speed = 0;
    for (int step = 0; step < steps; step++) {
      speed -= 4.0 / steps * (9.81 / (1 + 2 * x[1]) * Math.sin(angle) + (0.1 + 0.7 * x[2]) * speed);
      angle += 4.0 / steps * speed;
    }
    return angle;
  }

  /** Hartmann's function of three inputs, so many levels down (Kandasamy and others, 2016). */
  private static double hartmann(double[] x, int down) {
    double[] heights = {1 + 0.01 * down, 1.2 - 0.01 * down, 3 - 0.1 * down, 3.2 + 0.1 * down};
    double[][] rates = {{3, 10, 30}, {0.1, 10, 35}, {3, 10, 30}, {0.1, 10, 35}};
    double[][] centres = {
      {0.3689, 0.1170, 0.2673}, {0.4699, 0.4387, 0.7470},
      {0.1091, 0.8732, 0.5547}, {0.0381, 0.5743, 0.8828}
    };
    double sum = 0;
    for (int k = 0; k < heights.length; k++) {
      double distance = 0;
      for (int j = 0; j < x.length; j++) {
        distance += rates[k][j] * Math.pow(x[j] - centres[k][j], 2);
      }
      sum -= heights[k] * Math.exp(-distance);
    }
    return sum;
  }

  static List<CoarseLoops.Task> development() {
    return List.of(
        new CoarseLoops.Task(Pair.generated(6004, Pair.Flaw.OFFSET), 40, Double.NaN),
        new CoarseLoops.Task(Pair.generated(6007, Pair.Flaw.SHIFTED), 40, Double.NaN),
        new CoarseLoops.Task(Pair.generated(6004, Pair.Flaw.SHIFTED), 40, 0.01),
        new CoarseLoops.Task(Pair.generated(6005, Pair.Flaw.BENT), 30, 0.01));
  }
}
