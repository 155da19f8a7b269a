package org.dgpnodes.space;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Whether an input is chosen, and how it scatters in service, as the user stated it.
 *
 * @param distribution its sd is NaN if there is a tolerance. A design input's mean is the value
 *     that has been chosen so far, if there is one
 * @param truncation for a design input, in deviations from the chosen value
 * @param measurements a sample that stands in place of a distribution
 * @param correlations of its normal score with those of other inputs, by their names
 */
public record Scatter(
    Role role,
    @Nullable Distribution distribution,
    @Nullable Tolerance tolerance,
    Range truncation,
    List<Double> measurements,
    Map<String, Double> correlations) {
  public static final Scatter NONE =
      new Scatter(Role.NONE, null, null, Range.ALL, List.of(), Map.of());

  /** Fewer measurements than this say nothing of a distribution's shape. */
  private static final int FEWEST_MEASUREMENTS = 5;

  /** A search chooses every input but one of noise. Only a design input then scatters. */
  public enum Role {
    NONE,
    DESIGN,
    NOISE,
    /** Its levels are settings of the simulator, from the coarsest to the one that counts. */
    FIDELITY;

    public String word() {
      return this == NONE ? "" : name().toLowerCase(Locale.ROOT);
    }
  }

  /** An interval, whose ends may be infinite. */
  public record Range(double least, double most) {
    public static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** An end that is NaN is open. */
    public static Range of(double least, double most) {
      return new Range(
          Double.isNaN(least) ? ALL.least : least, Double.isNaN(most) ? ALL.most : most);
    }

    /** Its ends, with NaN for an open one. */
    public List<Double> ends() {
      return List.of(
          Double.isFinite(least) ? least : Double.NaN, Double.isFinite(most) ? most : Double.NaN);
    }
  }

  /** Half the width of a band, in the input's units or as a percentage of its value. */
  public record Tolerance(double size, boolean percent) {
    /** Reads a text such as 0.1, ±0.1 or 2%. */
    public static Tolerance parse(String text) {
      String plain = text.strip().replaceFirst("^(\u00b1|\\+/?-)", "").strip();
      boolean percent = plain.endsWith("%");
      double size = Numbers.parse(percent ? plain.substring(0, plain.length() - 1) : plain);
      if (!(size >= 0 && Double.isFinite(size))) {
        throw new BadInputException("'" + text + "' is not a tolerance, such as 0.1 or 2%");
      }
      return new Tolerance(size, percent);
    }

    double at(double value) {
      return percent ? Math.abs(value) * size / 100 : size;
    }

    @Override
    public String toString() {
      return Numbers.exact(size) + (percent ? "%" : "");
    }
  }

  public Scatter {
    measurements = List.copyOf(measurements);
    correlations = Collections.unmodifiableMap(new TreeMap<>(correlations));
  }

  public Scatter with(Role other) {
    return new Scatter(other, distribution, tolerance, truncation, measurements, correlations);
  }

  /** This replaces any tolerance or measurements. */
  public Scatter with(Distribution other) {
    return new Scatter(role, other, null, truncation, List.of(), correlations);
  }

  public Scatter with(Map<String, Double> others) {
    return new Scatter(role, distribution, tolerance, truncation, measurements, others);
  }

  /** Whether it has a distribution, or measurements. */
  public boolean stated() {
    return distribution != null || !measurements.isEmpty();
  }

  /** Whether it still varies once a design has been chosen. */
  public boolean varies() {
    return role == Role.NOISE || (role == Role.DESIGN && stated());
  }

  /** The mean before any truncation, or NaN if none is stated. */
  double centre() {
    if (distribution != null) {
      return distribution.mean();
    }
    return measurements.isEmpty() || role == Role.DESIGN ? Double.NaN : StatUtils.mean(measured());
  }

  double[] measured() {
    return measurements.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The stated distribution with this mean. A tolerance is its whole half-width, or else 3 sd. */
  Distribution around(Distribution stated, double mean) {
    return new Distribution(
        stated.shape(),
        mean,
        tolerance == null ? stated.sd() : tolerance.at(mean) / stated.shape().reach());
  }

  /** How far from its mean the worst case may lie. */
  double reach(double mean) {
    if (distribution == null) {
      return 3 * Math.sqrt(StatUtils.variance(measured()));
    }
    return around(distribution, mean).sd() * distribution.shape().reach();
  }

  /** Whether its deviations are the same wherever its mean lies. */
  boolean additive() {
    return distribution == null
        || (!distribution.shape().positive() && (tolerance == null || !tolerance.percent()));
  }

  /** Fails unless the parts suit each other, and an input with these bounds. */
  void check(String subject, double lower, double upper) {
    Limits.MEASUREMENTS.check(measurements.size(), subject.strip());
    if (!measurements.isEmpty()) {
      checkMeasurements(subject);
    } else if (distribution != null) {
      checkDistribution(distribution, subject, lower, upper);
    }
    if (!truncation.equals(Range.ALL) && !(stated() && truncation.least() < truncation.most())) {
      throw new BadInputException(
          subject
              + "is truncated, which needs a distribution, and a lower end below the upper one.");
    }
    if (!correlations.isEmpty() && role == Role.DESIGN && !stated()) {
      throw new BadInputException(
          subject
              + "is chosen and does not scatter, so it cannot be correlated. Give it an sd or a"
              + " tolerance.");
    }
  }

  private void checkMeasurements(String subject) {
    if (distribution != null) {
      throw new BadInputException(
          subject + "has both a distribution and measurements. Give one of them.");
    }
    if (measurements.size() < FEWEST_MEASUREMENTS || !(StatUtils.variance(measured()) > 0)) {
      throw new BadInputException(
          subject
              + "needs at least "
              + FEWEST_MEASUREMENTS
              + " measurements, which are not all alike.");
    }
  }

  private void checkDistribution(Distribution stated, String subject, double lower, double upper) {
    if (tolerance != null && !Double.isNaN(stated.sd())) {
      throw new BadInputException(subject + "has both an sd and a tolerance. Give one of them.");
    }
    boolean sized = tolerance != null || !Double.isNaN(stated.sd());
    if (role == Role.DESIGN) {
      if (!sized) {
        throw new BadInputException(
            subject + "scatters round the value that is chosen, so it needs an sd or a tolerance.");
      }
      around(stated, lower).check(subject, lower, upper);
    } else if (sized && Double.isNaN(stated.mean())) {
      throw new BadInputException(
          subject
              + "has a "
              + stated.shape().word()
              + " distribution, which needs a mean. If it scatters round a value that is chosen,"
              + " give it the role design.");
    }
    if (role != Role.DESIGN || !Double.isNaN(stated.mean())) {
      around(stated, stated.mean()).check(subject, lower, upper);
    }
  }
}
