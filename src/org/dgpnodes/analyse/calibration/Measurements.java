package org.dgpnodes.analyse.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.surrogate.Quantity;

/**
 * What has been measured, in experiments that differ in their conditions.
 *
 * @param inputs the indices of the inputs that are conditions, or that are known
 * @param conditions their values, by input and experiment
 */
public record Measurements(
    int[] inputs, double[][] conditions, int experiments, List<Repeats> groups) {
  /**
   * The measurements of one quantity in one experiment. Their errors are independent.
   *
   * @param sds of each one's error, which are all NaN if they are not known
   * @param at the rising abscissae if they are a stretch of a curve, and otherwise empty
   */
  public record Repeats(
      Quantity quantity, int experiment, double[] values, double[] sds, double[] at) {
    public boolean alongACurve() {
      return at.length > 0;
    }

    boolean ofOneCurveWith(Repeats other) {
      return quantity.equals(other.quantity) && experiment == other.experiment;
    }

    public boolean errorKnown() {
      return !Double.isNaN(sds[0]);
    }

    /** The mean, which for a number is weighted by the precisions. */
    public double mean() {
      return errorKnown() && !alongACurve()
          ? IntStream.range(0, values.length).mapToDouble(i -> values[i] * weight(i)).sum()
              / totalWeight()
          : StatUtils.mean(values);
    }

    /** The sd of that mean's error, given the sd of one measurement where that is not known. */
    double sd(double estimated) {
      if (errorKnown() && alongACurve()) {
        return Math.sqrt(StatUtils.sumSq(sds)) / values.length;
      }
      return errorKnown()
          ? sds[0] / Math.sqrt(totalWeight())
          : estimated / Math.sqrt(values.length);
    }

    /** The squared deviations from the mean, in units of the errors if those are known. */
    double squares() {
      double mean = mean();
      return IntStream.range(0, values.length)
          .mapToDouble(i -> Math.pow((values[i] - mean) / (errorKnown() ? sds[i] : 1), 2))
          .sum();
    }

    private double weight(int index) {
      return Math.pow(sds[0] / sds[index], 2);
    }

    private double totalWeight() {
      return IntStream.range(0, values.length).mapToDouble(this::weight).sum();
    }
  }

  public Measurements {
    groups = List.copyOf(groups);
  }

  public List<Quantity> quantities() {
    return groups.stream().map(Repeats::quantity).distinct().toList();
  }

  public List<Repeats> of(Quantity quantity) {
    return groups.stream().filter(each -> each.quantity().equals(quantity)).toList();
  }

  public boolean isCurve(Quantity quantity) {
    return of(quantity).stream().anyMatch(Repeats::alongACurve);
  }

  /** A curve as it was measured in one experiment, or {@link Curve#NONE}. */
  public Curve curve(Quantity quantity, int experiment) {
    List<Repeats> own =
        of(quantity).stream().filter(each -> each.experiment() == experiment).toList();
    return Curve.through(
        own.stream().flatMapToDouble(each -> Arrays.stream(each.at())).toArray(),
        own.stream().flatMapToDouble(each -> Arrays.stream(each.values())).toArray());
  }

  /** The places among the conditions of those that differ between the experiments. */
  public int[] varied() {
    return IntStream.range(0, inputs.length)
        .filter(k -> Arrays.stream(conditions[k]).distinct().count() > 1)
        .toArray();
  }

  /**
   * Each of some settings of all the inputs, under each of some conditions in turn.
   *
   * @param which the inputs that the conditions replace
   */
  static double[][] crossed(double[][] settings, int[] which, double[][] conditions, int count) {
    double[][] points = new double[settings.length][settings[0].length * count];
    for (int j = 0; j < points.length; j++) {
      double[] own = settings[j];
      Arrays.setAll(points[j], i -> own[i / count]);
    }
    for (int k = 0; k < which.length; k++) {
      double[] own = conditions[k];
      Arrays.setAll(points[which[k]], i -> own[i % count]);
    }
    return points;
  }

  /** Each of some settings in each experiment. */
  public double[][] points(double[][] settings) {
    return crossed(settings, inputs, conditions, experiments);
  }
}
