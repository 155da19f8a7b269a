package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Expression.Constant;
import org.dgpnodes.expression.Expression.Operation;
import org.dgpnodes.expression.Operator;

/**
 * Takes a rule apart into the linear equalities, which are solved, and the rest, which is tested.
 *
 * <p>Each "not" is moved down to the comparisons, so a point at which a formula has no finite value
 * is forbidden however the rule is phrased.
 */
final class RuleParts {
  /** Sides that differ by less than this share count as equal, so that 0.1 + 0.2 is at most 0.3. */
  private static final double ROUNDING = 1e-12;

  private static final int PROBES = 64;

  private final List<Input> inputs;
  private final List<String> names;
  private final List<LinearEquality> equalities = new ArrayList<>();
  private final Set<Expression> solved = new HashSet<>();

  /**
   * A part of a rule.
   *
   * @param test the condition, with its allowance for rounding
   * @param violation 0 where all but the linear equalities hold. It grows with the distance from
   *     there, which lets a search find even a tiny allowed region
   */
  record Part(Expression test, ToDoubleFunction<double[]> violation) {}

  RuleParts(List<Input> inputs) {
    this.inputs = inputs;
    names = inputs.stream().map(Input::name).toList();
  }

  /** The linear equalities that were met so far. */
  List<LinearEquality> equalities() {
    return equalities;
  }

  /** A required equality is solved, so it needs no atom. */
  List<AtomSearch.Atom> atoms(Expression condition) {
    return condition.conjuncts().stream()
        .filter(part -> !solved.contains(part))
        .flatMap(part -> new AtomSearch(inputs).in(part).stream())
        .distinct()
        .toList();
  }

  Part of(Expression condition) {
    return part(condition, false, true);
  }

  /** {@code required} says that the whole rule holds only if this part does. */
  private Part part(Expression condition, boolean negated, boolean required) {
    Operator operator = ((Operation) condition).operator();
    List<Expression> operands = ((Operation) condition).operands();
    if (operator == Operator.NOT) {
      return part(operands.get(0), !negated, required);
    }
    if (operator.isComparison()) {
      return comparison(
          operands.get(0), negated ? opposite(operator) : operator, operands.get(1), required);
    }
    boolean both = (operator == Operator.AND) != negated;
    Part first = part(operands.get(0), negated, required && both);
    Part second = part(operands.get(1), negated, required && both);
    ToDoubleFunction<double[]> a = first.violation();
    ToDoubleFunction<double[]> b = second.violation();
    return new Part(
        new Operation(both ? Operator.AND : Operator.OR, first.test(), second.test()),
        both
            ? point -> a.applyAsDouble(point) + b.applyAsDouble(point)
            : point -> Math.min(a.applyAsDouble(point), b.applyAsDouble(point)));
  }

  private static Operator opposite(Operator comparison) {
    return switch (comparison) {
      case LESS -> Operator.AT_LEAST;
      case AT_MOST -> Operator.GREATER;
      case GREATER -> Operator.AT_MOST;
      case AT_LEAST -> Operator.LESS;
      case EQUAL -> Operator.UNEQUAL;
      default -> Operator.EQUAL;
    };
  }

  private Part comparison(Expression a, Operator operator, Expression b, boolean required) {
    if (a instanceof Expression.Variable variable && input(variable.name()).categorical()) {
      Expression test = new Operation(operator, a, b);
      ToDoubleFunction<double[]> holds = test.compile(names);
      return new Part(test, point -> 1 - holds.applyAsDouble(point));
    }
    Expression difference = new Operation(Operator.SUBTRACT, a, b);
    if (operator == Operator.EQUAL) {
      Optional<LinearEquality> linear =
          required ? LinearEquality.of(difference, inputs) : Optional.empty();
      if (linear.isPresent()) {
        equalities.add(linear.get());
        solved.add(new Operation(operator, a, b));
        Expression allowance = new Constant(linear.get().allowance());
        return new Part(new Operation(Operator.AT_MOST, abs(difference), allowance), point -> 0);
      }
      checkCanHold(new Operation(operator, a, b));
    }
    Expression test = tolerant(operator, difference);
    ToDoubleFunction<double[]> holds = test.compile(names);
    ToDoubleFunction<double[]> gap = difference.compile(names);
    double typical = typicalSize(gap);
    return new Part(
        test,
        point ->
            holds.applyAsDouble(point) == 1 ? 0 : distance(gap.applyAsDouble(point) / typical));
  }

  /** An equality that is not solved can be met only by steps, by a count or at an atom. */
  private void checkCanHold(Operation equality) {
    if (!isContinuous(equality) || !new AtomSearch(inputs).of(equality).isEmpty()) {
      return;
    }
    if (equality.operands().get(0) instanceof Expression.Variable variable
        && equality.operands().get(1) instanceof Constant constant) {
      throw new BadInputException(
          "'"
              + variable.name()
              + "' can never be "
              + Numbers.exact(constant.value())
              + ", which lies outside its bounds. Widen them to that value, and let the rule"
              + " exclude the gap, as in a = 0 or a >= 0.1");
    }
    throw new BadInputException(
        "an equality between continuous inputs must be linear, such as a + 2 * b = 1. Among several"
            + " alternatives it must be an input and a number, as in a = 0 or b = 0.3. Use <= and"
            + " >= to allow a narrow band instead");
  }

  /** Whether a continuous input has a part in it, other than through the test of an "if". */
  private boolean isContinuous(Expression formula) {
    if (formula instanceof Operation operation) {
      return operation.operands().stream()
          .skip(operation.operator() == Operator.IF ? 1 : 0)
          .anyMatch(this::isContinuous);
    }
    return formula instanceof Expression.Variable variable && input(variable.name()).step() == 0;
  }

  /** Gaps are added and compared with each other, so each is measured against its median. */
  private double typicalSize(ToDoubleFunction<double[]> gap) {
    double[] sizes =
        Input.randomPoints(inputs, Seeds.stream(0, "typical gap"))
            .limit(PROBES)
            .mapToDouble(point -> Math.abs(gap.applyAsDouble(point)))
            .filter(size -> size > 0 && Double.isFinite(size))
            .sorted()
            .toArray();
    return sizes.length == 0 ? 1 : sizes[sizes.length / 2];
  }

  private static double distance(double gap) {
    return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : Math.max(Math.abs(gap), ROUNDING);
  }

  /** Compares a difference with 0. An infinite one gives NaN, and so fails every comparison. */
  private static Expression tolerant(Operator comparison, Expression difference) {
    Expression share =
        new Operation(
            Operator.DIVIDE,
            difference,
            new Operation(Operator.MAX, magnitude(difference), new Constant(Double.MIN_NORMAL)));
    Constant above = new Constant(ROUNDING);
    return switch (comparison) {
      case AT_MOST, GREATER -> new Operation(comparison, share, above);
      case AT_LEAST, LESS -> new Operation(comparison, share, new Constant(-ROUNDING));
      case EQUAL -> new Operation(Operator.AT_MOST, abs(share), above);
      default -> new Operation(Operator.GREATER, abs(share), above);
    };
  }

  /**
   * The size that a formula would have if none of its terms cancelled. Its rounding error is in
   * proportion to that, in any units and on whichever side of the rule a term is written.
   */
  private static Expression magnitude(Expression formula) {
    if (!(formula instanceof Operation operation)) {
      return abs(formula);
    }
    Expression a = operation.operands().get(0);
    Expression z = operation.operands().get(operation.operands().size() - 1);
    return switch (operation.operator()) {
      case ADD, SUBTRACT -> new Operation(Operator.ADD, magnitude(a), magnitude(z));
      case MULTIPLY -> new Operation(Operator.MULTIPLY, magnitude(a), magnitude(z));
      case DIVIDE -> new Operation(Operator.DIVIDE, magnitude(a), abs(z));
      case NEGATE, ABS -> magnitude(a);
      default -> abs(formula);
    };
  }

  private static Expression abs(Expression formula) {
    return formula instanceof Constant constant
        ? new Constant(Math.abs(constant.value()))
        : new Operation(Operator.ABS, formula);
  }

  private Input input(String name) {
    return inputs.get(names.indexOf(name));
  }
}
