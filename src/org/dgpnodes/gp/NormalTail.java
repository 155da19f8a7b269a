package org.dgpnodes.gp;

/**
 * Logarithms of the standard normal's tail quantities, which stay accurate where those underflow.
 */
public final class NormalTail {
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** Beyond this many standard deviations, the continued fraction takes over from the series. */
  private static final double FAR = 3;

  private NormalTail() {}

  public static double logDensity(double z) {
    return -0.5 * z * z - LOG_ROOT_TWO_PI;
  }

  /** log Φ(z). */
  public static double logCdf(double z) {
    if (z < -FAR) {
      return logDensity(z) - Math.log(-z + fraction(-z));
    }
    return z > FAR ? Math.log1p(-Math.exp(logCdf(-z))) : Math.log(central(z));
  }

  /** log (Φ(upper) − Φ(lower)). */
  public static double logBetween(double lower, double upper) {
    return lower > 0
        ? logDifference(logCdf(-lower), logCdf(-upper))
        : logDifference(logCdf(upper), logCdf(lower));
  }

  /** log (φ(z) + z Φ(z)), the expected amount by which a standard normal falls short of z. */
  public static double logShortfall(double z) {
    return z < -FAR
        ? logCdf(z) + Math.log(fraction(-z))
        : Math.log(Math.exp(logDensity(z)) + z * Math.exp(logCdf(z)));
  }

  /** log (exp(larger) − exp(smaller)). */
  public static double logDifference(double larger, double smaller) {
    return smaller >= larger
        ? Double.NEGATIVE_INFINITY
        : larger + Math.log(-Math.expm1(smaller - larger));
  }

  /** log (exp(a) + exp(b)). */
  public static double logSum(double a, double b) {
    double larger = Math.max(a, b);
    return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
  }

  /** Φ(z) = 1/2 + φ(z) (z + z³/3 + z⁵/15 + …). */
  private static double central(double z) {
    double sum = z;
    double term = z;
    for (int odd = 3; Math.abs(term) > 1e-17; odd += 2) {
      term *= z * z / odd;
      sum += term;
    }
    return 0.5 + Math.exp(logDensity(z)) * sum;
  }

  /**
   * The f in Laplace's continued fraction Φ(−x) = φ(x) / (x + f), f = 1/(x + 2/(x + 3/(x + …))).
   */
  private static double fraction(double x) {
    double tail = 0;
    for (int k = 6 + (int) (120 / x); k > 0; k--) {
      tail = k / (x + tail);
    }
    return tail;
  }
}
