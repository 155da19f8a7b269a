package org.dgpnodes.surrogate;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Words;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.data.Schema;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Measure;
import org.dgpnodes.expression.Names;
import org.dgpnodes.expression.Operator;
import org.dgpnodes.expression.Scope;
import org.dgpnodes.space.InputSpace;

/** The names that a question to a model may use: its inputs, its responses and its definitions. */
public final class Vocabulary {
  /** In a question, and unless a column has it, this name is the share of the good parts. */
  public static final String YIELD = "yield";

  private final Schema schema;
  private final Map<String, List<String>> levels;
  private final List<Definition> definitions;
  private final List<String> numbers;
  private final Scope scope;
  private final Map<String, Expression> formulas = new HashMap<>();

  /** {@code levels} has those of each category, as far as they are known. */
  public Vocabulary(Schema schema, Map<String, List<String>> levels, List<Definition> definitions) {
    this(schema, levels, definitions, List.of());
  }

  /** {@code numbers} are the responses that are known not to be curves. */
  private Vocabulary(
      Schema schema,
      Map<String, List<String>> levels,
      List<Definition> definitions,
      List<String> numbers) {
    this.numbers = numbers;
    checkDistinct(schema);
    Limits.RESPONSES.check(definitions.size(), "The list of definitions");
    this.schema = schema;
    this.levels = Map.copyOf(levels);
    this.definitions = List.copyOf(definitions);
    Map<String, List<String>> categories = new LinkedHashMap<>();
    schema.inputs().stream()
        .filter(input -> !input.numeric())
        .forEach(
            input -> categories.put(input.name(), levels.getOrDefault(input.name(), List.of())));
    scope =
        new Scope(
                reported().all().stream().filter(name -> !categories.containsKey(name)).toList(),
                categories)
            .knowing(schema.curves().keySet(), plain());
    Map<String, Expression> written = new LinkedHashMap<>();
    for (Definition each : definitions) {
      if (schema.all().contains(each.name())) {
        throw new BadInputException(
            "The definition '"
                + each
                + "' has the name of "
                + (schema.responses().contains(each.name()) ? "a response" : "an input")
                + ". Give it another name.");
      }
      if (written.put(
              each.name(),
              explained(
                  "The definition of '" + each.name() + "'",
                  () -> Expression.number(each.formula(), scope)))
          != null) {
        throw new BadInputException("'" + each.name() + "' is defined twice.");
      }
    }
    writeOut(written);
  }

  /** Columns are found whatever their case, so a table could not say which of the two it has. */
  private static void checkDistinct(Schema schema) {
    for (String input : schema.inputNames()) {
      if (schema.curves().keySet().stream().anyMatch(input::equalsIgnoreCase)) {
        throw new BadInputException(
            "The input '"
                + input
                + "' has the name of a curve, but for its case. Give one of them another name.");
      }
    }
  }

  /** Where no column is a response yet, any of them may turn out to be a curve. */
  private List<String> plain() {
    return Stream.of(
            schema.responses().isEmpty() ? Stream.<String>empty() : schema.inputNames().stream(),
            definitions.stream().map(Definition::name),
            numbers.stream())
        .flatMap(names -> names)
        .toList();
  }

  /** That of a study, before anything is defined. */
  public static Vocabulary of(InputSpace space, List<String> responses) {
    return new Vocabulary(
        new Schema(space.headings(), responses), space.scope().categories(), List.of());
  }

  /** Definitions may use each other in any order, but not in a circle. */
  private void writeOut(Map<String, Expression> waiting) {
    while (!waiting.isEmpty()) {
      String ready =
          waiting.entrySet().stream()
              .filter(each -> Collections.disjoint(each.getValue().names(), waiting.keySet()))
              .map(Map.Entry::getKey)
              .findFirst()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "The definition of "
                              + Words.and(waiting.keySet().stream())
                              + " goes round in a circle."));
      formulas.put(ready, writtenOut(Objects.requireNonNull(waiting.remove(ready))));
    }
  }

  public Schema schema() {
    return schema;
  }

  public List<Definition> definitions() {
    return definitions;
  }

  /** The same columns, with the defined responses after the others. */
  public Schema reported() {
    return schema.with(
        Stream.concat(schema.responses().stream(), definitions.stream().map(Definition::name))
            .toList());
  }

  /** The same with further definitions, which replace those of the same names. */
  public Vocabulary defining(List<Definition> more) {
    List<String> names = more.stream().map(Definition::name).toList();
    return with(
        Stream.concat(
                definitions.stream().filter(each -> !names.contains(each.name())), more.stream())
            .toList());
  }

  Vocabulary with(List<Definition> others) {
    return new Vocabulary(schema, levels, others, numbers);
  }

  Vocabulary with(Schema other) {
    return new Vocabulary(other, levels, definitions, numbers);
  }

  /** The same once runs have shown which responses are curves, and which are numbers. */
  Vocabulary knowing(Map<String, List<Double>> curves, List<String> others) {
    return curves.equals(schema.curves()) && others.equals(numbers)
        ? this
        : new Vocabulary(
            new Schema(schema.inputs(), schema.responses(), curves), levels, definitions, others);
  }

  /** Whether a quantity is a whole curve, and so no number. */
  public boolean isCurve(Quantity quantity) {
    return quantity.isResponse() && schema.curves().containsKey(quantity.responses().get(0));
  }

  /** The responses that are numbers, fitted or defined. */
  public List<Quantity> numbers() {
    return named("").stream().filter(each -> !isCurve(each)).toList();
  }

  /** Fails if the quantity is a whole curve. */
  public Quantity number(Quantity quantity) {
    if (isCurve(quantity)) {
      throw Feature.needed(quantity.name());
    }
    return quantity;
  }

  /** The defined responses. */
  public List<Quantity> defined() {
    return definitions.stream().map(each -> quantity(each.name())).toList();
  }

  /** The responses, fitted or defined, that a setting names, or all if it names none. */
  public List<Quantity> named(String setting) {
    return reported().responses(setting).stream().map(this::quantity).toList();
  }

  /** A response, a definition or a formula. */
  public Quantity quantity(String text) {
    return quantity(text, scope);
  }

  private Quantity quantity(String text, Scope names) {
    Expression formula =
        names.numbers().contains(text)
            ? new Expression.Variable(text)
            : Expression.number(text, names);
    if (formula.names().isEmpty()) {
      throw new BadInputException("The formula '" + text + "' names no response and no input.");
    }
    return quantity(
        formula instanceof Expression.Variable variable ? variable.name() : text, formula);
  }

  Quantity quantity(String name, Expression written) {
    Expression formula = writtenOut(written);
    formula.features().forEach(each -> each.checkWithin(schema.abscissae(each.curve())));
    return new Quantity(
        name, formula, formula.names().stream().filter(schema.responses()::contains).toList());
  }

  /**
   * The objectives in a list. A dialog or the API saves the list as CSV, which may put a whole
   * formula in quotation marks.
   */
  public List<Quantity> quantities(String list) {
    return Expression.split(list, questionScope()).stream()
        .map(
            item -> {
              boolean quoted =
                  item.length() > 1
                      && item.startsWith("\"")
                      && item.endsWith("\"")
                      && !item.substring(1, item.length() - 1).replace("\"\"", "").contains("\"");
              return quantity(
                  quoted ? item.substring(1, item.length() - 1).replace("\"\"", "\"") : item,
                  questionScope());
            })
        .toList();
  }

  static Expression condition(String text, Scope scope) {
    return explained("The requirement", () -> Expression.condition(text, scope));
  }

  Scope scope() {
    return scope;
  }

  /** The names of objectives and requirements. */
  Scope questionScope() {
    return forQuestions(scope);
  }

  /** Some names, with what only objectives and requirements may have. */
  public static Scope forQuestions(Scope names) {
    return (Names.find(names.names(), YIELD) < 0 ? names.with(List.of(YIELD)) : names)
        .withStatistics();
  }

  /** Whether a formula names the yield, which has not been given its meaning yet. */
  boolean lacksYield(Expression formula) {
    return formula.names().contains(YIELD) && !scope.names().contains(YIELD);
  }

  /** The same, where the yield is the chance of meeting some conditions together. */
  Vocabulary withYield(List<Expression> conditions) {
    Vocabulary copy = with(definitions);
    conditions.stream()
        .filter(any -> Names.find(scope.names(), YIELD) < 0)
        .reduce((one, other) -> new Expression.Operation(Operator.AND, one, other))
        .ifPresent(
            all -> copy.formulas.put(YIELD, new Expression.Statistic(Measure.CHANCE, all, 0)));
    return copy;
  }

  /**
   * Conditions on inputs and responses, as requirements. A formula goes by its definition's name.
   */
  List<Requirement> requirements(List<Expression> conditions) {
    return RequirementReader.read(
        conditions.stream()
            .flatMap(each -> each.conjuncts().stream())
            .map(each -> named(each).text(scope))
            .toList(),
        this);
  }

  private Expression named(Expression formula) {
    for (Definition each : definitions) {
      if (formula instanceof Expression.Operation && formula.equals(formulas.get(each.name()))) {
        return new Expression.Variable(each.name());
      }
    }
    return formula instanceof Expression.Operation operation
        ? new Expression.Operation(
            operation.operator(), operation.operands().stream().map(this::named).toList())
        : formula;
  }

  Expression writtenOut(Expression written) {
    return written.substitute(formulas);
  }

  /** Says which of the user's texts could not be read. */
  static <T> T explained(String what, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (BadInputException e) {
      throw new BadInputException(what + " is refused. " + e.getMessage(), e);
    }
  }
}
