package org.dgpnodes.surrogate;

import java.util.stream.IntStream;
import org.dgpnodes.gp.Normal;

/** The distribution of a response or of a formula at each of some points, in the user's units. */
public sealed interface Forecast permits Predictive, FormulaForecast {
  int size();

  double[] mean();

  double[] sd();

  /**
   * The value that searches and errors go by: the mean, or the median where a mean may say little.
   */
  double[] typical();

  /** The quantile whose probability is that of a standard normal at z. */
  double[] quantileAt(double z);

  /** The z at which {@link #quantileAt} has a value. */
  double standardisedResidual(int point, double value);

  /** The logarithm of the probability of a range, both of its ends included. */
  double logChance(int point, double lower, double upper);

  /**
   * The logarithm of the expected amount by which a value is passed: upwards, or else downwards. It
   * still ranks points where the improvement itself underflows (Ament and others, 2023).
   */
  double logExpectedImprovement(int point, double best, boolean upwards);

  /**
   * Whether the mean and the sd at a point say little, so that only the quantiles should be used.
   */
  default boolean erratic(int point) {
    return false;
  }

  default double[] probabilityAbove(double level) {
    return IntStream.range(0, size())
        .mapToDouble(i -> Normal.cdf(-standardisedResidual(i, level)))
        .toArray();
  }
}
