package org.dgpnodes.gp;

import org.apache.commons.math3.distribution.NormalDistribution;

/** The standard normal distribution. */
public final class Normal {
  private static final NormalDistribution STANDARD = new NormalDistribution(null, 0, 1);

  private Normal() {}

  public static double cdf(double z) {
    return STANDARD.cumulativeProbability(z);
  }

  public static double density(double z) {
    return STANDARD.density(z);
  }

  public static double probabilityAbove(double mean, double variance, double level) {
    return cdf((mean - level) / Math.sqrt(Math.max(variance, Double.MIN_NORMAL)));
  }

  /** The half-width, in standard deviations, of a central interval with this probability. */
  public static double halfWidth(double probability) {
    return STANDARD.inverseCumulativeProbability((1 + probability) / 2);
  }

  /** The continuous ranked probability score (Gneiting and Raftery, 2007). Lower is better. */
  public static double crps(double mean, double sd, double actual) {
    double z = (actual - mean) / sd;
    return sd * (z * (2 * cdf(z) - 1) + 2 * density(z) - 1 / Math.sqrt(Math.PI));
  }
}
