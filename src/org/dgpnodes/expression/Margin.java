package org.dgpnodes.expression;

import java.util.EnumSet;
import java.util.Set;
import org.dgpnodes.expression.Expression.Constant;
import org.dgpnodes.expression.Expression.Operation;

/** Turns a condition into the amount by which it holds. */
final class Margin {
  private static final Constant HOLDS = new Constant(1e100);
  private static final Constant FAILS = new Constant(-1e100);

  /** The operators that are not defined for all finite operands. */
  private static final Set<Operator> PARTIAL =
      EnumSet.of(
          Operator.DIVIDE,
          Operator.POWER,
          Operator.SQRT,
          Operator.LOG,
          Operator.LOG10,
          Operator.ASIN,
          Operator.ACOS);

  private static final Set<Operator> STRICT =
      EnumSet.of(Operator.LESS, Operator.GREATER, Operator.UNEQUAL);

  private Margin() {}

  static Expression of(Expression condition, Set<String> exact) {
    return of(condition, exact, true);
  }

  /** {@code required} says that the whole holds only if this part does. */
  private static Expression of(Expression condition, Set<String> exact, boolean required) {
    if (!(condition instanceof Operation operation) || !condition.isCondition()) {
      throw new IllegalArgumentException("Only a condition has a margin.");
    }
    if (exact.containsAll(condition.names())) {
      return new Operation(Operator.IF, condition, HOLDS, FAILS);
    }
    Expression a = operation.operands().get(0);
    if (operation.operator() == Operator.NOT) {
      return new Operation(Operator.NEGATE, of(a, exact, false));
    }
    Expression b = operation.operands().get(1);
    return switch (operation.operator()) {
      case AND -> new Operation(Operator.MIN, of(a, exact, required), of(b, exact, required));
      case OR -> new Operation(Operator.MAX, of(a, exact, false), of(b, exact, false));
      default -> {
        Expression gap = gap(operation.operator(), a, b);
        // A NaN would spread through the maximum, although another alternative holds.
        yield required || !isPartial(gap)
            ? gap
            : new Operation(Operator.IF, new Operation(Operator.EQUAL, gap, gap), gap, FAILS);
      }
    };
  }

  /**
   * Equal sides give a gap that is just off 0, so that its sign tells whether the comparison holds.
   */
  private static Expression gap(Operator comparison, Expression a, Expression b) {
    Expression excess = new Operation(Operator.SUBTRACT, a, b);
    Expression room =
        switch (comparison) {
          case LESS, AT_MOST -> new Operation(Operator.SUBTRACT, b, a);
          case EQUAL -> new Operation(Operator.NEGATE, new Operation(Operator.ABS, excess));
          case UNEQUAL -> new Operation(Operator.ABS, excess);
          default -> excess;
        };
    return new Operation(
        STRICT.contains(comparison) ? Operator.SUBTRACT : Operator.ADD,
        room,
        new Constant(Double.MIN_NORMAL));
  }

  private static boolean isPartial(Expression expression) {
    boolean partial = false;
    if (expression instanceof Operation operation) {
      partial = PARTIAL.contains(operation.operator());
      for (Expression operand : operation.operands()) {
        partial = partial || isPartial(operand);
      }
    }
    return partial;
  }
}
