package org.dgpnodes.space;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.dgpnodes.core.BadInputException;

/**
 * How an input scatters in service. Every shape is given by the mean and standard deviation of the
 * input itself, in its own units.
 *
 * @param mean NaN for a uniform or a symmetric triangular distribution from bound to bound
 * @param sd NaN for a uniform or a triangular distribution from bound to bound
 */
public record Distribution(Shape shape, double mean, double sd) {
  /** The Gumbel distribution is that of largest values. */
  public enum Shape {
    NORMAL,
    LOGNORMAL,
    UNIFORM,
    TRIANGULAR,
    WEIBULL,
    GUMBEL;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** The standard deviations in a tolerance: up to the end of a bounded shape, and else 3. */
    double reach() {
      return this == UNIFORM ? Math.sqrt(3) : this == TRIANGULAR ? Math.sqrt(6) : 3;
    }

    boolean positive() {
      return this == LOGNORMAL || this == WEIBULL;
    }
  }

  /** Fails unless the numbers suit the shape, and an input with these bounds. */
  void check(String subject, double lower, double upper) {
    String start = subject + "has a " + shape.word() + " distribution, ";
    if (Double.isNaN(sd)
        && (shape == Shape.TRIANGULAR || (shape == Shape.UNIFORM && Double.isNaN(mean)))) {
      if (Math.abs(peak(lower, upper) - 0.5) > 0.5 + 1e-9) {
        throw new BadInputException(
            start + "whose mean must lie in the middle third of the bounds, unless it has an sd.");
      }
    } else if (!Double.isFinite(mean) || !Double.isFinite(sd) || sd < 0) {
      throw new BadInputException(start + "which needs a mean, and an sd of 0 or more.");
    } else if (shape.positive() && !(mean > 0 && sd <= 100 * mean)) {
      throw new BadInputException(
          start
              + "which needs a mean above 0, and an sd of at most 100 times that. Give those of the"
              + " input itself, and not of its logarithm.");
    }
  }

  /** The rising function that turns a standard normal value into one with this distribution. */
  DoubleUnaryOperator fromNormal(double lower, double upper) {
    if (Double.isNaN(sd)) {
      double peak = peak(lower, upper);
      return z ->
          lower + (upper - lower) * (shape == Shape.UNIFORM ? below(z) : triangular(z, peak));
    }
    return switch (shape) {
      case NORMAL -> z -> mean + sd * z;
      case LOGNORMAL -> {
        double spread = logSpread();
        yield z -> mean * Math.exp(spread * (z - spread / 2));
      }
      case UNIFORM -> z -> mean + sd * Math.sqrt(12) * (below(z) - 0.5);
      case TRIANGULAR -> z -> mean + sd * Math.sqrt(24) * (triangular(z, 0.5) - 0.5);
      case WEIBULL -> {
        double power = weibullPower();
        double scale = weibullScale(power);
        yield z -> scale * Math.pow(minusLogBelow(-z), power);
      }
      case GUMBEL ->
          z -> mean - sd * Math.sqrt(6) / Math.PI * (Gamma.GAMMA + Math.log(minusLogBelow(z)));
    };
  }

  /** The probability density. The sd must not be 0. */
  DoubleUnaryOperator density(double lower, double upper) {
    return switch (shape) {
      case NORMAL -> x -> standardDensity((x - mean) / sd) / sd;
      case LOGNORMAL -> {
        double spread = logSpread();
        yield x ->
            x > 0 ? standardDensity(Math.log(x / mean) / spread + spread / 2) / (x * spread) : 0;
      }
      case UNIFORM, TRIANGULAR -> boundedDensity(lower, upper);
      case WEIBULL -> {
        double power = weibullPower();
        double scale = weibullScale(power);
        // An exponential distribution has the shape 1, which rounding must not take below that.
        double k = Math.abs(power - 1) < 1e-9 ? 1 : 1 / power;
        yield x ->
            x < 0 ? 0 : k / scale * Math.pow(x / scale, k - 1) * Math.exp(-Math.pow(x / scale, k));
      }
      case GUMBEL -> {
        double scale = sd * Math.sqrt(6) / Math.PI;
        double mode = mode(lower, upper);
        yield x -> Math.exp((mode - x) / scale - Math.exp((mode - x) / scale)) / scale;
      }
    };
  }

  private DoubleUnaryOperator boundedDensity(double lower, double upper) {
    boolean toBounds = Double.isNaN(sd);
    double width = toBounds ? upper - lower : sd * Math.sqrt(shape == Shape.UNIFORM ? 12 : 24);
    double start = toBounds ? lower : mean - width / 2;
    double end = toBounds ? upper : mean + width / 2;
    double mode = mode(lower, upper);
    return x -> {
      if (x < start || x > end) {
        return 0;
      }
      double height =
          x == mode ? 1 : x < mode ? (x - start) / (mode - start) : (end - x) / (end - mode);
      return (shape == Shape.UNIFORM ? 1 : 2 * height) / width;
    };
  }

  /** Where the density is largest. */
  double mode(double lower, double upper) {
    if (Double.isNaN(sd)) {
      return Math.max(lower, Math.min(upper, lower + (upper - lower) * peak(lower, upper)));
    }
    return switch (shape) {
      case NORMAL, UNIFORM, TRIANGULAR -> mean;
      case LOGNORMAL -> mean * Math.exp(-1.5 * logSpread() * logSpread());
      case WEIBULL -> {
        double power = weibullPower();
        yield weibullScale(power) * Math.pow(Math.max(0, 1 - power), power);
      }
      case GUMBEL -> mean - sd * Math.sqrt(6) / Math.PI * Gamma.GAMMA;
    };
  }

  /** The standard deviation of a lognormal input's logarithm. */
  private double logSpread() {
    return Math.sqrt(Math.log1p(Math.pow(sd / mean, 2)));
  }

  private double weibullScale(double power) {
    return mean / Math.exp(Gamma.logGamma(1 + power));
  }

  /** φ(z). */
  static double standardDensity(double z) {
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  /** Φ(z). */
  static double below(double z) {
    return 0.5 * Erf.erfc(-z / Math.sqrt(2));
  }

  /** The inverse of Φ, which stops about 8 from 0. */
  static double score(double below) {
    return Math.sqrt(2) * Erf.erfInv(Math.max(-1 + 2e-15, Math.min(1 - 2e-15, 2 * below - 1)));
  }

  /** −log Φ(z), with all its digits in both tails. */
  private static double minusLogBelow(double z) {
    double bounded = Math.max(-30, Math.min(30, z));
    return z < 0 ? -Math.log(below(bounded)) : -Math.log1p(-below(-bounded));
  }

  /** Where between the bounds a triangle with this mean has its peak, from 0 to 1. */
  private double peak(double lower, double upper) {
    return Double.isNaN(mean) ? 0.5 : 3 * (mean - lower) / (upper - lower) - 1;
  }

  private static double triangular(double z, double peak) {
    double share = below(z);
    return share < peak
        ? Math.sqrt(share * peak)
        : 1 - Math.sqrt(below(-z) * Math.max(0, 1 - peak));
  }

  /** The reciprocal p of the shape, from 1 + (sd / mean)² = Γ(1 + 2p) / Γ(1 + p)². */
  private double weibullPower() {
    double target = Math.log1p(Math.pow(sd / mean, 2));
    return sd < 1e-6 * mean
        ? sd / mean * Math.sqrt(6) / Math.PI
        : new BrentSolver(1e-14, 1e-14, 0)
            .solve(500, p -> Gamma.logGamma(1 + 2 * p) - 2 * Gamma.logGamma(1 + p) - target, 0, 20);
  }
}
