package org.dgpnodes.dgp.select;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.Tuning;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.linalg.Rows;

/**
 * How chains that do not mix are combined, going by their predictions of held-out runs.
 *
 * @param weights of the chains; they add up to 1
 * @param spread the factor on the standard deviation of the weighted chains
 */
record Stack(double[] weights, double spread) {
  /** The share of the runs that an interval should cover. */
  private static final double COVERAGE = 0.95;

  private static final int STEPS = 100;

  /**
   * Chooses both from some of the runs. The factor is the least, from 1 up, under which the
   * intervals cover those runs as they should. It never narrows them, because a few dozen runs
   * often miss the places where the model is wrong. Four chains hardly need it. With one, it cuts
   * the development problems that cover under 85% from 9 to 3, of 54.
   */
  static Stack of(List<Marginals> byChain, double[] response, int[] runs) {
    double[] weights = weights(byChain, response, runs);
    Marginals pooled = pool(byChain, weights);
    double[] misses =
        Arrays.stream(runs)
            .mapToDouble(
                i -> Math.abs(response[i] - pooled.means()[i]) / Math.sqrt(pooled.variances()[i]))
            .toArray();
    double miss =
        new Percentile()
            .withEstimationType(Percentile.EstimationType.R_7)
            .evaluate(misses, 100 * COVERAGE);
    return new Stack(weights, Math.max(1, miss / Normal.halfWidth(COVERAGE)));
  }

  /**
   * Stacking of predictive distributions (Yao, Vehtari and Gelman, 2022). The weights maximise the
   * mixture's log density at the runs under a Dirichlet prior, and are found by expectation
   * maximisation.
   */
  private static double[] weights(List<Marginals> byChain, double[] response, int[] runs) {
    double[][] densities =
        Arrays.stream(runs)
            .mapToObj(i -> relativeDensities(byChain, i, response[i]))
            .toArray(double[][]::new);
    int chains = byChain.size();
    double[] weights = Columns.filled(chains, 1.0 / chains);
    for (int step = 0; step < STEPS; step++) {
      double[] counts = Columns.filled(chains, Tuning.STACKING_PRIOR);
      for (double[] run : densities) {
        double total = Rows.dot(weights, run, 0, chains);
        Arrays.setAll(counts, c -> counts[c] + weights[c] * run[c] / total);
      }
      Rows.scale(1 / StatUtils.sum(counts), counts, weights, 0, chains);
    }
    return weights;
  }

  /** Each chain's density at one run, divided by the largest so that none underflows alone. */
  private static double[] relativeDensities(List<Marginals> byChain, int run, double value) {
    double[] logs =
        byChain.stream()
            .mapToDouble(
                chain -> {
                  double variance = chain.variances()[run];
                  return -(Math.log(variance) + Math.pow(value - chain.means()[run], 2) / variance)
                      / 2;
                })
            .toArray();
    double largest = StatUtils.max(logs);
    return Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
  }

  /** The moments of the weighted chains, before the factor. */
  Marginals pool(List<Marginals> byChain) {
    return pool(byChain, weights);
  }

  private static Marginals pool(List<Marginals> byChain, double[] weights) {
    int count = byChain.get(0).size();
    double[] means = new double[count];
    double[] variances = new double[count];
    IntStream.range(0, weights.length)
        .forEach(c -> Rows.addScaled(weights[c], byChain.get(c).means(), means, 0, count));
    for (int c = 0; c < weights.length; c++) {
      double[] gaps = byChain.get(c).means().clone();
      Rows.addScaled(-1, means, gaps, 0, count);
      Rows.addSquares(weights[c], gaps, variances, 0, count);
      Rows.addScaled(weights[c], byChain.get(c).variances(), variances, 0, count);
    }
    return new Marginals(means, variances);
  }
}
