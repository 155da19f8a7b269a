package org.dgpnodes.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.dgpnodes.curve.Feature;

/**
 * A formula or a condition, as a syntax tree. The value of a category is the index of its level,
 * and that of a condition is 1 or 0.
 */
public sealed interface Expression {
  /** A number. */
  record Constant(double value) implements Expression {}

  /** An input or a response, by its exact name. */
  record Variable(String name) implements Expression {}

  /** A number that is read off a curve. Its column has the feature's name. */
  record Reading(Feature feature) implements Expression {}

  /** An operator, with as many operands as its arity. */
  record Operation(Operator operator, List<Expression> operands) implements Expression {
    public Operation {
      operands = List.copyOf(operands);
      if (operands.size() != operator.arity()) {
        throw new IllegalArgumentException(operator + " has " + operands.size() + " operands.");
      }
    }

    public Operation(Operator operator, Expression... operands) {
      this(operator, List.of(operands));
    }
  }

  /**
   * A statistic of a formula or a condition, over the parts that are made to one design. It has no
   * value at a single point, so it must be {@link #resolved} before it is evaluated.
   *
   * @param level a quantile's probability, and else 0
   */
  record Statistic(Measure measure, Expression operand, double level) implements Expression {}

  /** Reads a formula whose value is a number. */
  static Expression number(String text, Scope scope) {
    return Parser.number(text, scope);
  }

  /** Reads a formula that is true or false. */
  static Expression condition(String text, Scope scope) {
    return Parser.condition(text, scope);
  }

  /**
   * The items of a list that has commas, semicolons or line breaks between them. Those within
   * brackets, quotation marks or a known name do not count.
   */
  static List<String> split(String text, Scope scope) {
    return Source.split(text, scope);
  }

  /** The variables and the curves, in the order of their first appearance. */
  default Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    addNames(this, names);
    return Collections.unmodifiableSet(names);
  }

  /** The statistics, in the order of their first appearance. */
  default List<Statistic> statistics() {
    if (this instanceof Operation operation) {
      return operation.operands().stream()
          .flatMap(each -> each.statistics().stream())
          .distinct()
          .toList();
    }
    return this instanceof Statistic statistic ? List.of(statistic) : List.of();
  }

  /** The features of curves, in the order of their first appearance. */
  default List<Feature> features() {
    if (this instanceof Operation operation) {
      return operation.operands().stream()
          .flatMap(each -> each.features().stream())
          .distinct()
          .toList();
    }
    if (this instanceof Statistic statistic) {
      return statistic.operand().features();
    }
    return this instanceof Reading reading ? List.of(reading.feature()) : List.of();
  }

  /** The variables that stand outside its statistics. */
  default Set<String> namesOutsideStatistics() {
    return resolved(
            statistics().stream().collect(Collectors.toMap(each -> each, each -> new Constant(0))))
        .names();
  }

  /** The same with its statistics replaced. */
  default Expression resolved(Map<Statistic, Expression> values) {
    if (this instanceof Operation operation) {
      return new Operation(
          operation.operator(),
          operation.operands().stream().map(each -> each.resolved(values)).toList());
    }
    return this instanceof Statistic statistic ? values.getOrDefault(statistic, this) : this;
  }

  /** For a condition, its opposite, wherever its formulas have values. */
  default Expression negated() {
    return Negation.of(this);
  }

  default boolean isCondition() {
    return this instanceof Operation operation && operation.operator().isCondition();
  }

  /** The same with some variables replaced. The replacements are not searched in their turn. */
  default Expression substitute(Map<String, Expression> replacements) {
    Expression whole = replaced(this, replacements);
    Size.check(whole, "With its definitions written out, a formula");
    return whole;
  }

  /** The parts that "and" joins at the top, or else the whole. */
  default List<Expression> conjuncts() {
    if (this instanceof Operation operation && operation.operator() == Operator.AND) {
      List<Expression> parts = new ArrayList<>(operation.operands().get(0).conjuncts());
      parts.addAll(operation.operands().get(1).conjuncts());
      return Collections.unmodifiableList(parts);
    }
    return List.of(this);
  }

  /**
   * The values at many points, in a new array. Each variable's column has {@code count} values, or
   * one that stands for them all.
   */
  default double[] evaluate(Function<String, double[]> columns, int count) {
    return Evaluator.evaluate(this, columns, count);
  }

  /** A function of one point, whose values are in this order. Threads may share it. */
  default ToDoubleFunction<double[]> compile(List<String> order) {
    return Evaluator.compile(this, order);
  }

  /**
   * For a condition, a number that is above 0 where it holds. Where it fails, the number is below
   * 0, or NaN. A part that names only {@code exact} variables gives 1e100 or -1e100.
   */
  default Expression margin(Set<String> exact) {
    return Margin.of(this, exact);
  }

  /** The text, for an expression that tests no category. */
  default String text() {
    return text(new Scope(List.copyOf(names()), Map.of()));
  }

  /** A text that has the same meaning when it is read in this scope. */
  default String text(Scope scope) {
    return Printer.text(this, scope);
  }

  private static void addNames(Expression expression, Set<String> names) {
    if (expression instanceof Variable variable) {
      names.add(variable.name());
    } else if (expression instanceof Reading reading) {
      names.add(reading.feature().curve());
    } else if (expression instanceof Statistic statistic) {
      addNames(statistic.operand(), names);
    } else if (expression instanceof Operation operation) {
      for (Expression operand : operation.operands()) {
        addNames(operand, names);
      }
    }
  }

  private static Expression replaced(Expression expression, Map<String, Expression> replacements) {
    if (expression instanceof Operation operation) {
      List<Expression> operands = new ArrayList<>();
      for (Expression operand : operation.operands()) {
        operands.add(replaced(operand, replacements));
      }
      return new Operation(operation.operator(), operands);
    }
    if (expression instanceof Statistic statistic) {
      return new Statistic(
          statistic.measure(), replaced(statistic.operand(), replacements), statistic.level());
    }
    return expression instanceof Variable variable
        ? replacements.getOrDefault(variable.name(), expression)
        : expression;
  }
}
