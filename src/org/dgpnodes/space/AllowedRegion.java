package org.dgpnodes.space;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.linalg.Rows;

/**
 * The points within the bounds that obey the rules.
 *
 * <p>Each linear equality is solved for one input, so that input follows from the others. The other
 * rules are met by rejection. Where too few points pass, the region is reached by {@link
 * SubsetSimulation}.
 */
public final class AllowedRegion {
  private static final int BATCH = 4096;

  /** Rejection is used if at least this share of the box is allowed. */
  private static final double SMALLEST_SHARE = 0.02;

  private static final double ROUNDING = 1e-9;

  private final InputSpace space;

  /** Each equality, by the input that it is solved for. */
  private final Map<Integer, LinearEquality> solved;

  public AllowedRegion(InputSpace space) {
    this(space, Set.of());
  }

  /** The equalities are solved for other inputs than the {@code held} ones, where they can be. */
  public AllowedRegion(InputSpace space, Set<Integer> held) {
    this.space = space;
    solved = Elimination.solve(space, equality -> preference(equality, space, held));
  }

  /**
   * The input with the finest step and the widest range is the likeliest to have an allowed
   * solution. Solving for an input on a log scale loses that scale's spread, so there a tie is not
   * left to the order of the inputs.
   */
  private static Comparator<Integer> preference(
      LinearEquality equality, InputSpace space, Set<Integer> held) {
    List<Input> inputs = space.inputs();
    return Comparator.<Integer, Boolean>comparing(held::contains)
        .thenComparingDouble(
            j -> Numbers.rounded(Math.abs(equality.coefficients()[j]) * inputs.get(j).step(), 9))
        .thenComparingDouble(j -> -Numbers.rounded(equality.reach(j, space), 9))
        .thenComparing(j -> inputs.get(j).logarithmic() ? inputs.get(j).name() : "");
  }

  /** The inputs that follow from the others. */
  Set<Integer> dependent() {
    return solved.keySet();
  }

  /**
   * Sets the inputs that follow from the others, in place, and says whether the point is then
   * allowed.
   */
  public boolean complete(double[] point) {
    return Arrays.stream(violations(point)).allMatch(violation -> violation == 0);
  }

  /** Completes a point in place, and tells how far it is from obeying each rule. */
  private double[] violations(double[] point) {
    double outside = 0;
    for (Map.Entry<Integer, LinearEquality> entry : solved.entrySet()) {
      int j = entry.getKey();
      double exact = entry.getValue().solvedFor(j, point);
      Input input = space.inputs().get(j);
      point[j] = input.nearest(exact);
      double miss = Math.abs(point[j] - exact) / (input.upper() - input.lower());
      outside += miss > ROUNDING ? miss : 0;
    }
    double[] violations = new double[space.rules().size()];
    for (int r = 0; r < violations.length; r++) {
      Rule rule = space.rules().get(r);
      violations[r] = rule.violation(point);
      for (LinearEquality equality : rule.equalities()) {
        if (!equality.holds(point)) {
          violations[r] += Math.max(outside, Math.abs(equality.residual(point)) / equality.size());
        }
      }
    }
    return violations;
  }

  /** Those points of the unit cube that are allowed once completed, in the user's units. */
  public double[][] allowedAmong(double[][] unit) {
    double[][] points = space.fromUnitCube(unit);
    return space.rules().isEmpty()
        ? points
        : Columns.transpose(
            Arrays.stream(Columns.transpose(points, unit[0].length))
                .filter(this::complete)
                .toArray(double[][]::new),
            space.size());
  }

  /**
   * The points moved to the nearest values within the bounds, but for any that then break a rule.
   */
  public double[][] nearest(double[][] points) {
    return Columns.transpose(
        Arrays.stream(Columns.transpose(points, points[0].length))
            .map(
                point ->
                    IntStream.range(0, point.length)
                        .mapToDouble(j -> space.inputs().get(j).nearest(point[j]))
                        .toArray())
            .filter(this::complete)
            .toArray(double[][]::new),
        space.size());
  }

  /**
   * Points that are spread uniformly over the region. Steps and levels can make some of them equal.
   */
  public double[][] sample(int count, RandomGenerator random) {
    int tried = space.rules().isEmpty() ? count : BATCH;
    double[][] points = allowedAmong(SpaceFilling.SOBOL.sample(tried, space.size(), random));
    double share = points[0].length / (double) tried;
    if (share < SMALLEST_SHARE) {
      return bySubsetSimulation(count, random);
    }
    while (points[0].length < count) {
      int more = (int) Math.min(64 * BATCH, 1.2 * (count - points[0].length) / share + 64);
      points =
          Columns.join(points, allowedAmong(SpaceFilling.SOBOL.sample(more, space.size(), random)));
    }
    return Columns.slice(points, 0, count);
  }

  private double[][] bySubsetSimulation(int count, RandomGenerator random) {
    Function<double[], double[]> violations = unit -> violations(point(unit));
    // The rules have different units, so each is measured against its median violation in the box.
    double[][] typical =
        Stream.generate(() -> violations.apply(random.doubles(space.size()).toArray()))
            .limit(256)
            .toArray(double[][]::new);
    double[] weights =
        Arrays.stream(Columns.transpose(typical, space.rules().size()))
            .map(each -> Arrays.stream(each).filter(v -> v > 0 && Double.isFinite(v)).toArray())
            .mapToDouble(each -> each.length == 0 ? 1 : 1 / StatUtils.percentile(each, 50))
            .toArray();
    SubsetSimulation search =
        new SubsetSimulation(
            space.size(),
            unit -> Rows.dot(violations.apply(unit), weights, 0, weights.length),
            random);
    if (!search.reachZero()) {
      throw impossible(violations.apply(search.best()));
    }
    return allowedAmong(Columns.transpose(search.sample(count), space.size()));
  }

  private double[] point(double[] unit) {
    double[] point = new double[unit.length];
    Arrays.setAll(point, j -> space.inputs().get(j).allowedValue(unit[j]));
    return point;
  }

  private BadInputException impossible(double[] violations) {
    String broken =
        IntStream.range(0, violations.length)
            .filter(r -> violations[r] > 0)
            .mapToObj(r -> "'" + space.rules().get(r) + "'")
            .collect(Collectors.joining(" and "));
    return new BadInputException(
        "No point within the bounds was found that obeys "
            + broken
            + (violations.length > 1 ? " and the other rules" : "")
            + ". Check the rules against the inputs' bounds and steps.");
  }
}
