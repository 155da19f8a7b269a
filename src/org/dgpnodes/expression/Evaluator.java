package org.dgpnodes.expression;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.dgpnodes.expression.Expression.Constant;
import org.dgpnodes.expression.Expression.Operation;
import org.dgpnodes.expression.Expression.Variable;

/** Computes an expression, for whole columns or for one point. Both give the same bits. */
final class Evaluator {
  private Evaluator() {}

  static double[] evaluate(Expression expression, Function<String, double[]> columns, int count) {
    return writable(expression, values(expression, columns, count), count);
  }

  /** One value if it is the same at every point. Only a variable's array belongs to the caller. */
  private static double[] values(
      Expression expression, Function<String, double[]> columns, int count) {
    if (expression instanceof Constant constant) {
      return new double[] {constant.value()};
    }
    if (expression instanceof Expression.Reading reading) {
      return columns.apply(reading.feature().name()).clone();
    }
    if (expression instanceof Variable variable) {
      double[] column = columns.apply(variable.name());
      if (column.length != count && column.length != 1) {
        throw new IllegalArgumentException(
            "'" + variable.name() + "' has " + column.length + " values, and not " + count + ".");
      }
      return column;
    }
    Operation operation = (Operation) expression;
    double[][] operands = new double[operation.operands().size()][];
    int length = 1;
    for (int k = 0; k < operands.length; k++) {
      operands[k] = values(operation.operands().get(k), columns, count);
      length = operands[k].length == 1 ? length : count;
    }
    double[] result = writable(operation.operands().get(0), operands[0], length);
    Operator operator = operation.operator();
    switch (operands.length) {
      case 1 -> Arrays.setAll(result, i -> operator.apply(result[i]));
      case 2 -> combine(operator, result, spread(operands[1], length));
      default -> {
        double[] then = spread(operands[1], length);
        double[] otherwise = spread(operands[2], length);
        Arrays.setAll(result, i -> result[i] != 0 ? then[i] : otherwise[i]);
      }
    }
    return result;
  }

  /** The four basic operators have loops of their own, which the JIT compiler can vectorise. */
  private static void combine(Operator operator, double[] a, double[] b) {
    switch (operator) {
      case ADD -> {
        for (int i = 0; i < a.length; i++) {
          a[i] += b[i];
        }
      }
      case SUBTRACT -> {
        for (int i = 0; i < a.length; i++) {
          a[i] -= b[i];
        }
      }
      case MULTIPLY -> {
        for (int i = 0; i < a.length; i++) {
          a[i] *= b[i];
        }
      }
      case DIVIDE -> {
        for (int i = 0; i < a.length; i++) {
          a[i] /= b[i];
        }
      }
      default -> {
        for (int i = 0; i < a.length; i++) {
          a[i] = operator.apply(a[i], b[i]);
        }
      }
    }
  }

  private static double[] writable(Expression source, double[] values, int length) {
    return source instanceof Variable && values.length == length
        ? values.clone()
        : spread(values, length);
  }

  private static double[] spread(double[] values, int length) {
    if (values.length == length) {
      return values;
    }
    double[] repeated = new double[length];
    Arrays.fill(repeated, values[0]);
    return repeated;
  }

  static ToDoubleFunction<double[]> compile(Expression expression, List<String> order) {
    if (expression instanceof Constant constant) {
      double value = constant.value();
      return point -> value;
    }
    if (expression instanceof Variable variable) {
      int index = order.indexOf(variable.name());
      if (index < 0) {
        throw new IllegalArgumentException("'" + variable.name() + "' is not among " + order + ".");
      }
      return point -> point[index];
    }
    Operation operation = (Operation) expression;
    Operator operator = operation.operator();
    ToDoubleFunction<double[]> a = compile(operation.operands().get(0), order);
    if (operator.arity() == 1) {
      return point -> operator.apply(a.applyAsDouble(point));
    }
    ToDoubleFunction<double[]> b = compile(operation.operands().get(1), order);
    if (operator.arity() == 2) {
      return point -> operator.apply(a.applyAsDouble(point), b.applyAsDouble(point));
    }
    ToDoubleFunction<double[]> c = compile(operation.operands().get(2), order);
    return point -> (a.applyAsDouble(point) != 0 ? b : c).applyAsDouble(point);
  }
}
