package org.dgpnodes.space;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A condition that every run must meet, such as "a + b = 1" or "if material = steel then gap > 2".
 */
public final class Rule {
  private final String text;
  private final Set<Integer> inputs;
  private final List<LinearEquality> equalities;
  private final ToDoubleFunction<double[]> violation;

  Rule(
      String text,
      Set<Integer> inputs,
      List<LinearEquality> equalities,
      ToDoubleFunction<double[]> violation) {
    this.text = text;
    this.inputs = Set.copyOf(inputs);
    this.equalities = List.copyOf(equalities);
    this.violation = violation;
  }

  public static Rule parse(String text, List<Input> inputs) {
    Limits.RULE_LENGTH.check(text.length(), "A rule");
    try {
      return RuleCompiler.compile(text, inputs);
    } catch (BadInputException e) {
      throw new BadInputException("The rule '" + text + "' is refused: " + e.getMessage() + ".", e);
    }
  }

  /** The rules in a text that has one on each line, or semicolons between them. */
  public static List<String> split(String text) {
    return Arrays.stream(text.split("[;\\r\\n]"))
        .map(String::strip)
        .filter(rule -> !rule.isEmpty())
        .toList();
  }

  public String text() {
    return text;
  }

  /** Whether a point obeys the rule. An equality allows for the rounding of a table's numbers. */
  public boolean holds(double[] point) {
    return violation(point) == 0
        && equalities.stream().allMatch(equality -> equality.nearlyHolds(point));
  }

  /** The indices of the inputs that it names. */
  Set<Integer> inputs() {
    return inputs;
  }

  List<LinearEquality> equalities() {
    return equalities;
  }

  /** How far a point is from obeying the parts that are not linear equalities; 0 if it does. */
  double violation(double[] point) {
    return violation.applyAsDouble(point);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rule rule && text.equals(rule.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
