package org.dgpnodes.model;

/** Pools draws by the law of total variance, with Welford's running sums. */
public final class Pool {
  private final double[] means;
  private final double[] squares;
  private final double[] variances;
  private int draws;

  public Pool(int points) {
    means = new double[points];
    squares = new double[points];
    variances = new double[points];
  }

  public void add(double[] drawMeans, double[] drawVariances) {
    draws++;
    for (int i = 0; i < means.length; i++) {
      double gap = drawMeans[i] - means[i];
      means[i] += gap / draws;
      squares[i] += gap * (drawMeans[i] - means[i]);
      variances[i] += drawVariances[i];
    }
  }

  public double mean(int point) {
    return means[point];
  }

  /** The mean of the draws' variances, plus the sample variance of their means. */
  public double variance(int point) {
    return variances[point] / draws + squares[point] / Math.max(1, draws - 1);
  }
}
