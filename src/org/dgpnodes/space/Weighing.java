package org.dgpnodes.space;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Numbers;

/**
 * Tells a recipe that was weighed a little off its bounds or rules from one that was mis-weighed.
 * The best recipes lie on the bounds and on a sum, so half of their weighings fall just outside.
 */
public final class Weighing {
  /**
   * Careful work misses a total by less than this share of it, and a bound by this of the range.
   */
  static final double TOLERANCE = 0.02;

  private static final int PROJECTIONS = 200;

  /** One digit more than a plan has, so that rounding adds little to the correction. */
  private static final int DIGITS = 4;

  private Weighing() {}

  /** The point if it is allowed, or the allowed point that it narrowly misses, if there is one. */
  public static Optional<double[]> intended(InputSpace space, double[] weighed) {
    if (Edges.admit(space, weighed)) {
      return Optional.of(weighed);
    }
    List<LinearEquality> sums = space.linearEqualities();
    if (!sums.stream().allMatch(sum -> sum.slightlyMisses(weighed))) {
      return Optional.empty();
    }
    double[] closed = weighed.clone();
    sums.forEach(sum -> close(sum, closed));
    double[] point = closed.clone();
    // Alternating projections reach a point that is in all of several convex sets.
    for (int round = 0; round < PROJECTIONS; round++) {
      space.rules().forEach(rule -> descend(rule::violation, space, point));
      sums.forEach(sum -> close(sum, point));
      Arrays.setAll(point, j -> clamped(space.inputs().get(j), point[j]));
    }
    if (!Arrays.stream(point).allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    return new Amounts(withoutSteps(space), DIGITS)
        .near(
            point,
            each ->
                IntStream.range(0, each.length)
                    .allMatch(
                        j ->
                            Math.abs(
                                    space.inputs().get(j).code(each[j])
                                        - space.inputs().get(j).code(closed[j]))
                                <= TOLERANCE));
  }

  /**
   * Shares out the miss in proportion to the amounts. For a mixture that is the closure of
   * Aitchison (1982), which keeps its proportions, and an absent part stays absent.
   */
  private static void close(LinearEquality sum, double[] point) {
    double[] slopes = sum.coefficients();
    double weight =
        IntStream.range(0, point.length)
            .mapToDouble(j -> slopes[j] * slopes[j] * Math.abs(point[j]))
            .sum();
    double share = weight > 0 ? sum.residual(point) / weight : 0;
    Arrays.setAll(point, j -> point[j] - share * slopes[j] * Math.abs(point[j]));
  }

  /** One step of Newton's method towards no violation, in units of the inputs' ranges. */
  private static void descend(
      ToDoubleFunction<double[]> violation, InputSpace space, double[] point) {
    double miss = violation.applyAsDouble(point);
    if (miss == 0) {
      return;
    }
    double[] ranges =
        space.inputs().stream()
            .mapToDouble(input -> input.categorical() ? 0 : input.upper() - input.lower())
            .toArray();
    double[] slopes = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      double[] moved = point.clone();
      moved[j] += 1e-7 * ranges[j];
      slopes[j] = (violation.applyAsDouble(moved) - miss) / 1e-7;
    }
    double steepness = Arrays.stream(slopes).map(slope -> slope * slope).sum();
    if (steepness > 0) {
      Arrays.setAll(point, j -> point[j] - miss * slopes[j] * ranges[j] / steepness);
    }
  }

  private static double clamped(Input input, double value) {
    return Math.max(input.lower(), Math.min(input.upper(), value));
  }

  /** A step says what can be planned, but what was weighed may lie between two steps. */
  private static InputSpace withoutSteps(InputSpace space) {
    return new InputSpace(
        space.inputs().stream()
            .map(
                input ->
                    input.categorical()
                        ? input
                        : new Input(
                            input.name(), input.lower(), input.upper(), 0, input.logarithmic()))
            .toList(),
        space.rules());
  }

  /** In words, what keeps a point from being allowed. */
  public static List<String> faults(InputSpace space, double[] point) {
    return Stream.concat(
            IntStream.range(0, point.length)
                .filter(j -> !space.inputs().get(j).contains(point[j]))
                .mapToObj(j -> space.names().get(j) + " is outside its bounds"),
            space.rules().stream()
                .filter(rule -> !rule.holds(point))
                .map(rule -> "the rule '" + rule + "' is broken" + miss(rule, point)))
        .toList();
  }

  private static String miss(Rule rule, double[] point) {
    return rule.equalities().size() == 1
        ? " by " + Numbers.brief(Math.abs(rule.equalities().get(0).residual(point)))
        : "";
  }
}
