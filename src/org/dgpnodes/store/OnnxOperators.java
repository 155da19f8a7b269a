package org.dgpnodes.store;

import java.util.List;
import java.util.function.Function;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Operator;
import org.dgpnodes.store.OnnxGraph.Tensor;

/**
 * Adds an expression to a graph, with the meaning that {@link Operator} gives it. ONNX Runtime has
 * no kernels in doubles for most trigonometric functions, older versions have none for rounding,
 * and its Min and Max may drop a NaN. So all of those are built from operators that it does have.
 */
record OnnxOperators(OnnxGraph graph) {
  /** From here on, every double is a whole number. */
  private static final double WHOLE = 0x1p52;

  /** Beyond this, the arctangent is π/2 to the last digit. */
  private static final double STEEP = 1e100;

  /** An angle is halved to below π/32, where this many terms of the series leave under 1e-17. */
  private static final int HALVINGS = 4;

  private static final int TERMS = 8;

  Tensor evaluate(Expression expression, Function<String, Tensor> variables) {
    if (expression instanceof Expression.Constant constant) {
      return graph.scalar(constant.value());
    }
    if (expression instanceof Expression.Variable variable) {
      return variables.apply(variable.name());
    }
    Expression.Operation operation = (Expression.Operation) expression;
    Tensor[] operands = new Tensor[operation.operands().size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = evaluate(operation.operands().get(i), variables);
    }
    return apply(operation.operator(), List.of(operands));
  }

  /** 1 where a value is neither infinite nor NaN, and 0 elsewhere. */
  Tensor finite(Tensor a) {
    return a.abs().lessThan(graph.scalar(Double.POSITIVE_INFINITY));
  }

  private Tensor apply(Operator operator, List<Tensor> operands) {
    Tensor a = operands.get(0);
    return switch (operator.arity()) {
      case 1 -> unary(operator, a);
      case 2 -> binary(operator, a, operands.get(1));
      default -> a.choose(operands.get(1), operands.get(2));
    };
  }

  private Tensor unary(Operator operator, Tensor a) {
    return switch (operator) {
      case NEGATE -> a.times(-1);
      case ABS -> a.abs();
      case SQRT -> a.sqrt();
      case EXP -> a.exp();
      case LOG -> a.log();
      case LOG10 -> log10(a);
      case SIN -> a.sin();
      case COS -> cos(a);
      case TAN -> a.sin().over(cos(a));
      case ASIN -> atan(a.over(fromOne(a).times(a.plus(1)).sqrt()));
      case ACOS -> atan(fromOne(a).over(a.plus(1)).sqrt()).times(2);
      case ATAN -> atan(a);
      case FLOOR -> floor(a);
      case CEIL -> floor(a.times(-1)).times(-1);
      case ROUND -> round(a);
      case NOT -> not(a);
      default -> throw new IllegalStateException(operator + " does not take one operand.");
    };
  }

  private Tensor binary(Operator operator, Tensor a, Tensor b) {
    return switch (operator) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.over(b);
      case POWER -> power(a, b);
      case MIN -> a.lessThan(b).choose(a, a.equalTo(a).choose(b, a));
      case MAX -> b.lessThan(a).choose(a, a.equalTo(a).choose(b, a));
      case LESS -> a.lessThan(b);
      case AT_MOST -> a.lessThan(b).plus(a.equalTo(b));
      case GREATER -> b.lessThan(a);
      case AT_LEAST -> b.lessThan(a).plus(a.equalTo(b));
      case EQUAL -> a.equalTo(b);
      case UNEQUAL -> a.lessThan(b).plus(b.lessThan(a));
      case AND -> not(not(a).plus(not(b)));
      case OR -> not(not(a).times(not(b)));
      default -> throw new IllegalStateException(operator + " does not take two operands.");
    };
  }

  private Tensor not(Tensor a) {
    return a.equalTo(graph.scalar(0));
  }

  private Tensor fromOne(Tensor a) {
    return graph.scalar(1).minus(a);
  }

  /** In C, ±1 to a power that is not finite is 1. In Java it is NaN. */
  private Tensor power(Tensor a, Tensor b) {
    return a.abs()
        .equalTo(graph.scalar(1))
        .times(not(finite(b)))
        .choose(graph.scalar(Double.NaN), a.power(b));
  }

  /** It is exact at the powers of ten, or else floor(log10(1000)) would be 2. */
  private Tensor log10(Tensor a) {
    Tensor rough = a.log().over(graph.scalar(Math.log(10)));
    Tensor whole = round(rough);
    return graph.scalar(10).power(whole).equalTo(a).choose(whole, rough);
  }

  /** As sin 2a / 2 sin a, which keeps its digits near the zeros, unlike sin(a + π/2). */
  private Tensor cos(Tensor a) {
    return not(a).choose(graph.scalar(1), within(a.times(2).sin().over(a.sin().times(2)), 1));
  }

  /** By tan(x/2) = tan x / (1 + √(1 + tan² x)), and then Gregory's series. */
  private Tensor atan(Tensor a) {
    Tensor tangent = within(a, STEEP);
    for (int i = 0; i < HALVINGS; i++) {
      tangent = tangent.over(tangent.times(tangent).plus(1).sqrt().plus(1));
    }
    Tensor square = tangent.times(tangent);
    Tensor sum = graph.scalar(1.0 / (2 * TERMS - 1));
    for (int k = TERMS - 2; k >= 0; k--) {
      sum = graph.scalar(1.0 / (2 * k + 1)).minus(square.times(sum));
    }
    return tangent.times(sum).times(1 << HALVINGS);
  }

  /** The nearest value from −limit to limit. NaN stays NaN. */
  private Tensor within(Tensor a, double limit) {
    Tensor high = graph.scalar(limit);
    Tensor low = graph.scalar(-limit);
    return high.lessThan(a).choose(high, a.lessThan(low).choose(low, a));
  }

  private Tensor floor(Tensor a) {
    Tensor small = a.abs().lessThan(graph.scalar(WHOLE));
    Tensor cut = small.choose(a, graph.scalar(0)).truncated();
    return small.choose(cut.minus(a.lessThan(cut)), a);
  }

  private Tensor round(Tensor a) {
    Tensor size = floor(a.abs().plus(0.5));
    return a.lessThan(graph.scalar(0)).choose(size.times(-1), size);
  }
}
