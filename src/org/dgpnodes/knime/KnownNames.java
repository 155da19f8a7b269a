package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Scope;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.simulate.Benchmark;
import org.dgpnodes.simulate.fmu.FmuOutput;
import org.dgpnodes.simulate.read.ResponseRule;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.Rule;
import org.dgpnodes.space.ScatterCells;
import org.dgpnodes.steps.Define;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Fmus;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.steps.Update;
import org.dgpnodes.surrogate.Definition;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.table.Heading;

/**
 * The names that a dialog's formulas may use, as far as its ports and its own fields tell.
 *
 * @param inputs for a table, all its columns
 * @param held the definitions that the model holds
 * @param defined the names of those, and of the definitions in the dialog
 * @param scatters whether some input has a role by which it scatters, so that statistics are
 *     offered
 * @param curves those of the names that are known to be curves
 */
record KnownNames(
    Scope inputs,
    List<String> responses,
    List<Definition> held,
    List<String> defined,
    Extent extent,
    boolean scatters,
    List<String> curves) {
  KnownNames(
      Scope inputs,
      List<String> responses,
      List<Definition> held,
      List<String> defined,
      Extent extent) {
    this(inputs, responses, held, defined, extent, false, List.of());
  }

  /** The options that bring names in. */
  static final List<Option<?>> SOURCES =
      List.of(
          Design.BENCHMARK,
          Design.BOUNDS,
          External.READ,
          Fmus.FILE,
          Fmus.OUTPUT,
          Define.RESPONSES,
          Update.ADDED,
          QuestionOptions.DEFINE);

  private static final Scope EMPTY = new Scope(List.of(), Map.of());

  static final KnownNames NONE =
      new KnownNames(EMPTY, List.of(), List.of(), List.of(), Extent.SOME);

  /** How much is known. */
  enum Extent {
    /** There may be other names. */
    SOME,
    /** There are no others, but which of them are responses is not yet decided. */
    NAMES,
    /** There are no others, and each has its role. */
    ROLES
  }

  /** What a node's first port gives. With bounds among the options, it is the port for those. */
  static KnownNames fromPorts(List<Option<?>> options, Specs in) {
    KnownNames names = atFirstPort(options, in);
    return new KnownNames(
        names.inputs,
        names.responses,
        names.held,
        names.defined,
        names.extent,
        in.scatters(),
        names.curves);
  }

  private static KnownNames atFirstPort(List<Option<?>> options, Specs in) {
    if (options.contains(Design.BOUNDS)) {
      return in.wired(0) ? ofBounds(in) : NONE.knowing(Extent.ROLES);
    }
    if (in.isTable(0)) {
      TableCurves curves = TableCurves.at(in, 0);
      List<Heading> headings =
          Stream.concat(
                  Heading.numbers(curves.wide()).stream(),
                  curves.asResults(in.headings(0)).stream())
              .toList();
      // Whether a Boolean is a number or a category is decided only when the model is fitted.
      boolean settled = in.headings(0).equals(in.headingsWithBooleansAsText(0));
      return new KnownNames(
          scope(without(headings, TableSpecs.booleans(in.table(0)))),
          List.of(),
          List.of(),
          List.of(),
          settled ? Extent.NAMES : Extent.SOME,
          false,
          curves.all());
    }
    return in.known(0).map(KnownNames::of).orElse(NONE);
  }

  static KnownNames of(Outline model) {
    List<Definition> held = model.vocabulary().definitions();
    return new KnownNames(
        scope(model.schema().inputs()),
        model.schema().responses(),
        held,
        held.stream().map(Definition::name).toList(),
        Extent.ROLES,
        false,
        List.copyOf(model.schema().curves().keySet()));
  }

  KnownNames knowing(Extent other) {
    return new KnownNames(inputs, responses, held, defined, other, scatters, curves);
  }

  /** These names, with those that the fields of a page bring in. They may be half typed. */
  KnownNames and(List<Option<?>> options, JsonNode values) {
    List<String> all = new ArrayList<>(responses);
    boolean ofFmu = FmuPicker.isChosen(values);
    Optional<List<FmuOutput>> outputs = new FmuPicker(options).outputs(values);
    outputs.orElse(List.of()).forEach(output -> all.add(output.name()));
    // Without a rule for reading it, a study's response is the program's last number.
    boolean unread =
        options.contains(External.READ)
            && Fields.text(External.READ, values.path(External.READ.key()))
                .equals(External.READ.defaultText());
    for (Option<?> grid :
        ofFmu && unread ? List.<Option<?>>of() : List.of(External.READ, Define.RESPONSES)) {
      values.path(grid.key()).forEach(row -> all.add(cell(row, "name")));
    }
    if ((unread && !ofFmu) || options.contains(Update.ADDED)) {
      values.path(Fit.RESPONSE.key()).forEach(chosen -> all.add(chosen.asText("")));
    }
    String formulas = values.path(QuestionOptions.DEFINE.key()).asText("");
    return new KnownNames(
        extent == Extent.ROLES && inputs.equals(EMPTY) ? typedInputs(values) : inputs,
        distinct(all.stream()),
        held,
        distinct(
            Stream.concat(
                QuestionOptions.isNone(formulas) ? Stream.empty() : defined.stream(),
                Rule.split(formulas).stream().flatMap(line -> definedBy(line).stream()))),
        ofFmu && outputs.isEmpty() ? Extent.SOME : extent,
        scatters
            || values
                .path(Design.BOUNDS.key())
                .valueStream()
                .map(row -> cell(row, ScatterCells.ROLE))
                .anyMatch(role -> !role.isEmpty() && ScatterCells.ROLES.contains(role)),
        distinct(
            Stream.of(
                    curves.stream(),
                    typedCurves(values),
                    outputs.orElse(List.of()).stream()
                        .filter(FmuOutput::curve)
                        .map(FmuOutput::name))
                .flatMap(names -> names)));
  }

  /** The curves of a page's reading rules, and of its responses such as "v against time". */
  private Stream<String> typedCurves(JsonNode values) {
    return Stream.concat(
        values
            .path(External.READ.key())
            .valueStream()
            .filter(row -> cell(row, "method").equals(Options.word(ResponseRule.Method.CURVE)))
            .map(row -> cell(row, "name")),
        values
            .path(Fit.RESPONSE.key())
            .valueStream()
            .filter(chosen -> !inputs.names().contains(chosen.asText("")))
            .map(chosen -> Curve.AGAINST.matcher(chosen.asText("")))
            .filter(Matcher::matches)
            .map(parts -> parts.group(1)));
  }

  /** The responses, fitted or defined. */
  List<String> quantities() {
    return distinct(Stream.concat(responses.stream(), defined.stream()));
  }

  /** Those, and the inputs that are numbers. A curve is among them, for its features. */
  List<String> numbers() {
    return distinct(Stream.concat(quantities().stream(), inputs.numbers().stream()));
  }

  /** Some names, with the features that take no argument in the place of each curve. */
  List<String> withFeatures(List<String> some) {
    return some.stream()
        .flatMap(name -> curves.contains(name) ? features(name) : Stream.of(name))
        .toList();
  }

  private static Stream<String> features(String curve) {
    return Arrays.stream(Feature.Kind.values())
        .filter(kind -> kind.needs().isEmpty())
        .map(kind -> kind.word() + "(" + new Expression.Variable(curve).text() + ")");
  }

  static List<Heading> headings(Scope scope) {
    return scope.names().stream()
        .map(name -> new Heading(name, !scope.categories().containsKey(name)))
        .toList();
  }

  private static KnownNames ofBounds(Specs in) {
    try {
      return in.bounds(0)
          .map(InputSpace::scope)
          .map(scope -> new KnownNames(scope, List.of(), List.of(), List.of(), Extent.ROLES))
          .orElse(NONE);
    } catch (BadInputException shownOnTheNode) {
      return NONE;
    }
  }

  private static Scope typedInputs(JsonNode values) {
    String benchmark = values.path(Design.BENCHMARK.key()).asText("");
    if (Options.words(Benchmark.class).contains(benchmark)) {
      return Options.constant(benchmark, Benchmark.class).space().scope();
    }
    List<String> numbers = new ArrayList<>();
    Map<String, List<String>> categories = new LinkedHashMap<>();
    for (JsonNode row : values.path(Design.BOUNDS.key())) {
      List<String> levels = distinct(Arrays.stream(cell(row, "levels").split("\\|", -1)));
      if (levels.isEmpty()) {
        numbers.add(cell(row, "name"));
      } else if (!cell(row, "name").isEmpty()) {
        categories.put(cell(row, "name"), levels.stream().map(String::strip).toList());
      }
    }
    return new Scope(distinct(numbers.stream()), categories);
  }

  private static Scope scope(List<Heading> columns) {
    Map<String, List<String>> categories = new LinkedHashMap<>();
    columns.stream()
        .filter(column -> !column.numeric())
        .forEach(column -> categories.put(column.name(), List.of()));
    return new Scope(Heading.names(columns.stream().filter(Heading::numeric).toList()), categories);
  }

  private static List<Heading> without(List<Heading> columns, List<String> names) {
    return columns.stream().filter(column -> !names.contains(column.name())).toList();
  }

  private static Optional<String> definedBy(String line) {
    try {
      return Optional.of(Definition.parse(line).name());
    } catch (BadInputException stillBeingTyped) {
      return Optional.empty();
    }
  }

  private static String cell(JsonNode row, String column) {
    return row.path(column).asText("").strip();
  }

  private static List<String> distinct(Stream<String> names) {
    return names.filter(name -> !name.isBlank()).distinct().toList();
  }
}
