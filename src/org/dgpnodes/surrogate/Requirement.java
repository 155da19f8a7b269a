package org.dgpnodes.surrogate;

import java.util.List;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Operator;

/**
 * A condition that a design must meet. It holds where a quantity lies in a range, of which an end
 * that is not limited is infinite. For a condition with "or" or "not", that quantity is its margin.
 *
 * @param text the condition in words
 * @param given the user's texts from which it comes
 * @param condition in inputs and responses alone
 * @param least the lowest value that meets it, which lies just above the lower end if that is
 *     strict. The two differ in effect for a formula with flat parts, such as floor(y)
 * @param most the highest value that meets it
 * @param ranged whether the user wrote it as limits on the quantity
 */
public record Requirement(
    String text,
    List<String> given,
    Expression condition,
    Quantity quantity,
    double lower,
    double upper,
    double least,
    double most,
    boolean ranged) {
  public Requirement {
    given = List.copyOf(given);
  }

  /** Both requirements on one quantity. */
  Requirement and(Requirement other) {
    Requirement both =
        new Requirement(
            text + " and " + other.text,
            Stream.concat(given.stream(), other.given.stream()).distinct().toList(),
            new Expression.Operation(Operator.AND, condition, other.condition),
            quantity,
            Math.max(lower, other.lower),
            Math.min(upper, other.upper),
            Math.max(least, other.least),
            Math.min(most, other.most),
            ranged);
    if (both.lower >= both.upper) {
      throw new BadInputException(
          "The requirements on '" + quantity.name() + "' leave it no room: " + both + ".");
    }
    return both;
  }

  Requirement called(String other) {
    return new Requirement(other, given, condition, quantity, lower, upper, least, most, ranged);
  }

  @Override
  public String toString() {
    return text;
  }
}
