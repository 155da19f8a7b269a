package org.dgpnodes.space;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.linalg.Rows;

/**
 * The points within the bounds that obey the rules.
 *
 * <p>Each linear equality is solved for one input, so that input follows from the others. The other
 * rules are met by rejection. Where too few points pass, the region is reached by {@link
 * SubsetSimulation}. Where rules have {@link Atoms}, each branch gets a like share.
 */
public final class AllowedRegion {
  private static final int BATCH = 4096;

  /** Rejection is used if at least this share of the box is allowed. */
  private static final double SMALLEST_SHARE = 0.02;

  private static final double ROUNDING = 1e-9;

  /** Branches are balanced by choosing from at most this many further points. */
  private static final int MOST_SPARE = 8192;

  /** The share of a search's trials that leave their parent's branch. */
  private static final double BRANCH_CHANGES = 0.25;

  private final InputSpace space;

  private final Set<Integer> held;
  private final Atoms atoms;

  /** For each branch, each equality by the input that it is solved for. */
  private final Map<Set<Integer>, Map<Integer, LinearEquality>> solved = new ConcurrentHashMap<>();

  public AllowedRegion(InputSpace space) {
    this(space, Set.of());
  }

  /** The equalities are solved for other inputs than the {@code held} ones, where they can be. */
  public AllowedRegion(InputSpace space, Set<Integer> held) {
    this.space = space;
    this.held = Set.copyOf(held);
    atoms = new Atoms(space);
  }

  private Map<Integer, LinearEquality> solved(Set<Integer> branch) {
    return solved.computeIfAbsent(
        branch, pinned -> Elimination.solve(space, equality -> preference(equality, pinned)));
  }

  /**
   * The input with the finest step and the widest range is the likeliest to have an allowed
   * solution. Solving for an input on a log scale loses that scale's spread, so there a tie is not
   * left to the order of the inputs.
   */
  private Comparator<Integer> preference(LinearEquality equality, Set<Integer> pinned) {
    List<Input> inputs = space.inputs();
    return Comparator.<Integer, Boolean>comparing(held::contains)
        .thenComparing(pinned::contains)
        .thenComparingDouble(
            j -> Numbers.rounded(Math.abs(equality.coefficients()[j]) * inputs.get(j).step(), 9))
        .thenComparingDouble(j -> -Numbers.rounded(equality.reach(j, space), 9))
        .thenComparing(j -> inputs.get(j).logarithmic() ? inputs.get(j).name() : "");
  }

  /** The inputs that follow from the others. */
  Set<Integer> dependent() {
    return solved(Set.of()).keySet();
  }

  /**
   * Whether a rule gives this value of an input a share of its own, as it may the 0 of an
   * ingredient.
   */
  public boolean pins(int input, double value) {
    return atoms.pins(input, value);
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
    for (Map.Entry<Integer, LinearEquality> entry : solved(atoms.branch(point)).entrySet()) {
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

  /**
   * Those trials of a search that are allowed once completed, in the user's units. Most keep to the
   * branch of their parent.
   *
   * @param unit the trials, in the unit cube
   * @param parents the point that each comes from, in the user's units
   */
  public double[][] allowedAmong(double[][] unit, double[][] parents, RandomGenerator random) {
    double[][] points = Columns.transpose(space.fromUnitCube(unit), unit[0].length);
    for (int i = 0; i < points.length && !atoms.inputs().isEmpty(); i++) {
      for (int j : atoms.branch(Columns.point(parents, i))) {
        points[i][j] = parents[j][i];
      }
      if (random.nextDouble() < BRANCH_CHANGES) {
        atoms.changeBranch(points[i], random);
      }
    }
    return Columns.transpose(
        Arrays.stream(points).filter(this::complete).toArray(double[][]::new), space.size());
  }

  private double[][] drawn(double[][] unit, double pinned) {
    return space.rules().isEmpty()
        ? space.fromUnitCube(unit)
        : Columns.transpose(
            Arrays.stream(Columns.transpose(unit, unit[0].length))
                .map(each -> point(each, pinned))
                .filter(point -> complete(point) && atoms.needless(point, Set.of()) == 0)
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
    return atoms.inputs().isEmpty()
        ? unbalanced(count, 0, random)
        : atoms.balanced(
            unbalanced(count + (int) Math.min(4L * count, MOST_SPARE), pinnedShare(), random),
            count);
  }

  /**
   * How often to pin each input: half the time, unless few points then pass, as for three
   * ingredients of twenty.
   */
  private double pinnedShare() {
    double[][] trials =
        SpaceFilling.SOBOL.sample(BATCH / 8, space.size(), Seeds.stream(0, "pinned share"));
    ToIntFunction<Double> passing = pinned -> drawn(trials, pinned)[0].length;
    return passing.applyAsInt(0.5) >= 2 * SMALLEST_SHARE * trials[0].length
        ? 0.5
        : Stream.of(0.5, 0.7, 0.3, 0.85, 0.15, 0.93, 0.07, 0.97)
            .max(Comparator.comparingInt(passing))
            .orElseThrow();
  }

  private double[][] unbalanced(int count, double pinned, RandomGenerator random) {
    int tried = space.rules().isEmpty() ? count : BATCH;
    double[][] points = drawn(SpaceFilling.SOBOL.sample(tried, space.size(), random), pinned);
    double share = points[0].length / (double) tried;
    if (share < SMALLEST_SHARE) {
      return bySubsetSimulation(count, pinned, random);
    }
    while (points[0].length < count) {
      int more = (int) Math.min(64 * BATCH, 1.2 * (count - points[0].length) / share + 64);
      points =
          Columns.join(
              points, drawn(SpaceFilling.SOBOL.sample(more, space.size(), random), pinned));
    }
    return Columns.slice(points, 0, count);
  }

  private double[][] bySubsetSimulation(int count, double pinned, RandomGenerator random) {
    Function<double[], double[]> violations = unit -> violations(point(unit, pinned));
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
        new SubsetSimulation(space.size(), unit -> distance(point(unit, pinned), weights), random);
    if (!search.reachZero()) {
      throw impossible(violations.apply(search.best()));
    }
    return drawn(Columns.transpose(search.sample(count), space.size()), pinned);
  }

  /**
   * How far a point is from being drawn. Needless pins count as a little, so that their number
   * guides the search once the rules hold.
   */
  private double distance(double[] point, double[] weights) {
    double broken = Rows.dot(violations(point), weights, 0, weights.length);
    return broken > 0 ? broken : ROUNDING * atoms.needless(point, Set.of());
  }

  private double[] point(double[] unit, double pinned) {
    double[] point = new double[unit.length];
    Arrays.setAll(point, j -> atoms.value(j, unit[j], pinned));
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
