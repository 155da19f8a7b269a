package org.dgpnodes.dgp;

/** How new inputs pass through a latent layer. */
public enum LatentMapping {
  /** By each node's kriging mean. */
  MEAN,

  /**
   * By a sample from each node's predictive distribution. A node uses one normal deviate for all
   * points, so a point's prediction does not depend on which others are asked for.
   */
  SAMPLE
}
