package org.dgpnodes.expression;

import org.dgpnodes.core.Limits;

/**
 * Holds a tree to the limits. A short text can stand for a huge tree, because a chain of
 * comparisons repeats its middle, and a definition is repeated wherever it is named.
 */
final class Size {
  private Size() {}

  static void check(Expression expression, String subject) {
    count(expression, 0, 0, subject);
  }

  private static int count(Expression expression, int before, int depth, String subject) {
    Limits.FORMULA_TERMS.checkSoFar(before + 1, subject);
    Limits.FORMULA_DEPTH.checkSoFar(depth, subject);
    int count = before + 1;
    if (expression instanceof Expression.Operation operation) {
      for (Expression operand : operation.operands()) {
        count = count(operand, count, depth + 1, subject);
      }
    }
    return expression instanceof Expression.Statistic statistic
        ? count(statistic.operand(), count, depth + 1, subject)
        : count;
  }
}
