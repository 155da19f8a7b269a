package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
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
public final class Predictive implements Forecast {
  /** At this standard deviation of the logarithm, a mean is already 23 times the median. */
  static final double LARGEST_LOG_SD = 2.5;

  private final double[] location;
  private final double[] scale;
  private final boolean logarithmic;
  private final double[] mean;
  private final double[] sd;
  private final double[] typical;

  /** The mean and standard deviation of the response, or of its logarithm. */
  public Predictive(double[] location, double[] scale, boolean logarithmic) {
    this.location = location;
    this.scale = scale;
    this.logarithmic = logarithmic;
    mean = logarithmic ? each(i -> Math.exp(location[i] + scale[i] * scale[i] / 2)) : location;
    sd = logarithmic ? each(i -> mean[i] * Math.sqrt(Math.expm1(scale[i] * scale[i]))) : scale;
    typical = logarithmic ? each(i -> erratic(i) ? Math.exp(location[i]) : mean[i]) : mean;
  }

  @Override
  public int size() {
    return location.length;
  }

  @Override
  public double[] mean() {
    return mean;
  }

  @Override
  public double[] sd() {
    return sd;
  }

  @Override
  public double[] typical() {
    return typical;
  }

  @Override
  public boolean erratic(int point) {
    return logarithmic && scale[point] > LARGEST_LOG_SD;
  }

  @Override
  public double[] quantileAt(double z) {
    return each(i -> quantileAt(i, z));
  }

  /**
   * The value at one point that lies z standard deviations from the middle, on the modelled scale.
   */
  double quantileAt(int point, double z) {
    double value = Rows.fma(z, scale[point], location[point]);
    return logarithmic ? Math.exp(value) : value;
  }

  @Override
  public double logChance(int point, double lower, double upper) {
    return NormalTail.logBetween(
        standardisedResidual(point, lower), standardisedResidual(point, upper));
  }

  /** One value at each point, independently. */
  public double[] sample(RandomGenerator random) {
    return each(i -> quantileAt(i, random.nextGaussian()));
  }

  @Override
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

  @Override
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

  /** The distribution at some of the points. At an index of -1 it is NaN. */
  Predictive select(int[] points) {
    UnaryOperator<double[]> chosen =
        values -> Arrays.stream(points).mapToDouble(i -> i < 0 ? Double.NaN : values[i]).toArray();
    return new Predictive(chosen.apply(location), chosen.apply(scale), logarithmic);
  }

  /** This distribution of a surface, moved by so many sd of the noise that its runs have besides. */
  Predictive shifted(Predictive runs, double[] scores) {
    return new Predictive(
        each(i -> location[i] + scores[i] * Math.sqrt(Math.max(0, runs.scale[i] * runs.scale[i] - scale[i] * scale[i]))),
        scale,
        logarithmic);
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
