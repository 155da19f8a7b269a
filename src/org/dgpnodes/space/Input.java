package org.dgpnodes.space;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.expression.Names;

/**
 * One input and its range.
 *
 * @param step the spacing of its allowed values, counted from {@code lower}; 0 if it is continuous
 * @param logarithmic whether equal ratios, not equal differences, count as equal distances
 * @param levels the names of a category's levels, or none for a number. Within a point, a
 *     category's value is the index of its level
 * @param scatter whether it is chosen, and how it scatters in service
 * @param costs of a run at each level of a fidelity, or none if they are not given
 */
public record Input(
    String name,
    double lower,
    double upper,
    double step,
    boolean logarithmic,
    List<String> levels,
    Scatter scatter,
    List<Double> costs) {
  public Input {
    levels = List.copyOf(levels);
    costs = List.copyOf(costs);
    String subject = "Input '" + name + "' ";
    if (name.isBlank()) {
      throw new BadInputException("An input in the bounds has no name.");
    }
    if (!Double.isFinite(upper - lower)) {
      throw new BadInputException(subject + "needs a finite lower and upper bound.");
    }
    if (lower >= upper) {
      throw new BadInputException(
          subject
              + "has the lower bound "
              + Numbers.exact(lower)
              + ", which is not below its upper bound "
              + Numbers.exact(upper)
              + ".");
    }
    if (!(step >= 0 && step <= (upper - lower) * (1 + 1e-9))) {
      throw new BadInputException(subject + "needs a step between 0 and the width of its range.");
    }
    if (logarithmic && lower <= 0) {
      throw new BadInputException(subject + "is on a log scale, so its bounds must be above 0.");
    }
    Fidelity.check(subject, levels, scatter, costs);
    scatter.check(subject, lower, upper);
  }

  /** A number. */
  public Input(String name, double lower, double upper, double step, boolean logarithmic) {
    this(name, lower, upper, step, logarithmic, List.of(), Scatter.NONE, List.of());
  }

  /** Its costs go with the role of a fidelity. */
  public Input with(Scatter other) {
    return new Input(
        name,
        lower,
        upper,
        step,
        logarithmic,
        levels,
        other,
        other.role() == Scatter.Role.FIDELITY ? costs : List.of());
  }

  public Input costing(List<Double> others) {
    return new Input(name, lower, upper, step, logarithmic, levels, scatter, others);
  }

  /** Whether it is a {@link Fidelity}. Every design, sample and search keeps to its last level. */
  public boolean fidelity() {
    return scatter.role() == Scatter.Role.FIDELITY;
  }

  public Input with(Distribution distribution) {
    return with(scatter.with(distribution));
  }

  public static Input category(String name, List<String> levels) {
    String subject = "The category '" + name + "'";
    Limits.LEVELS.check(levels.size(), subject);
    if (levels.size() < 2) {
      throw new BadInputException(subject + " needs at least two levels, with | between them.");
    }
    Set<String> seen = new HashSet<>();
    for (String level : levels) {
      if (level.isBlank()
          || level.contains("|")
          || level.chars().anyMatch(Character::isISOControl)) {
        throw new BadInputException(
            subject + " has a level that is empty, or that contains | or a line break.");
      }
      if (!seen.add(level)) {
        throw new BadInputException(subject + " lists the level '" + level + "' twice.");
      }
    }
    return new Input(name, 0, levels.size() - 1, 1, false, levels, Scatter.NONE, List.of());
  }

  public boolean categorical() {
    return !levels.isEmpty();
  }

  /** The index of the level that a cell names, or -1. */
  public int level(String cell) {
    return Names.level(levels, cell);
  }

  /** A value for people to read: a level's name, or a number with the digits that matter. */
  public String describe(double value) {
    return categorical() ? levels.get((int) value) : Numbers.exact(rounded(value, 0));
  }

  /**
   * A value to a 2000th of the range or finer, or of itself on a log scale, and with some further
   * digits. One that has few digits anyway keeps them.
   */
  double rounded(double value, int further) {
    double size = logarithmic ? Math.min(Math.abs(value), upper - lower) : upper - lower;
    if (!Double.isFinite(value) || !(size > 0) || (step > 0 && nearest(value) == value)) {
      return value;
    }
    double ofRange = Decimals.place(size / 2000, 1 + further);
    // A small value keeps three digits, unless it is so small that a search has merely stopped
    // short of 0.
    double place =
        Math.abs(value) > ofRange / 1000
            ? Math.min(ofRange, Decimals.place(Math.abs(value), 3 + further))
            : ofRange;
    return Decimals.nearest(value, place / 10) == value ? value : Decimals.nearest(value, place);
  }

  /**
   * The columns that a model sees. A number is coded to [0, 1], and two levels to 0 and 1. More
   * levels get one column each (one-hot coding), scaled so that any two levels lie as far apart as
   * the ends of a number's range. Each column has its own lengthscale, so a model learns which
   * levels are alike.
   */
  double[][] columns(double[] values) {
    if (fidelity()) {
      return new double[0][];
    }
    return levels.size() <= 2
        ? new double[][] {Arrays.stream(values).map(this::code).toArray()}
        : IntStream.range(0, levels.size())
            .mapToObj(
                level ->
                    Arrays.stream(values)
                        .map(value -> value == level ? Math.sqrt(0.5) : 0)
                        .toArray())
            .toArray(double[][]::new);
  }

  /** The number of its {@link #columns}. */
  public int width() {
    return fidelity() ? 0 : levels.size() <= 2 ? 1 : levels.size();
  }

  /** Every level of a category, or this many evenly spaced values from bound to bound. */
  public double[] grid(int count) {
    if (fidelity()) {
      return new double[] {upper};
    }
    return categorical()
        ? IntStream.range(0, levels.size()).asDoubleStream().toArray()
        : IntStream.range(0, count).mapToDouble(i -> decode(i / (count - 1.0))).toArray();
  }

  /** Whether a value lies within the bounds, up to rounding. */
  public boolean contains(double value) {
    return Math.abs(code(value) - 0.5) <= 0.5 + 1e-9;
  }

  public static Input between(String name, double lower, double upper) {
    return new Input(name, lower, upper, 0, false);
  }

  public double code(double value) {
    return logarithmic
        ? Math.log(value / lower) / Math.log(upper / lower)
        : (value - lower) / (upper - lower);
  }

  public double decode(double unit) {
    return logarithmic ? lower * Math.pow(upper / lower, unit) : lower + unit * (upper - lower);
  }

  /** The allowed value for a place in [0, 1]. The end steps get as large a share as the others. */
  public double allowedValue(double unit) {
    if (step == 0) {
      return Math.max(lower, Math.min(upper, decode(unit)));
    }

    double index =
        logarithmic
            ? Math.rint((decode(unit) - lower) / step)
            : Math.floor(unit * (lastStep() + 1));
    return atStep(index);
  }

  /** Endless points within the bounds, whatever the rules say. */
  static Stream<double[]> randomPoints(List<Input> inputs, RandomGenerator random) {
    return Stream.generate(
        () ->
            inputs.stream()
                .mapToDouble(input -> input.allowedValue(random.nextDouble()))
                .toArray());
  }

  /** The allowed value nearest to a value. */
  double nearest(double value) {
    return step == 0
        ? Math.max(lower, Math.min(upper, value))
        : atStep(Math.rint((value - lower) / step));
  }

  double lastStep() {
    return Math.floor((upper - lower) / step + 1e-9);
  }

  private double atStep(double index) {
    // In decimal, so that three steps of 0.1 are 0.3.
    BigDecimal steps =
        BigDecimal.valueOf(fidelity() ? lastStep() : Math.max(0, Math.min(lastStep(), index)));
    return BigDecimal.valueOf(lower).add(BigDecimal.valueOf(step).multiply(steps)).doubleValue();
  }
}
