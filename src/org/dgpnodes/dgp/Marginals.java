package org.dgpnodes.dgp;

/**
 * The mean and variance of the standardised response at each of some points, pooled over the draws.
 */
public record Marginals(double[] means, double[] variances) {
  public int size() {
    return means.length;
  }
}
