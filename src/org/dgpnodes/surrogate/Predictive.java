package org.dgpnodes.surrogate;

import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.gp.NormalTail;
import org.dgpnodes.linalg.Rows;

/**
 * The distribution of one response at each of some points, in the user's units. It is normal, or
 * lognormal if the response is modelled on a log scale. Moments, intervals, probabilities and
 * scores all come from here, so they agree with each other.
 */
public final class Predictive {
  private final double[] location;
  private final double[] scale;
  private final boolean logarithmic;
  private final double[] mean;
  private final double[] sd;

  /** The mean and standard deviation of the response, or of its logarithm. */
  public Predictive(double[] location, double[] scale, boolean logarithmic) {
    this.location = location;
    this.scale = scale;
    this.logarithmic = logarithmic;
    mean = logarithmic ? each(i -> Math.exp(location[i] + scale[i] * scale[i] / 2)) : location;
    sd = logarithmic ? each(i -> mean[i] * Math.sqrt(Math.expm1(scale[i] * scale[i]))) : scale;
  }

  public int size() {
    return location.length;
  }

  public double[] mean() {
    return mean;
  }

  public double[] sd() {
    return sd;
  }

  /**
   * The quantile that lies this many standard deviations from the middle, on the modelled scale.
   */
  public double[] quantileAt(double z) {
    return each(
        i -> {
          double value = Rows.fma(z, scale[i], location[i]);
          return logarithmic ? Math.exp(value) : value;
        });
  }

  /** One value at each point, independently. */
  public double[] sample(RandomGenerator random) {
    return each(
        i -> {
          double value = Rows.fma(random.nextGaussian(), scale[i], location[i]);
          return logarithmic ? Math.exp(value) : value;
        });
  }

  public double[] probabilityAbove(double level) {
    return each(i -> Normal.cdf(-standardisedResidual(i, level)));
  }

  /** How many standard deviations a value lies above the middle, on the modelled scale. */
  public double standardisedResidual(int point, double value) {
    return ((logarithmic ? Math.log(Math.max(0, value)) : value) - location[point])
        / Math.max(scale[point], Double.MIN_NORMAL);
  }

  /** Twice the log density of a value, without the constant: −log σ² − z² for a normal. */
  public double logScore(int point, double value) {
    double z = standardisedResidual(point, value);
    return Double.isInfinite(z)
        ? Double.NEGATIVE_INFINITY
        : -(2 * Math.log(logarithmic ? scale[point] * value : scale[point]) + z * z);
  }

  /** The continuous ranked probability score. For the lognormal, see Baran and Lerch (2015). */
  public double crps(int point, double value) {
    if (!logarithmic) {
      return Normal.crps(location[point], scale[point], value);
    }
    double z = standardisedResidual(point, value);
    return value * (2 * Normal.cdf(z) - 1)
        - 2
            * mean[point]
            * (Normal.cdf(z - scale[point]) - Normal.cdf(-scale[point] / Math.sqrt(2)));
  }

  /** The expected amount by which the response passes a value: upwards, or else downwards. */
  public double[] expectedImprovement(double best, boolean upwards) {
    double sign = upwards ? 1 : -1;
    return each(
        i -> {
          double z = -sign * standardisedResidual(i, best);
          return Math.max(
              0,
              logarithmic
                  ? sign * (mean[i] * Normal.cdf(z + sign * scale[i]) - best * Normal.cdf(z))
                  : sign * (mean[i] - best) * Normal.cdf(z) + scale[i] * Normal.density(z));
        });
  }

  /**
   * The logarithm of {@link #expectedImprovement} at one point. It still ranks points where the
   * improvement itself underflows (Ament and others, 2023).
   */
  public double logExpectedImprovement(int point, double best, boolean upwards) {
    double sign = upwards ? 1 : -1;
    double z = -sign * standardisedResidual(point, best);
    if (Math.abs(z) > 1e100) {
      return Math.log(Math.max(0, sign * (mean[point] - best)));
    }
    if (!logarithmic || scale[point] < 1e-6 * Math.abs(Math.min(-1, z))) {
      // On a log scale the exact form cancels here, and the improvement is locally linear.
      return logarithmic && z > 10
          ? Math.log(Math.max(0, sign * (mean[point] - best)))
          : Math.log(logarithmic ? best * scale[point] : scale[point]) + NormalTail.logShortfall(z);
    }
    double ofResponse = Math.log(mean[point]) + NormalTail.logCdf(z + sign * scale[point]);
    double ofBest = Math.log(best) + NormalTail.logCdf(z);
    return upwards
        ? NormalTail.logDifference(ofResponse, ofBest)
        : NormalTail.logDifference(ofBest, ofResponse);
  }

  /** The distribution with the same middle, once only these shares of its variance are left. */
  public Predictive narrowed(double[] shares) {
    return new Predictive(location, each(i -> scale[i] * Math.sqrt(shares[i])), logarithmic);
  }

  /** This distribution, followed by one at further points. */
  public Predictive plus(Predictive more) {
    return new Predictive(
        Columns.join(location, more.location), Columns.join(scale, more.scale), logarithmic);
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, location.length).mapToDouble(value).toArray();
  }
}
