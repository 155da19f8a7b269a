package org.dgpnodes.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.dgpnodes.core.Spellings;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.Distribution;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.space.Scatter;
import org.dgpnodes.steps.Design;
import org.jspecify.annotations.Nullable;

/** The inputs of a study, and the rules between them. Each method returns new bounds. */
public final class Bounds {
  /** No inputs yet. Where bounds are optional, this stands for those of the runs or the model. */
  public static final Bounds NONE = new Bounds(List.of(), List.of(), List.of());

  private final List<Input> inputs;
  private final List<String> rules;

  /** What was ignored in the table that these came from. */
  private final List<String> warnings;

  private Bounds(List<Input> inputs, List<String> rules, List<String> warnings) {
    this.warnings = List.copyOf(warnings);
    this.inputs = List.copyOf(inputs);
    this.rules = List.copyOf(rules);
  }

  static Bounds of(InputSpace space) {
    return new Bounds(space.inputs(), space.ruleTexts(), List.of());
  }

  private Bounds becoming(InputSpace space) {
    return new Bounds(space.inputs(), space.ruleTexts(), warnings);
  }

  /**
   * From a table with the columns of a bounds file. Any other column is named in the warnings of
   * each call that takes these bounds.
   */
  public static Bounds of(DataTable table) {
    Result<InputSpace> read =
        Calls.run(
            Options.DEFAULTS,
            List.of(),
            (settings, work) -> BoundsTable.read(table.table, settings.base(), work.progress()));
    return new Bounds(read.value().inputs(), read.value().ruleTexts(), read.warnings());
  }

  public Bounds number(String name, double lower, double upper) {
    return stepped(name, lower, upper, 0);
  }

  /** A number that takes only the values lower, lower + step and so on. */
  public Bounds stepped(String name, double lower, double upper, double step) {
    return and(() -> new Input(name, lower, upper, step, false));
  }

  /** A number for which equal ratios count as equal distances. */
  public Bounds logarithmic(String name, double lower, double upper) {
    return and(() -> new Input(name, lower, upper, 0, true));
  }

  public Bounds category(String name, String... levels) {
    return and(() -> Input.category(name, Spellings.unified(List.of(levels))));
  }

  /**
   * Adds the input that says how finely the simulator works, from its coarsest level to the one
   * that counts. Without costs, they are measured from the runs' times.
   */
  public Bounds fidelity(String name, List<String> levels, double... costs) {
    return and(
        () ->
            Input.category(name, Spellings.unified(levels))
                .with(Scatter.NONE.with(Scatter.Role.FIDELITY))
                .costing(Arrays.stream(costs).boxed().toList()));
  }

  /** Says how one of the numbers scatters in service, by its own mean and standard deviation. */
  public Bounds scatter(String name, Choice.Distribution shape, double mean, double sd) {
    return changing(name, true, own -> own.with(distribution(shape, mean, sd)));
  }

  /** Says whether an input is chosen. Give this before the scatter of a design input. */
  public Bounds role(String name, Choice.Role role) {
    return changing(name, false, own -> own.with(Scatter.Role.valueOf(role.name())));
  }

  /** Gives a design input a tolerance either way, such as {@code 0.1} or {@code 2%}. */
  public Bounds tolerance(String name, Choice.Distribution shape, String tolerance) {
    return changing(
        name,
        true,
        own ->
            new Scatter(
                own.role(),
                distribution(shape, Double.NaN, Double.NaN),
                Scatter.Tolerance.parse(tolerance),
                own.truncation(),
                List.of(),
                own.correlations()));
  }

  /** Lets a number scatter as some measurements of it do. */
  public Bounds measured(String name, double... measurements) {
    return changing(
        name,
        true,
        own ->
            new Scatter(
                own.role(),
                null,
                null,
                own.truncation(),
                Arrays.stream(measurements).boxed().toList(),
                own.correlations()));
  }

  /**
   * Cuts a distribution off. An end may be infinite, and those of a design input are deviations.
   */
  public Bounds truncated(String name, double least, double most) {
    return changing(
        name,
        true,
        own ->
            new Scatter(
                own.role(),
                own.distribution(),
                own.tolerance(),
                Scatter.Range.of(least, most),
                own.measurements(),
                own.correlations()));
  }

  /**
   * Correlates two numbers by a Gaussian copula. All pairs are checked together when they are used.
   */
  public Bounds correlated(String name, String other, double correlation) {
    String partner = inputs.get(index(other, true)).name();
    return changing(
        name,
        true,
        own -> {
          Map<String, Double> pairs = new HashMap<>(own.correlations());
          pairs.put(partner, correlation);
          return own.with(pairs);
        });
  }

  private static Distribution distribution(Choice.Distribution shape, double mean, double sd) {
    return new Distribution(Distribution.Shape.valueOf(shape.name()), mean, sd);
  }

  private Bounds changing(String name, boolean number, UnaryOperator<Scatter> change) {
    int index = index(name, number);
    Input input = inputs.get(index);
    List<Input> changed = new ArrayList<>(inputs);
    changed.set(index, Calls.translated(() -> input.with(change.apply(input.scatter()))));
    return new Bounds(changed, rules, warnings);
  }

  private int index(String name, boolean number) {
    int index =
        inputs.stream()
            .map(input -> Spellings.composed(input.name()))
            .toList()
            .indexOf(Spellings.composed(name));
    if (index < 0 || (number && inputs.get(index).categorical())) {
      throw new IllegalArgumentException(
          "These bounds have no " + (number ? "number" : "input") + " named '" + name + "'.");
    }
    return index;
  }

  /** Adds a rule on the inputs named so far, such as {@code a * b <= 0.1}. */
  public Bounds where(String rule) {
    return Calls.translated(() -> becoming(space().where(List.of(rule))));
  }

  /** The bounds as a table, in the form of a bounds file. */
  public DataTable table() {
    return Calls.translated(() -> new DataTable(BoundsTable.write(space())));
  }

  /** A space-filling design, as {@code dgp design} makes it. */
  public Result<DataTable> design(Options options) {
    return Calls.run(
        options,
        Design.OPTIONS,
        (settings, work) -> new DataTable(Design.run(warned(work).space(), settings, work)));
  }

  void warn(Work work) {
    warnings.forEach(work.progress()::warn);
  }

  /** These bounds, once their warnings have been given. */
  Bounds warned(Work work) {
    warn(work);
    return this;
  }

  InputSpace space() {
    if (inputs.isEmpty()) {
      throw new IllegalArgumentException("These bounds have no input yet.");
    }
    JointDistribution.check(inputs);
    return new InputSpace(inputs).where(rules);
  }

  @Nullable InputSpace orNull() {
    return inputs.isEmpty() ? null : space();
  }

  private Bounds and(Supplier<Input> input) {
    List<Input> more = new ArrayList<>(inputs);
    more.add(Calls.translated(input));
    return Calls.translated(() -> becoming(new InputSpace(more).where(rules)));
  }
}
