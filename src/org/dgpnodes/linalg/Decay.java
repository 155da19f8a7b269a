package org.dgpnodes.linalg;

/**
 * The constants of an exponential made only of sums and products, which Java 17 can vectorise.
 *
 * <p>A Taylor series gives e = exp(x) − 1 at x = −s / 2⁶. Then x is doubled six times: first by e ←
 * e (e + 2), which keeps the digits of a small e, and last by squaring. The error is absolute, not
 * relative, which is what a correlation needs. The cutoff keeps subnormal numbers out of the
 * factorisation.
 */
final class Decay {
  static final double CUTOFF = 45;
  static final double SHRINK = -1.0 / 64;
  static final double C2 = 1.0 / 2;
  static final double C3 = 1.0 / 6;
  static final double C4 = 1.0 / 24;
  static final double C5 = 1.0 / 120;
  static final double C6 = 1.0 / 720;
  static final double C7 = 1.0 / 5040;

  static final double C8 = 1.0 / 40320;

  private Decay() {}
}
