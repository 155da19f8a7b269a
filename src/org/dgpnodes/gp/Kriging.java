package org.dgpnodes.gp;

/** A unit-scale GP conditioned on its runs, for predicting. It serves one thread. */
public interface Kriging {

  /**
   * Means by response and point, and each point's noise-free variance, which no response affects.
   */
  record Moments(double[][] means, double[] variances) {}

  /** Exact if {@code neighbours} is 0; otherwise each point is predicted from its nearest runs. */
  static Kriging of(Covariance covariance, double[][] runs, double[] nuggets, int neighbours) {
    return neighbours == 0
        ? new DenseKriging(covariance, runs, nuggets)
        : new LocalKriging(covariance, runs, nuggets, neighbours);
  }

  /** Predicts several responses at once. Without {@code variance}, the variances are left at 0. */
  Moments predict(double[][] responses, double[][] points, boolean variance);

  /** Predicts each run from the others. The variances include the nugget. */
  Moments leaveOneOut(double[]... responses);

  /** The noise-free covariance between points, in padded rows. */
  double[][] covariance(double[][] points);

  /**
   * For each candidate, how much a run there would lower the weighted sum of variances at the
   * reference.
   */
  double[] varianceReduction(
      double[][] candidates, double[] candidateNuggets, double[][] reference, double[] weights);
}
