package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.table.Heading;

/**
 * The distribution of all the inputs: their marginals, joined by a copula and conditioned on the
 * rules. An input without a distribution is uniform within its bounds, on its own scale.
 *
 * <p>Each point is the image of a standard normal one, which is where samplers do their work. An
 * inequality rejects the points that it forbids. A linear equality is solved for one input, whose
 * own normal coordinate then accepts the point in proportion to that input's density there (von
 * Neumann's rejection sampling). So every marginal counts, and which input is solved for changes
 * only the share that is accepted.
 */
public final class JointDistribution {
  /** Rules that allow less of the distribution than this are refused. */
  private static final double SMALLEST_SHARE = 0.005;

  static final int TRIED = 1 << 15;

  private final InputSpace space;

  /** The inputs as their scatter was stated, which may have been in other bounds. */
  private final List<Input> stated;

  private final List<Marginal> marginals;
  private final Copula copula;

  /** The inputs that are known exactly, with their normal scores. */
  private final Map<Integer, Double> held;

  /** The inputs whose values have been chosen, with those values. */
  private final Map<Integer, Double> chosen;

  /** The rules that say what may be chosen. They reject no part, but no run may break them. */
  private final List<Rule> lifted;

  private final Atoms atoms;
  private final List<LinearEquality> equalities;
  private final Map<Integer, LinearEquality> solved;

  /** Whether every input is uniform within the space's own bounds. */
  private final boolean uniform;

  /** Points in the user's units, and whether each is accepted. The others have no weight. */
  public record Points(double[][] values, boolean[] allowed) {}

  private JointDistribution(
      InputSpace space,
      List<Input> stated,
      List<Marginal> marginals,
      Map<Integer, Double> held,
      Map<Integer, Double> chosen,
      List<Rule> lifted) {
    this.lifted = List.copyOf(lifted);
    this.space = space;
    this.stated = List.copyOf(stated);
    this.marginals = List.copyOf(marginals);
    this.held = Map.copyOf(held);
    this.chosen = Map.copyOf(chosen);
    uniform =
        stated.equals(space.inputs())
            && held.isEmpty()
            && chosen.isEmpty()
            && stated.stream()
                .allMatch(
                    input -> !input.scatter().stated() && input.scatter().correlations().isEmpty());
    copula = new Copula(stated, this::scatters, held);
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
    for (int j = 0; j < space.size(); j++) {
      int input = j;
      if (copula.joins(j)
          && (atoms.inputs().contains(j)
              || equalities.stream().anyMatch(each -> each.coefficients()[input] != 0))) {
        throw new BadInputException(
            "'"
                + space.names().get(j)
                + "' is correlated, and also tied by an equation in the rules. The equation already"
                + " says how it depends on the others, so leave the correlation out.");
      }
    }
  }

  /** A correlation is that of an input's scatter, and says nothing of which value is chosen. */
  private boolean scatters(int input) {
    Scatter scatter = stated.get(input).scatter();
    return chosen.containsKey(input)
        ? scatter.varies()
        : scatter.role() != Scatter.Role.DESIGN || !Double.isNaN(scatter.centre());
  }

  private static double peakOfTerm(Marginal marginal, double coefficient) {
    boolean continuous = marginal.kind() == Marginal.Kind.CONTINUOUS;
    return Numbers.rounded(marginal.peak() / (continuous ? Math.abs(coefficient) : 1), 9);
  }

  /** Fails unless some inputs can scatter as they are said to. */
  public static void check(List<Input> inputs) {
    JointDistribution unruled = of(new InputSpace(inputs));
    Map<Integer, Double> middle = new HashMap<>();
    IntStream.range(0, inputs.size())
        .filter(j -> inputs.get(j).scatter().role() == Scatter.Role.DESIGN)
        .forEach(j -> middle.put(j, inputs.get(j).allowedValue(0.5)));
    unruled.choosing(middle);
  }

  public static JointDistribution of(InputSpace space) {
    return new JointDistribution(
        space,
        space.inputs(),
        space.inputs().stream().map(input -> marginal(input, input)).toList(),
        Map.of(),
        Map.of(),
        List.of());
  }

  /**
   * The inputs that other bounds list scatter as those say. The rules of both apply. So does an
   * earlier correlation, unless they list both of its inputs. A fidelity stays at its last level.
   */
  public static JointDistribution of(InputSpace space, InputSpace other) {
    List<Marginal> marginals = new ArrayList<>(of(space).marginals);
    List<Input> stated = new ArrayList<>(space.inputs());
    UnaryOperator<String> own =
        name -> space.names().get(Heading.require(space.names(), name, "the model's inputs"));
    for (Input given : other.inputs()) {
      int j = space.names().indexOf(own.apply(given.name()));
      if (space.inputs().get(j).fidelity()) {
        continue;
      }
      Map<String, Double> pairs = new HashMap<>(stated.get(j).scatter().correlations());
      other.names().stream().map(own).forEach(pairs::remove);
      given.scatter().correlations().forEach((name, value) -> pairs.put(own.apply(name), value));
      stated.set(
          j,
          new Input(
              space.names().get(j),
              given.lower(),
              given.upper(),
              given.step(),
              given.logarithmic(),
              given.levels(),
              given.scatter().with(pairs),
              given.costs()));
      marginals.set(j, marginal(space.inputs().get(j), given));
    }
    return new JointDistribution(
        space.where(other.ruleTexts()), stated, marginals, Map.of(), Map.of(), List.of());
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
  static double least(Input input) {
    return input.logarithmic() ? input.lower() * 1e-3 : Double.NEGATIVE_INFINITY;
  }

  /** The same, with one input held at a value. */
  public JointDistribution holding(int input, double value) {
    List<Marginal> changed = new ArrayList<>(marginals);
    changed.set(input, Marginal.fixed(value));
    Map<Integer, Double> more = new HashMap<>(held);
    more.put(input, copula.joins(input) ? marginals.get(input).score(value) : 0);
    return new JointDistribution(space, stated, changed, more, chosen, lifted);
  }

  /**
   * The distribution of the parts that are made with these values of some inputs, and with any that
   * the bounds have chosen. A design input scatters round its value, and any other has it exactly.
   * Rules say what may be chosen, so those that name such an input reject no part.
   */
  public JointDistribution choosing(Map<Integer, Double> values) {
    Map<Integer, Double> all = new HashMap<>(chosen);
    IntStream.range(0, space.size())
        .filter(j -> stated.get(j).scatter().role() == Scatter.Role.DESIGN && scatters(j))
        .forEach(j -> all.putIfAbsent(j, stated.get(j).scatter().centre()));
    all.putAll(values);
    List<Marginal> changed = new ArrayList<>(marginals);
    List<Input> inputs = new ArrayList<>(stated);
    all.forEach(
        (j, value) -> {
          Input own = space.inputs().get(j);
          Scatter scatter = stated.get(j).scatter();
          boolean built = scatter.role() == Scatter.Role.DESIGN && scatter.stated();
          changed.set(
              j,
              built
                  ? Marginal.around(stated.get(j), value).then(x -> Math.max(least(own), x))
                  : Marginal.fixed(value));
          inputs.set(j, built || own.fidelity() ? stated.get(j) : own.with(Scatter.NONE));
        });
    List<Rule> rules =
        space.rules().stream()
            .filter(rule -> Collections.disjoint(rule.inputs(), all.keySet()))
            .toList();
    List<Rule> others =
        Stream.concat(lifted.stream(), space.rules().stream().filter(rule -> !rules.contains(rule)))
            .toList();
    return new JointDistribution(
        new InputSpace(space.inputs(), rules), inputs, changed, held, all, others);
  }

  List<Rule> lifted() {
    return lifted;
  }

  public List<Input> stated() {
    return stated;
  }

  /** The value that has been chosen for an input, or NaN. */
  public double chosen(int input) {
    return chosen.getOrDefault(input, Double.NaN);
  }

  public boolean varies(int input) {
    return marginals.get(input).kind() != Marginal.Kind.FIXED;
  }

  boolean correlated(int input) {
    return copula.joins(input);
  }

  double[][] correlate(double[][] normal) {
    return copula.correlate(normal);
  }

  /** An input's chosen value, or its stated mean, or else its median. */
  public double nominal(int input) {
    Scatter scatter = stated.get(input).scatter();
    double mean =
        chosen.getOrDefault(
            input, scatter.truncation().equals(Scatter.Range.ALL) ? scatter.centre() : Double.NaN);
    return Double.isNaN(mean) ? marginals.get(input).fromNormal().applyAsDouble(0) : mean;
  }

  /** The values that a noise input can take, within its tolerance if it has one. */
  Scatter.Range extent(int input) {
    Scatter scatter = stated.get(input).scatter();
    double centre = nominal(input);
    return marginals
        .get(input)
        .within(
            centre, scatter.tolerance() == null ? Double.POSITIVE_INFINITY : scatter.reach(centre));
  }

  public InputSpace space() {
    return space;
  }

  /** The points for standard normal ones. Those that are accepted have this distribution. */
  public Points at(double[][] normal) {
    double[][] values = new double[space.size()][];
    double[][] scores = correlate(normal);
    Arrays.setAll(values, j -> Arrays.stream(scores[j]).map(fromNormal(j)).toArray());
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
    if (!atoms.inputs().contains(input) || held.containsKey(input)) {
      return own;
    }
    return z -> {
      double unit = 2 * Distribution.below(z);
      return unit < 1 ? atoms.atom(input, unit) : own.applyAsDouble(Distribution.score(unit - 1));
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
        && atoms.needless(point, held.keySet()) == 0;
  }

  /** Standard normal points that are spread evenly, by a randomised Sobol sequence. */
  public static double[][] normal(int count, int dimensions, RandomGenerator random) {
    return Arrays.stream(SpaceFilling.SOBOL.sample(count, dimensions, random))
        .map(unit -> Arrays.stream(unit).map(Distribution::score).toArray())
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
      return UniformSample.of(space, count, random);
    }
    int tried = (int) Math.ceil(count / allowedShare());
    double[][] points = new double[space.size()][0];
    while (points[0].length < count) {
      points = Columns.join(points, allowedAmong(normal(tried, space.size(), random)));
    }
    return Columns.slice(points, 0, count);
  }

  double[][] allowedAmong(double[][] normal) {
    Points points = at(normal);
    return Columns.select(
        points.values(),
        IntStream.range(0, normal[0].length).filter(i -> points.allowed()[i]).toArray());
  }
}
