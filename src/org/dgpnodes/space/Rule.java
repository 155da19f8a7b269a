package org.dgpnodes.space;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.expression.Expression;
import org.jspecify.annotations.Nullable;

/**
 * A condition that every run must meet, such as "a + b = 1" or "if material = steel then gap > 2".
 */
public final class Rule {
  private final String text;
  private final Set<Integer> inputs;
  private final List<LinearEquality> equalities;
  private final RuleParts.Part whole;
  private final List<AtomSearch.Atom> atoms;

  private Rule(
      String text,
      Set<Integer> inputs,
      List<LinearEquality> equalities,
      RuleParts.Part whole,
      List<AtomSearch.Atom> atoms) {
    this.text = text;
    this.atoms = atoms;
    this.inputs = Set.copyOf(inputs);
    this.equalities = List.copyOf(equalities);
    this.whole = whole;
  }

  public static Rule parse(String text, List<Input> inputs) {
    Limits.RULE_LENGTH.check(text.length(), "A rule");
    InputSpace space = new InputSpace(inputs);
    Expression condition = Expression.condition(text, space.scope());
    try {
      if (condition.names().isEmpty()) {
        throw new BadInputException("it names no input");
      }
      RuleParts parts = new RuleParts(inputs);
      RuleParts.Part whole = parts.of(condition);
      return new Rule(
          text,
          condition.names().stream().map(space.names()::indexOf).collect(Collectors.toSet()),
          parts.equalities(),
          whole,
          parts.atoms(condition));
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

  /** The same for a point whose values may each have been rounded by so much. */
  boolean holdsWithin(double[] point, double[] roundings) {
    return violation(point) == 0
        && equalities.stream().allMatch(equality -> equality.holdsWithin(point, roundings));
  }

  /** The rule as a page tests it: a condition that has the allowance for rounding written out. */
  public Expression test() {
    return whole.test();
  }

  /** Its linear equalities, each as the coefficients of the inputs and then the total. */
  public List<double[]> equations() {
    return equalities.stream()
        .map(each -> Columns.join(each.coefficients(), new double[] {each.total()}))
        .toList();
  }

  /** The indices of the inputs that it names. */
  Set<Integer> inputs() {
    return inputs;
  }

  List<AtomSearch.Atom> atoms() {
    return atoms;
  }

  List<LinearEquality> equalities() {
    return equalities;
  }

  /** How far a point is from obeying the parts that are not linear equalities; 0 if it does. */
  double violation(double[] point) {
    return whole.violation().applyAsDouble(point);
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
