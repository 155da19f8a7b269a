package org.dgpnodes.model;

/**
 * What stays fixed when a latent node's covariance changes. Both choices sample the same posterior,
 * and each mixes where the other is slow, so the sampler interweaves them (Yu and Meng, 2011).
 */
enum Hold {
  /** Its values, as in the paper: only their prior density changes. */
  VALUES,

  /** Its whitened values: the values follow, and the likelihood changes. */
  WHITE
}
