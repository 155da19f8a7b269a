package org.dgpnodes.space;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The distribution behind some measurements: a normal around each, with Silverman's (1986)
 * bandwidth. They are first drawn towards their mean, so that the whole keeps their variance.
 */
final class KernelDensity {
  private static final int KNOTS = 512;

  /** The knots reach this many bandwidths beyond the outermost measurements. */
  private static final double TAIL = 5;

  private KernelDensity() {}

  /** The marginal of the measurements' deviations from their mean, added to another mean. */
  static Marginal of(double[] measurements, double mean) {
    double own = StatUtils.mean(measurements);
    double sd = Math.sqrt(StatUtils.variance(measurements));
    double quartiles =
        StatUtils.percentile(measurements, 75) - StatUtils.percentile(measurements, 25);
    double width =
        0.9
            * (quartiles > 0 ? Math.min(sd, quartiles / 1.34) : sd)
            * Math.pow(measurements.length, -0.2);
    double shrink =
        Math.sqrt((sd * sd - width * width) / StatUtils.populationVariance(measurements));
    double[] centres =
        Arrays.stream(measurements).map(x -> mean + shrink * (x - own)).sorted().toArray();
    // The knots are even over the range and over the ranks, so a lone far value costs no detail.
    double start = centres[0] - TAIL * width;
    double span = centres[centres.length - 1] + TAIL * width - start;
    double[] values = new double[KNOTS];
    Arrays.setAll(
        values,
        k ->
            k % 2 == 0
                ? start + span * k / (KNOTS - 2)
                : centres[k * centres.length / KNOTS] + width * (k % 16 - 8) / 4);
    Arrays.sort(values);
    double[] scores = new double[KNOTS];
    int size = 0;
    for (double x : values.clone()) {
      double below =
          Arrays.stream(centres)
              .map(centre -> Distribution.below((x - centre) / width))
              .average()
              .orElseThrow();
      double score = Distribution.score(below);
      if (size == 0 || score > scores[size - 1] + 1e-9) {
        values[size] = x;
        scores[size++] = score;
      }
    }
    double[] z = Arrays.copyOf(scores, size);
    DoubleUnaryOperator between =
        new LinearInterpolator().interpolate(z, Arrays.copyOf(values, size))::value;
    DoubleUnaryOperator density =
        x ->
            Arrays.stream(centres)
                    .map(centre -> Distribution.standardDensity((x - centre) / width))
                    .average()
                    .orElseThrow()
                / width;
    return new Marginal(
        Marginal.Kind.CONTINUOUS,
        score -> {
          double inner = Math.max(z[0], Math.min(z[z.length - 1], score));
          return between.applyAsDouble(inner) + width * (score - inner);
        },
        x -> x,
        density,
        Arrays.stream(values, 0, size).map(density).max().orElseThrow());
  }
}
