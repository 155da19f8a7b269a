package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.table.Heading;

/**
 * The distribution of all the inputs. They are independent, but for the rules, which cut off what
 * they forbid. An input without a distribution is uniform within its bounds, on its own scale.
 *
 * <p>Each point is the image of a standard normal one, which is where samplers do their work.
 */
public final class JointDistribution {
  /** Rules that allow less of the distribution than this are refused. */
  private static final double SMALLEST_SHARE = 0.005;

  private static final int TRIED = 1 << 15;

  private final InputSpace space;
  private final List<DoubleUnaryOperator> marginals;
  private final Set<Integer> held;
  private final AllowedRegion region;

  /** Points in the user's units, and whether each obeys the rules. */
  public record Points(double[][] values, boolean[] allowed) {}

  private JointDistribution(
      InputSpace space, List<DoubleUnaryOperator> marginals, Set<Integer> held) {
    this.space = space;
    this.marginals = List.copyOf(marginals);
    this.held = Set.copyOf(held);
    region = new AllowedRegion(space, held);
  }

  public static JointDistribution of(InputSpace space) {
    return new JointDistribution(
        space, space.inputs().stream().map(input -> marginal(input, input)).toList(), Set.of());
  }

  /** The inputs that other bounds list scatter as those say. The rules of both apply. */
  public static JointDistribution of(InputSpace space, InputSpace other) {
    List<DoubleUnaryOperator> marginals = new ArrayList<>(of(space).marginals);
    for (Input given : other.inputs()) {
      int j = Heading.require(space.names(), given.name(), "the model's inputs");
      marginals.set(j, marginal(space.inputs().get(j), given));
    }
    return new JointDistribution(space.where(other.ruleTexts()), marginals, Set.of());
  }

  private static DoubleUnaryOperator marginal(Input input, Input given) {
    if (input.categorical() != given.categorical() || !input.levels().containsAll(given.levels())) {
      throw new BadInputException(
          "The bounds give '" + input.name() + "' levels or numbers that the model does not know.");
    }
    if (input.categorical()) {
      return z -> input.level(given.describe(given.allowedValue(Distribution.below(z))));
    }
    Distribution distribution = given.distribution();
    DoubleUnaryOperator exact =
        distribution == null
            ? z -> given.allowedValue(Distribution.below(z))
            : distribution.fromNormal(given.lower(), given.upper());
    // A log scale has no place for a tail that reaches 0, so that is cut off far below the bounds.
    double least = input.logarithmic() ? input.lower() * 1e-3 : Double.NEGATIVE_INFINITY;
    return z -> Math.max(least, exact.applyAsDouble(z));
  }

  /** The same, with one input held at a value. */
  public JointDistribution holding(int input, double value) {
    List<DoubleUnaryOperator> changed = new ArrayList<>(marginals);
    changed.set(input, z -> value);
    Set<Integer> more = new HashSet<>(held);
    more.add(input);
    return new JointDistribution(space, changed, more);
  }

  public InputSpace space() {
    return space;
  }

  public boolean holds(int input) {
    return held.contains(input);
  }

  /** The points for standard normal ones. An input that follows from an equality is solved for. */
  public Points at(double[][] normal) {
    double[][] values = new double[space.size()][];
    Arrays.setAll(values, j -> Arrays.stream(normal[j]).map(marginals.get(j)).toArray());
    boolean[] allowed = new boolean[values[0].length];
    for (int i = 0; i < allowed.length; i++) {
      double[] point = Columns.point(values, i);
      allowed[i] = space.rules().isEmpty() || region.complete(point);
      for (int j = 0; j < point.length; j++) {
        allowed[i] &=
            !held.contains(j) || Math.abs(point[j] - values[j][i]) <= 1e-9 * Math.abs(values[j][i]);
        values[j][i] = point[j];
      }
    }
    return new Points(values, allowed);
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

  /** The share of the independent distribution that the rules allow. */
  public double allowedShare() {
    if (space.rules().isEmpty()) {
      return 1;
    }
    double share =
        allowedAmong(normal(TRIED, space.size(), Seeds.stream(0, "allowed share")))[0].length
            / (double) TRIED;
    if (share < SMALLEST_SHARE) {
      throw new BadInputException(
          "The rules allow less than "
              + Numbers.exact(100 * SMALLEST_SHARE)
              + "% of the inputs' distribution. Give bounds or distributions that lie closer to"
              + " what the rules allow.");
    }
    return share;
  }

  /** A sample that obeys the rules. */
  public double[][] sample(int count, RandomGenerator random) {
    int tried = (int) Math.ceil(count / allowedShare());
    double[][] points = new double[space.size()][0];
    while (points[0].length < count) {
      points = Columns.join(points, allowedAmong(normal(tried, space.size(), random)));
    }
    return Columns.slice(points, 0, count);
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
    double[] grid = normal(4096, 1, Seeds.stream(0, "outside"))[0];
    for (int j = 0; j < space.size(); j++) {
      Input input = space.inputs().get(j);
      double percent =
          100.0
              * Arrays.stream(grid)
                  .map(marginals.get(j))
                  .filter(value -> !input.contains(value))
                  .count()
              / grid.length;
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
