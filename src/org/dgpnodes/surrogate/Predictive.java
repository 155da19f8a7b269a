package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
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
  private final Scale form;
  private final boolean logarithmic;

  /** On a log scale, the mean distance from its origin. */
  private final double[] reach;

  private final double[] mean;
  private final double[] sd;
  private final double[] typical;

  /** The mean and standard deviation on the response's scale. */
  public Predictive(double[] location, double[] scale, Scale form) {
    this.location = location;
    this.scale = scale;
    this.form = form;
    logarithmic = form.logarithmic();
    reach =
        logarithmic
            ? each(i -> Math.exp(form.side() * location[i] + scale[i] * scale[i] / 2))
            : location;
    mean = logarithmic ? each(i -> form.origin() + form.side() * reach[i]) : location;
    sd = logarithmic ? each(i -> reach[i] * Math.sqrt(Math.expm1(scale[i] * scale[i]))) : scale;
    typical = logarithmic ? each(i -> erratic(i) ? form.undo(location[i]) : mean[i]) : mean;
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
    return form.undo(Rows.fma(z, scale[point], location[point]));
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
    return (form.apply(value) - location[point]) / Math.max(scale[point], Double.MIN_NORMAL);
  }

  /** Twice the log density of a value, without the constant: −log σ² − z² for a normal. */
  public double logScore(int point, double value) {
    double z = standardisedResidual(point, value);
    return Double.isInfinite(z)
        ? Double.NEGATIVE_INFINITY
        : -(2 * Math.log(logarithmic ? scale[point] * form.distance(value) : scale[point]) + z * z);
  }

  /** The continuous ranked probability score. For the lognormal, see Baran and Lerch (2015). */
  public double crps(int point, double value) {
    if (scale[point] == 0) {
      return Math.abs(value - mean[point]);
    }
    if (!logarithmic) {
      return Normal.crps(location[point], scale[point], value);
    }
    double z = form.side() * standardisedResidual(point, value);
    return form.distance(value) * (2 * Normal.cdf(z) - 1)
        - 2
            * reach[point]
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
          : Math.log(logarithmic ? form.distance(best) * scale[point] : scale[point])
              + NormalTail.logShortfall(z);
    }
    double outwards = sign * form.side();
    double ofResponse = Math.log(reach[point]) + NormalTail.logCdf(z + outwards * scale[point]);
    double ofBest = Math.log(form.distance(best)) + NormalTail.logCdf(z);
    return outwards > 0
        ? NormalTail.logDifference(ofResponse, ofBest)
        : NormalTail.logDifference(ofBest, ofResponse);
  }

  /** The distribution at some of the points. At an index of -1 it is NaN. */
  public Predictive select(int[] points) {
    UnaryOperator<double[]> chosen =
        values -> Arrays.stream(points).mapToDouble(i -> i < 0 ? Double.NaN : values[i]).toArray();
    return new Predictive(chosen.apply(location), chosen.apply(scale), form);
  }

  double[] reach() {
    return reach;
  }

  /**
   * This distribution of a surface, moved by so many sd of the noise that its runs have besides.
   */
  Predictive shifted(Predictive runs, double[] scores) {
    return new Predictive(
        each(
            i ->
                location[i]
                    + scores[i]
                        * Math.sqrt(
                            Math.max(0, runs.scale[i] * runs.scale[i] - scale[i] * scale[i]))),
        scale,
        form);
  }

  /** The points of some distributions on one scale, one after another. */
  public static Predictive joined(List<Predictive> all) {
    return new Predictive(
        all.stream().flatMapToDouble(each -> Arrays.stream(each.location)).toArray(),
        all.stream().flatMapToDouble(each -> Arrays.stream(each.scale)).toArray(),
        all.get(0).form);
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, location.length).mapToDouble(value).toArray();
  }
}
