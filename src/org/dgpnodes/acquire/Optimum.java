package org.dgpnodes.acquire;

/** Where the posterior mean is best, in the user's units, with the noise-free uncertainty there. */
public record Optimum(double[] point, double mean, double sd) {}
