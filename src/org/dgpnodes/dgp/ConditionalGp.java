package org.dgpnodes.dgp;

import java.util.random.RandomGenerator;

/**
 * What is left of a deep GP once one draw of its latent layers and parameters is given: a GP on
 * that draw's warped inputs, in standardised units. It serves one thread.
 */
public sealed interface ConditionalGp permits OuterGp, LinkedGp {
  /** τ², which turns a nugget into a noise variance. */
  double scale();

  double[] mean(WarpedInputs at);

  /** Means, and variances without noise. */
  Marginals predict(WarpedInputs at);

  /** The covariance without noise, in padded rows. */
  double[][] covariance(WarpedInputs at);

  /**
   * What a run at each candidate takes off the weighted sum of variances at the reference points.
   */
  double[] varianceReduction(WarpedInputs candidates, WarpedInputs reference, double[] weights);

  /** The surface after further runs with these responses, under the same draw. */
  ConditionalGp given(WarpedInputs more, double[] responses);

  /**
   * The surface that has these values, which are free of noise, at some points of its last level.
   */
  ConditionalGp through(WarpedInputs at, double[] values);

  /** The surface after imagined runs, whose responses are sampled jointly from this one. */
  ConditionalGp givenSampleAt(WarpedInputs at, RandomGenerator random);
}
