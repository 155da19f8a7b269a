package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.table.Heading;

/**
 * The distribution of all the inputs: the product of their marginals, conditioned on the rules. An
 * input without a distribution is uniform within its bounds, on its own scale.
 *
 * <p>Each point is the image of a standard normal one, which is where samplers do their work, and
 * where a copula would act. An inequality rejects the points that it forbids. A linear equality is
 * solved for one input, whose own normal coordinate then accepts the point in proportion to that
 * input's density there (von Neumann's rejection sampling). So every marginal counts, and which
 * input is solved for changes only the share that is accepted.
 */
public final class JointDistribution {
  /** Rules that allow less of the distribution than this are refused. */
  private static final double SMALLEST_SHARE = 0.005;

  private static final int TRIED = 1 << 15;

  private final InputSpace space;
  private final List<Marginal> marginals;
  private final Set<Integer> held;
  private final Atoms atoms;
  private final List<LinearEquality> equalities;
  private final Map<Integer, LinearEquality> solved;

  /** Whether every input is uniform within the space's own bounds. */
  private final boolean uniform;

  /** Points in the user's units, and whether each is accepted. The others have no weight. */
  public record Points(double[][] values, boolean[] allowed) {}

  private JointDistribution(
      InputSpace space, List<Marginal> marginals, Set<Integer> held, boolean uniform) {
    this.space = space;
    this.marginals = List.copyOf(marginals);
    this.held = Set.copyOf(held);
    this.uniform = uniform;
    equalities = space.linearEqualities();
    atoms = new Atoms(space);
    // The share that is accepted is in inverse proportion to the peak density of the solved term.
    solved =
        Elimination.solve(
            space,
            equality ->
                Comparator.<Integer, Marginal.Kind>comparing(j -> marginals.get(j).kind())
                    .thenComparing(atoms.inputs()::contains)
                    .thenComparingDouble(
                        j -> peakOfTerm(marginals.get(j), equality.coefficients()[j]))
                    .thenComparing(space.names()::get));
  }

  private static double peakOfTerm(Marginal marginal, double coefficient) {
    boolean continuous = marginal.kind() == Marginal.Kind.CONTINUOUS;
    return Numbers.rounded(marginal.peak() / (continuous ? Math.abs(coefficient) : 1), 9);
  }

  public static JointDistribution of(InputSpace space) {
    return new JointDistribution(
        space,
        space.inputs().stream().map(input -> marginal(input, input)).toList(),
        Set.of(),
        !space.hasDistributions());
  }

  /** The inputs that other bounds list scatter as those say. The rules of both apply. */
  public static JointDistribution of(InputSpace space, InputSpace other) {
    List<Marginal> marginals = new ArrayList<>(of(space).marginals);
    for (Input given : other.inputs()) {
      int j = Heading.require(space.names(), given.name(), "the model's inputs");
      marginals.set(j, marginal(space.inputs().get(j), given));
    }
    return new JointDistribution(space.where(other.ruleTexts()), marginals, Set.of(), false);
  }

  private static Marginal marginal(Input input, Input given) {
    if (input.categorical() != given.categorical() || !input.levels().containsAll(given.levels())) {
      throw new BadInputException(
          "The bounds give '" + input.name() + "' levels or numbers that the model does not know.");
    }
    return Marginal.of(given)
        .then(
            input.categorical()
                ? level -> input.level(given.describe(level))
                : value -> Math.max(least(input), value));
  }

  /**
   * A log scale has no place for a tail that reaches 0, so that is cut off far below the bounds.
   */
  private static double least(Input input) {
    return input.logarithmic() ? input.lower() * 1e-3 : Double.NEGATIVE_INFINITY;
  }

  /** The same, with one input held at a value. */
  public JointDistribution holding(int input, double value) {
    List<Marginal> changed = new ArrayList<>(marginals);
    changed.set(input, Marginal.fixed(value));
    Set<Integer> more = new HashSet<>(held);
    more.add(input);
    return new JointDistribution(space, changed, more, false);
  }

  public InputSpace space() {
    return space;
  }

  public boolean holds(int input) {
    return held.contains(input);
  }

  /** The points for standard normal ones. Those that are accepted have this distribution. */
  public Points at(double[][] normal) {
    double[][] values = new double[space.size()][];
    Arrays.setAll(values, j -> Arrays.stream(normal[j]).map(fromNormal(j)).toArray());
    boolean[] allowed = new boolean[values[0].length];
    Arrays.fill(allowed, true);
    for (int i = 0; i < allowed.length && !space.rules().isEmpty(); i++) {
      double[] point = Columns.point(values, i);
      for (Map.Entry<Integer, LinearEquality> entry : solved.entrySet()) {
        int j = entry.getKey();
        Marginal marginal = marginals.get(j);
        point[j] = marginal.nearest().applyAsDouble(entry.getValue().solvedFor(j, point));
        // A model may be asked about a rejected point too, so that stays on the input's scale.
        values[j][i] = Math.max(least(space.inputs().get(j)), point[j]);
        allowed[i] &= Distribution.below(normal[j][i]) <= marginal.relativeDensity(point[j]);
      }
      allowed[i] = allowed[i] && obeys(point);
    }
    return new Points(values, allowed);
  }

  /** Before the rules are applied, an input that has atoms is as likely to be at one as not. */
  private DoubleUnaryOperator fromNormal(int input) {
    DoubleUnaryOperator own = marginals.get(input).fromNormal();
    if (!atoms.inputs().contains(input) || held.contains(input)) {
      return own;
    }
    return z -> {
      double unit = 2 * Distribution.below(z);
      return unit < 1
          ? atoms.atom(input, unit)
          : own.applyAsDouble(
              Math.sqrt(2) * Erf.erfInv(Math.max(-1 + 1e-15, Math.min(1 - 1e-15, 2 * unit - 3))));
    };
  }

  private boolean obeys(double[] point) {
    for (LinearEquality equality : equalities) {
      // A tail that was cut off is rejected, whether its input was drawn or solved for.
      for (int j = 0; j < point.length; j++) {
        if (equality.coefficients()[j] != 0 && point[j] <= least(space.inputs().get(j))) {
          return false;
        }
      }
    }
    return equalities.stream().allMatch(equality -> equality.holds(point))
        && space.rules().stream().allMatch(rule -> rule.violation(point) == 0)
        && atoms.needless(point, held) == 0;
  }

  /** Standard normal points that are spread evenly, by a randomised Sobol sequence. */
  public static double[][] normal(int count, int dimensions, RandomGenerator random) {
    return Arrays.stream(SpaceFilling.SOBOL.sample(count, dimensions, random))
        .map(
            unit ->
                Arrays.stream(unit)
                    .map(u -> Math.sqrt(2) * Erf.erfInv(2 * Math.max(1e-15, u) - 1))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** The share of standard normal points that is accepted. Too small a share is refused. */
  public double allowedShare() {
    if (space.rules().isEmpty()) {
      return 1;
    }
    if (!Collections.disjoint(solved.keySet(), atoms.inputs())) {
      throw new BadInputException(
          "The inputs have no distribution under these rules, since every input of an equality may"
              + " also be fixed by another rule: "
              + String.join("; ", space.ruleTexts())
              + ". Leave one of them free.");
    }
    double share =
        allowedAmong(normal(TRIED, space.size(), Seeds.stream(0, "allowed share")))[0].length
            / (double) TRIED;
    if (share < SMALLEST_SHARE) {
      throw new BadInputException(
          "The rules allow less than "
              + Numbers.exact(100 * SMALLEST_SHARE)
              + "% of the distribution of "
              + space.rules().stream()
                  .flatMap(rule -> rule.inputs().stream())
                  .map(j -> "'" + space.names().get(j) + "'")
                  .distinct()
                  .sorted()
                  .collect(Collectors.joining(", "))
              + ". Give bounds or distributions that lie closer to what the rules allow: "
              + String.join("; ", space.ruleTexts())
              + ".");
    }
    return share;
  }

  /** A sample that obeys the rules. */
  public double[][] sample(int count, RandomGenerator random) {
    if (uniform) {
      return uniformSample(count, random);
    }
    int tried = (int) Math.ceil(count / allowedShare());
    double[][] points = new double[space.size()][0];
    while (points[0].length < count) {
      points = Columns.join(points, allowedAmong(normal(tried, space.size(), random)));
    }
    return Columns.slice(points, 0, count);
  }

  /**
   * The region's own sampler reaches even a tiny region. It gives no weight to the log scale of an
   * input that it solves for, which importance resampling puts right (Rubin, 1988).
   */
  private double[][] uniformSample(int count, RandomGenerator random) {
    AllowedRegion region = new AllowedRegion(space);
    List<Integer> skewed =
        region.dependent().stream().filter(j -> space.inputs().get(j).logarithmic()).toList();
    if (skewed.isEmpty()) {
      return region.sample(count, random);
    }
    double[][] pool = region.sample(Math.max(2 * TRIED, count), random);
    double[] cumulative = Columns.filled(pool[0].length, 1);
    for (int j : skewed) {
      Arrays.setAll(cumulative, i -> cumulative[i] * marginals.get(j).relativeDensity(pool[j][i]));
    }
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
    return Columns.select(
        pool,
        random
            .doubles(count, 0, cumulative[cumulative.length - 1])
            .mapToInt(u -> Arrays.binarySearch(cumulative, u))
            .map(found -> found < 0 ? -found - 1 : found)
            .toArray());
  }

  private double[][] allowedAmong(double[][] normal) {
    Points points = at(normal);
    return Columns.select(
        points.values(),
        IntStream.range(0, normal[0].length).filter(i -> points.allowed()[i]).toArray());
  }

  /** Whether a point lies within the bounds, where the model has seen runs. */
  public boolean withinBounds(double[][] points, int point) {
    return IntStream.range(0, space.size())
        .allMatch(j -> space.inputs().get(j).contains(points[j][point]));
  }

  /** Warns of each input of which more than a hundredth lies outside its bounds. */
  public void warnOutside(String consequence, Progress progress) {
    int count = space.rules().isEmpty() ? 4096 : TRIED;
    double[][] points = allowedAmong(normal(count, space.size(), Seeds.stream(0, "outside")));
    for (int j = 0; j < space.size(); j++) {
      Input input = space.inputs().get(j);
      double percent =
          100.0
              * Arrays.stream(points[j]).filter(value -> !input.contains(value)).count()
              / Math.max(1, points[j].length);
      if (percent > 1) {
        progress.warn(
            Math.round(percent)
                + "% of the distribution of '"
                + input.name()
                + "' lies outside the model's bounds ("
                + Numbers.exact(input.lower())
                + " to "
                + Numbers.exact(input.upper())
                + "). "
                + consequence);
      }
    }
  }
}
