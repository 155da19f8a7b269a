package org.dgpnodes.dgp;

/** The prior of a positive parameter, as a density of its logarithm, up to a constant. */
public sealed interface Prior {
  double logDensity(double logValue);

  double slope(double logValue);

  /** The density is proportional to x^(shape − 1) exp(−rate · x). */
  record Gamma(double shape, double rate) implements Prior {
    @Override
    public double logDensity(double logValue) {
      return shape * logValue - rate * Math.exp(logValue);
    }

    @Override
    public double slope(double logValue) {
      return shape - rate * Math.exp(logValue);
    }
  }

  /** The logarithm is normal. */
  record LogNormal(double mean, double deviation) implements Prior {
    @Override
    public double logDensity(double logValue) {
      return 0.5 * (logValue - mean) * slope(logValue);
    }

    @Override
    public double slope(double logValue) {
      return (mean - logValue) / (deviation * deviation);
    }
  }
}
