package org.dgpnodes.expression;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;

/**
 * An expression as a page evaluates it. A constant is a number, a variable or a feature is its
 * name, and an operation is an array of its operator's name and its operands: {@code ["LESS", "a",
 * 2]}.
 */
public final class ExpressionJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private ExpressionJson() {}

  public static JsonNode of(Expression expression) {
    if (expression instanceof Expression.Variable variable) {
      return NODES.textNode(variable.name());
    }
    if (expression instanceof Expression.Reading reading) {
      return NODES.textNode(reading.feature().name());
    }
    if (expression instanceof Expression.Constant constant) {
      double value = constant.value();
      // JSON has no infinity and no NaN.
      return Double.isFinite(value)
          ? NODES.numberNode(value)
          : NODES.arrayNode().add(Operator.DIVIDE.name()).add((int) Math.signum(value)).add(0);
    }
    Expression.Operation operation = (Expression.Operation) expression;
    ArrayNode array = NODES.arrayNode().add(operation.operator().name());
    for (Expression operand : operation.operands()) {
      array.add(of(operand));
    }
    return array;
  }
}
