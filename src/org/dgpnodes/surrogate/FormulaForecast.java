package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.gp.NormalTail;

/**
 * The distribution of a formula, from its values at the {@link NormalNodes}. It keeps the quantile
 * as a piecewise linear function of the normal score z, and goes on in a straight line beyond the
 * last knots. So far tails have small chances that still rank points, and not chances of 0.
 */
final class FormulaForecast implements Forecast {
  /** The knots reach this far, where three of the nodes still lie beyond. */
  private static final double REACH = 2.5;

  private static final int PER_SD = 4;
  private static final int LAST = (int) (2 * REACH * PER_SD);
  private static final double[] SCORES =
      IntStream.rangeClosed(0, LAST).mapToDouble(k -> (double) k / PER_SD - REACH).toArray();
  private static final double[] CHANCES = Arrays.stream(SCORES).map(Normal::cdf).toArray();
  private static final double[] SHORTFALLS =
      Arrays.stream(SCORES).map(z -> Math.exp(NormalTail.logShortfall(z))).toArray();

  /** Beyond this z, a normal's chance is 1 to the last digit. */
  private static final double CERTAIN = 8;

  /**
   * An sd this many times that of a normal with the same 68% interval rests on a few wild values.
   */
  private static final double WILD = 3;

  /**
   * A value this far along from one knot to the next is a strict limit at a value that the formula
   * takes with some chance. That chance may begin anywhere between the two, so none of the gap
   * counts.
   */
  private static final double JUST_SHORT = 1 - 1e-12;

  private static final int BLOCK = 256;

  /** By point and knot. */
  private final double[][] knots;

  private final double[] mean;
  private final double[] sd;

  /** The share of the nodes at which the formula has a value. */
  private final double[] defined;

  /** {@code samples} gives a new array of the formula's equally likely values at a point. */
  FormulaForecast(int count, IntFunction<double[]> samples, Work work) {
    knots = new double[count][];
    mean = new double[count];
    sd = new double[count];
    defined = new double[count];
    work.share(
        (count + BLOCK - 1) / BLOCK,
        block ->
            IntStream.range(block * BLOCK, Math.min(count, (block + 1) * BLOCK))
                .forEach(point -> summarise(point, samples.apply(point))));
  }

  private void summarise(int point, double[] values) {
    int size = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        values[size++] = value;
      }
    }
    defined[point] = (double) size / values.length;
    if (2 * size <= values.length) {
      knots[point] = Columns.filled(LAST + 1, Double.NaN);
      mean[point] = Double.NaN;
      sd[point] = Double.NaN;
      return;
    }
    Arrays.sort(values, 0, size);
    knots[point] = new double[LAST + 1];
    for (int k = 0; k <= LAST; k++) {
      double place = Math.max(0, Math.min(size - 1, CHANCES[k] * size - 0.5));
      int below = (int) place;
      knots[point][k] =
          values[below] + (place - below) * (values[Math.min(size - 1, below + 1)] - values[below]);
    }
    mean[point] = StatUtils.mean(values, 0, size);
    sd[point] = Math.sqrt(StatUtils.populationVariance(values, mean[point], 0, size));
  }

  @Override
  public int size() {
    return mean.length;
  }

  @Override
  public double[] mean() {
    return mean;
  }

  @Override
  public double[] sd() {
    return sd;
  }

  /** A ratio whose denominator may come near 0 has no mean. */
  @Override
  public double[] typical() {
    return quantileAt(0);
  }

  @Override
  public boolean erratic(int point) {
    double half = (quantile(knots[point], 1) - quantile(knots[point], -1)) / 2;
    return defined[point] < 1 - CHANCES[0] || (half > 0 && sd[point] > WILD * half);
  }

  @Override
  public double[] quantileAt(double z) {
    return Arrays.stream(knots).mapToDouble(own -> quantile(own, z)).toArray();
  }

  @Override
  public double standardisedResidual(int point, double value) {
    return score(knots[point], value);
  }

  @Override
  public double logChance(int point, double lower, double upper) {
    double[] own = knots[point];
    return Double.isNaN(own[0])
        ? Double.NEGATIVE_INFINITY
        : Math.log(defined[point])
            + NormalTail.logBetween(-score(mirrored(own), -lower), score(own, upper));
  }

  /**
   * With Q the quantile at z, the expected shortfall is the integral of Q′Φ up to where Q reaches
   * the value.
   */
  @Override
  public double logExpectedImprovement(int point, double best, boolean upwards) {
    double[] own = upwards ? mirrored(knots[point]) : knots[point];
    double value = upwards ? -best : best;
    double end = Math.min(CERTAIN, score(own, value));
    if (!(end > Double.NEGATIVE_INFINITY)) {
      return Double.NEGATIVE_INFINITY;
    }
    if (end < -REACH) {
      return Math.log(lowerSlope(own)) + NormalTail.logShortfall(end);
    }
    double atEnd = Math.exp(NormalTail.logShortfall(end));
    double sum = lowerSlope(own) * SHORTFALLS[0];
    for (int k = 0; k < LAST && SCORES[k] < end; k++) {
      sum += (own[k + 1] - own[k]) * PER_SD * (Math.min(atEnd, SHORTFALLS[k + 1]) - SHORTFALLS[k]);
    }
    sum += upperSlope(own) * Math.max(0, atEnd - SHORTFALLS[LAST]);
    return Math.log(defined[point] * (end < CERTAIN ? sum : sum + value - quantile(own, CERTAIN)));
  }

  private static double quantile(double[] own, double z) {
    if (Math.abs(z) >= REACH) {
      return z < 0
          ? own[0] + (z + REACH) * lowerSlope(own)
          : own[LAST] + (z - REACH) * upperSlope(own);
    }
    double place = (z + REACH) * PER_SD;
    int k = Math.min(LAST - 1, (int) place);
    return own[k] + (place - k) * (own[k + 1] - own[k]);
  }

  /** The highest z whose quantile is at most a value. It is infinite beyond a tail that is flat. */
  private static double score(double[] own, double value) {
    if (value < own[0]) {
      return -REACH + (value - own[0]) / lowerSlope(own);
    }
    if (!(value < own[LAST])) {
      return upperSlope(own) == 0
          ? Double.POSITIVE_INFINITY
          : REACH + (value - own[LAST]) / upperSlope(own);
    }
    int k = 0;
    while (own[k + 1] <= value) {
      k++;
    }
    double part = (value - own[k]) / (own[k + 1] - own[k]);
    return part > JUST_SHORT ? SCORES[k] : SCORES[k] + part / PER_SD;
  }

  /**
   * A tail goes on with the slope of its last standard deviation, which is steadier than its last
   * step.
   */
  private static double lowerSlope(double[] own) {
    return own[PER_SD] - own[0];
  }

  private static double upperSlope(double[] own) {
    return own[LAST] - own[LAST - PER_SD];
  }

  private static double[] mirrored(double[] own) {
    double[] turned = new double[LAST + 1];
    Arrays.setAll(turned, k -> -own[LAST - k]);
    return turned;
  }
}
