package org.dgpnodes.surrogate;


/** The distribution of one response at each of some points, in the user's units. */
public record Predictive(double[] mean, double[] sd) {}
