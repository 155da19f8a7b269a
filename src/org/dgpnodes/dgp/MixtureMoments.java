package org.dgpnodes.dgp;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The mean and variance of an equal mixture of draws, by the law of total variance. The draws are
 * added one at a time, with Welford's running sums.
 */
public final class MixtureMoments {
  private final double[] means;
  private final double[] squares;
  private final double[] variances;
  private int draws;

  public MixtureMoments(int points) {
    means = new double[points];
    squares = new double[points];
    variances = new double[points];
  }

  public static Marginals of(List<Marginals> draws) {
    MixtureMoments pooled = new MixtureMoments(draws.get(0).size());
    draws.forEach(draw -> pooled.add(draw.means(), draw.variances()));
    return pooled.marginals();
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

  public Marginals marginals() {
    return new Marginals(
        means, IntStream.range(0, means.length).mapToDouble(this::variance).toArray());
  }

  public double mean(int point) {
    return means[point];
  }

  /** The mean of the draws' variances, plus the sample variance of their means. */
  public double variance(int point) {
    return variances[point] / draws + squares[point] / Math.max(1, draws - 1);
  }
}
