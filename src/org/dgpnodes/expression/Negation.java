package org.dgpnodes.expression;

import java.util.Map;
import org.dgpnodes.expression.Expression.Operation;

/** Turns a condition into its opposite by De Morgan's laws, so that limits stay limits. */
final class Negation {
  private static final Map<Operator, Operator> OPPOSITES =
      Map.of(
          Operator.LESS, Operator.AT_LEAST,
          Operator.AT_LEAST, Operator.LESS,
          Operator.GREATER, Operator.AT_MOST,
          Operator.AT_MOST, Operator.GREATER,
          Operator.EQUAL, Operator.UNEQUAL,
          Operator.UNEQUAL, Operator.EQUAL,
          Operator.AND, Operator.OR,
          Operator.OR, Operator.AND);

  private Negation() {}

  static Expression of(Expression condition) {
    Operation operation = (Operation) condition;
    Operator opposite = OPPOSITES.get(operation.operator());
    if (opposite == null) {
      return operation.operands().get(0);
    }
    return new Operation(
        opposite,
        opposite.isComparison()
            ? operation.operands()
            : operation.operands().stream().map(Negation::of).toList());
  }
}
