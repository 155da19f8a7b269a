package org.dgpnodes.surrogate;

import java.util.List;
import org.dgpnodes.expression.Expression;

/**
 * A number that a question is about: a response, or a formula of inputs and responses. A formula is
 * computed from the posterior, and never fitted.
 *
 * @param name the response's or the definition's, or else the formula as it was typed
 * @param formula in inputs and responses alone, with every definition written out
 * @param responses those that the formula names, in its own order
 */
public record Quantity(String name, Expression formula, List<String> responses) {
  public Quantity {
    responses = List.copyOf(responses);
  }

  public static Quantity of(String response) {
    return new Quantity(response, new Expression.Variable(response), List.of(response));
  }

  /** Whether it is one response as it stands, under whatever name. */
  public boolean isResponse() {
    return formula instanceof Expression.Variable && !responses.isEmpty();
  }

  /** Whether it has a statistic over the scatter, and so belongs to a design and not to a run. */
  public boolean isStatistic() {
    return !formula.statistics().isEmpty();
  }

  /** Whether its formula takes a feature of a curve. */
  public boolean hasFeature() {
    return !formula.features().isEmpty();
  }

  /** Whether both have the same value, under whatever names. */
  public boolean sameAs(Quantity other) {
    return formula.equals(other.formula);
  }

  /** The responses of several quantities, each once. */
  public static List<String> responses(List<Quantity> quantities) {
    return quantities.stream().flatMap(each -> each.responses.stream()).distinct().toList();
  }
}
