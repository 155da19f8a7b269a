package org.dgpnodes.simulate;

/** Standard test functions from the literature on computer experiments. */
final class TestFunctions {
  private static final double[] HARTMANN_DEPTHS = {1, 1.2, 3, 3.2};
  private static final double[][] HARTMANN_RATES = {
    {3, 10, 30}, {0.1, 10, 35}, {3, 10, 30}, {0.1, 10, 35}
  };
  private static final double[][] HARTMANN_CENTRES = {
    {0.3689, 0.1170, 0.2673},
    {0.4699, 0.4387, 0.7470},
    {0.1091, 0.8732, 0.5547},
    {0.0381, 0.5743, 0.8828}
  };

  private TestFunctions() {}

  static double piecewise(double[] x) {
    return 1.35
        * (x[0] <= 0.33
            ? Math.cos(12 * Math.PI * x[0])
            : x[0] <= 0.66 ? 1 : Math.cos(6 * Math.PI * x[0]));
  }

  static double exponential(double[] x) {
    return 10 * x[0] * Math.exp(-x[0] * x[0] - x[1] * x[1]);
  }

  static double branin(double[] x) {
    double valley = x[1] - 5.1 * x[0] * x[0] / (4 * Math.PI * Math.PI) + 5 * x[0] / Math.PI - 6;
    return valley * valley + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(x[0]) + 10;
  }

  static double hartmann3(double[] x) {
    double sum = 0;
    for (int i = 0; i < HARTMANN_DEPTHS.length; i++) {
      double exponent = 0;
      for (int j = 0; j < 3; j++) {
        exponent += HARTMANN_RATES[i][j] * Math.pow(x[j] - HARTMANN_CENTRES[i][j], 2);
      }
      sum -= HARTMANN_DEPTHS[i] * Math.exp(-exponent);
    }
    return sum;
  }

  static double ishigami(double[] x) {
    return Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4)) + 7 * Math.pow(Math.sin(x[1]), 2);
  }
}
