package org.dgpnodes.dgp;

/**
 * One latent GP in one draw.
 *
 * @param amplitude what its values are multiplied by; always 1 in the paper's model
 * @param values the unit-scale GP at the runs
 * @param weights K⁻¹ values, which spare a prediction its factorisation, or empty if not at hand
 */
public record LatentNode(
    double[] lengthscales, double amplitude, double[] values, double[] weights) {
  public LatentNode(double[] lengthscales, double amplitude, double[] values) {
    this(lengthscales, amplitude, values, new double[0]);
  }

  LatentNode withValues(double[] newValues) {
    return new LatentNode(lengthscales, amplitude, newValues);
  }
}
