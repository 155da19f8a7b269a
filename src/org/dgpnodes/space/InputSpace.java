package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.expression.Scope;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * The inputs of a study, and the rules between them.
 *
 * <p>Points are {@code [input][point]}, in the user's units. They have two other forms. A point of
 * the unit cube has one coordinate for each input, and is what designs and searches move. A coded
 * point is what a model sees, and may have several columns for one category.
 */
public record InputSpace(List<Input> inputs, List<Rule> rules) {
  public InputSpace {
    inputs = List.copyOf(inputs);
    rules = List.copyOf(rules);
    if (inputs.isEmpty()) {
      throw new BadInputException("The bounds list no input.");
    }
    Limits.INPUTS.check(inputs.size(), "The study");
    Limits.CODED_INPUTS.check(inputs.stream().mapToInt(Input::width).sum(), "The study");
    Set<String> seen = new HashSet<>();
    for (Input input : inputs) {
      if (!seen.add(input.name())) {
        throw new BadInputException("The bounds list input '" + input.name() + "' twice.");
      }
    }
    Fidelity.check(inputs, rules);
    for (Rule rule : rules) {
      refuseScatterOffAnEquation(inputs, rule);
    }
  }

  /** Every run would lie on the equation, and next to no part would. */
  private static void refuseScatterOffAnEquation(List<Input> inputs, Rule rule) {
    for (LinearEquality equality : rule.equalities()) {
      List<Input> tied =
          IntStream.range(0, inputs.size())
              .filter(j -> equality.coefficients()[j] != 0)
              .mapToObj(inputs::get)
              .toList();
      if (tied.stream().anyMatch(each -> each.scatter().role() == Scatter.Role.DESIGN)
          && tied.stream().anyMatch(each -> each.scatter().varies())) {
        throw new BadInputException(
            "The rule '"
                + rule.text()
                + "' ties a design input to scatter. The parts would break it, where no run may be"
                + " made. Leave one of its inputs out, and let the simulator compute that from the"
                + " others.");
      }
    }
  }

  public InputSpace(List<Input> inputs) {
    this(inputs, List.of());
  }

  /** The unit cube, with inputs x1, x2 and so on. */
  public static InputSpace unit(int dimensions) {
    return new InputSpace(
        IntStream.rangeClosed(1, dimensions).mapToObj(j -> Input.between("x" + j, 0, 1)).toList());
  }

  /** This space with further rules. They are refused if no point obeys them all. */
  public InputSpace where(List<String> texts) {
    List<String> all = Stream.concat(ruleTexts().stream(), texts.stream()).distinct().toList();
    if (all.size() == rules.size()) {
      return this;
    }
    Limits.RULES.check(all.size(), "The study");
    InputSpace ruled =
        new InputSpace(inputs, all.stream().map(text -> Rule.parse(text, inputs)).toList());
    new AllowedRegion(ruled).sample(1, Seeds.stream(0, "rules"));
    return ruled;
  }

  public List<String> ruleTexts() {
    return rules.stream().map(Rule::text).toList();
  }

  public int size() {
    return inputs.size();
  }

  /** How many inputs follow from the others. */
  public int equalities() {
    return linearEqualities().size();
  }

  /** Whether an equality names an input that is not among some, which are sorted. */
  public boolean tiesAnInputBesides(int[] some) {
    return linearEqualities().stream()
        .anyMatch(
            each ->
                IntStream.range(0, size())
                    .anyMatch(
                        j -> each.coefficients()[j] != 0 && Arrays.binarySearch(some, j) < 0));
  }

  List<LinearEquality> linearEqualities() {
    return rules.stream().flatMap(rule -> rule.equalities().stream()).toList();
  }

  public Optional<Fidelity> fidelity() {
    return IntStream.range(0, size())
        .filter(j -> inputs.get(j).fidelity())
        .mapToObj(j -> new Fidelity(j, inputs.get(j)))
        .findFirst();
  }

  /** The same points at the last level of any fidelity. */
  public double[][] atLastLevel(double[][] points) {
    return fidelity().map(own -> own.at(own.last(), points)).orElse(points);
  }

  /** The places of the inputs on which an answer depends, which are all but a fidelity. */
  public int[] varied() {
    return varied(IntStream.range(0, size()).toArray());
  }

  /** Those among some places, in their order. */
  public int[] varied(int[] places) {
    return Arrays.stream(places).filter(j -> !inputs.get(j).fidelity()).toArray();
  }

  /** The number of coded columns, without that of a fidelity. */
  public int dimensions() {
    return inputs.stream().mapToInt(Input::width).sum();
  }

  public List<String> names() {
    return inputs.stream().map(Input::name).toList();
  }

  /** The inputs, as the names that a formula may use. */
  public Scope scope() {
    Map<String, List<String>> categories = new LinkedHashMap<>();
    inputs.stream()
        .filter(Input::categorical)
        .forEach(input -> categories.put(input.name(), input.levels()));
    return new Scope(
            names().stream().filter(name -> !categories.containsKey(name)).toList(), categories)
        .knowing(List.of(), inputs.stream().map(Input::name).toList());
  }

  public List<Heading> headings() {
    return inputs.stream().map(input -> new Heading(input.name(), !input.categorical())).toList();
  }

  public boolean hasCategories() {
    return inputs.stream().anyMatch(Input::categorical);
  }

  public boolean hasDistributions() {
    return inputs.stream().anyMatch(input -> input.scatter().stated());
  }

  /** Whether the parts that are made to one design differ, by noise or by a tolerance. */
  public boolean scatters() {
    return inputs.stream().anyMatch(input -> input.scatter().varies());
  }

  /** With a fidelity, one further column says how many levels each point lies below the last. */
  public double[][] code(double[][] points) {
    return Stream.concat(
            IntStream.range(0, size())
                .mapToObj(j -> inputs.get(j).columns(points[j]))
                .flatMap(Arrays::stream),
            fidelity().stream()
                .map(own -> Arrays.stream(points[own.place()]).map(k -> own.last() - k).toArray()))
        .toArray(double[][]::new);
  }

  /** The coded columns on which one level's model is fitted. */
  public double[][] codeWithoutLevel(double[][] points) {
    return Arrays.copyOf(code(points), dimensions());
  }

  public double[][] toUnitCube(double[][] points) {
    return map(points, j -> inputs.get(j)::code);
  }

  /**
   * Points on the inputs' steps and levels, for points of the unit cube. They may break the rules.
   */
  public double[][] fromUnitCube(double[][] unit) {
    return map(unit, j -> inputs.get(j)::allowedValue);
  }

  /** Whether a point obeys every rule. */
  public boolean allows(double[] point) {
    return rules.stream().allMatch(rule -> rule.holds(point));
  }

  /** The points as a table, with the names of their levels. */
  public Table table(double[][] points) {
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < size(); j++) {
      Input input = inputs.get(j);
      columns.add(
          input.categorical()
              ? new Column.Text(
                  input.name(), Arrays.stream(points[j]).mapToObj(input::describe).toList())
              : new Column.Numeric(input.name(), points[j]));
    }
    return Table.of(columns);
  }

  /** The cells of one point in a table: numbers, and the names of levels. */
  public Stream<Object> cells(double[] point) {
    return IntStream.range(0, size())
        .mapToObj(
            j ->
                inputs.get(j).categorical() ? inputs.get(j).describe(point[j]) : (Object) point[j]);
  }

  /** One point in words, such as "load = 2, material = steel". */
  public String describe(double[] point) {
    return describeExactly(rounded(point, 0));
  }

  /**
   * A point with the digits that matter, and some further ones. People copy it, so it keeps to the
   * bounds and the rules if it did before.
   */
  public double[] rounded(double[] point, int further) {
    double[] plain =
        IntStream.range(0, size())
            .mapToDouble(j -> inputs.get(j).rounded(point[j], further))
            .toArray();
    // The rules allow a sum some slack, which a solver may not.
    boolean adds = equalities() == 0 || Arrays.equals(plain, point);
    return (adds && Edges.admit(this, plain)) || !Edges.admit(this, point)
        ? plain
        : new Amounts(this, 5 + further).near(point, any -> true).orElse(point);
  }

  /** The same, with every digit. */
  public String describeExactly(double[] shown) {
    return IntStream.range(0, size())
        .mapToObj(
            j ->
                inputs.get(j).name()
                    + " = "
                    + (inputs.get(j).categorical()
                        ? inputs.get(j).describe(shown[j])
                        : Numbers.exact(shown[j])))
        .collect(Collectors.joining(", "));
  }

  /**
   * For each input, the first input of its group. Inputs that share a rule or are correlated form a
   * group, and different groups vary independently of each other.
   */
  public int[] groups() {
    int[] groups = IntStream.range(0, size()).toArray();
    double[][] correlations = Copula.correlations(inputs);
    List<Set<Integer>> links = new ArrayList<>(rules.stream().map(Rule::inputs).toList());
    for (double[] row : correlations) {
      links.add(
          IntStream.range(0, size()).filter(j -> row[j] != 0).boxed().collect(Collectors.toSet()));
    }
    for (Set<Integer> link : links) {
      Set<Integer> merged = link.stream().map(j -> groups[j]).collect(Collectors.toSet());
      Arrays.setAll(groups, j -> merged.contains(groups[j]) ? Collections.min(merged) : groups[j]);
    }
    return groups;
  }

  /** Whether some inputs cannot vary one at a time. */
  public boolean dependent() {
    return !rules.isEmpty() || Arrays.stream(groups()).distinct().count() < size();
  }

  private double[][] map(double[][] points, IntFunction<DoubleUnaryOperator> byInput) {
    double[][] mapped = new double[size()][];
    Arrays.setAll(mapped, j -> Arrays.stream(points[j]).map(byInput.apply(j)).toArray());
    return mapped;
  }
}
