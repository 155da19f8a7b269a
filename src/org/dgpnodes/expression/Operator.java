package org.dgpnodes.expression;

/**
 * What an {@link Expression.Operation} does. Arithmetic is that of IEEE 754. A condition is 1 or 0,
 * and every comparison with NaN is 0.
 */
public enum Operator {
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  POWER(2),
  NEGATE(1),
  MIN(2),
  MAX(2),
  ABS(1),
  SQRT(1),
  EXP(1),
  /** The natural logarithm. */
  LOG(1),
  LOG10(1),
  SIN(1),
  COS(1),
  TAN(1),
  ASIN(1),
  ACOS(1),
  ATAN(1),
  FLOOR(1),
  CEIL(1),
  /** Halves are rounded away from 0, as in a spreadsheet. */
  ROUND(1),
  /** The second operand where the first holds, and else the third. */
  IF(3),
  LESS(2),
  AT_MOST(2),
  GREATER(2),
  AT_LEAST(2),
  EQUAL(2),
  UNEQUAL(2),
  AND(2),
  OR(2),
  NOT(1);

  private final int arity;

  Operator(int arity) {
    this.arity = arity;
  }

  /** The number of its operands. */
  public int arity() {
    return arity;
  }

  public boolean isComparison() {
    return switch (this) {
      case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> true;
      default -> false;
    };
  }

  public boolean isCondition() {
    return isComparison() || this == AND || this == OR || this == NOT;
  }

  /** The value of an operator that has one operand. */
  double apply(double a) {
    return switch (this) {
      case NEGATE -> -a;
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case LOG10 -> Math.log10(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case ROUND -> Math.copySign(Math.floor(Math.abs(a) + 0.5), a);
      case NOT -> truth(a == 0);
      default -> throw new IllegalStateException(this + " does not take one operand.");
    };
  }

  /** The value of an operator that has two operands. */
  double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      default -> truth(holds(a, b));
    };
  }

  private boolean holds(double a, double b) {
    return switch (this) {
      case LESS -> a < b;
      case AT_MOST -> a <= b;
      case GREATER -> a > b;
      case AT_LEAST -> a >= b;
      case EQUAL -> a == b;
      case UNEQUAL -> a < b || a > b;
      case AND -> a != 0 && b != 0;
      case OR -> a != 0 || b != 0;
      default -> throw new IllegalStateException(this + " does not take two operands.");
    };
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
