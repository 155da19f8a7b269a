package org.dgpnodes.model;

/**
 * One latent GP in one draw.
 *
 * @param amplitude what its values are multiplied by; always 1 in the paper's model
 * @param values the unit-scale GP at the runs
 */
public record LatentNode(double[] lengthscales, double amplitude, double[] values) {

  LatentNode withValues(double[] newValues) {
    return new LatentNode(lengthscales, amplitude, newValues);
  }
}
