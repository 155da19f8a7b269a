package org.dgpnodes.dgp.sampler;

/**
 * Which form of a latent node stays fixed while its covariance changes. Both choices sample the
 * same posterior. Each mixes well where the other is slow, so the sampler interweaves them (Yu and
 * Meng, 2011).
 */
enum Parameterisation {
  /** The values w stay fixed, as in the paper, so only their prior density changes. */
  UNWHITENED,

  /** The whitened values L⁻¹w stay fixed, so the values move and the likelihood changes. */
  WHITENED
}
