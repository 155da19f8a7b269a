package org.dgpnodes.surrogate;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Measure;
import org.dgpnodes.expression.Operator;
import org.dgpnodes.expression.Scope;

/**
 * Reads texts such as "stress <= 250" or "settle <= 2 * rise".
 *
 * @param spelt the levels as the texts spell them, which is how they appear in the names of columns
 */
record RequirementReader(Vocabulary vocabulary, Scope spelt) {

  /** A requirement for each part that "and" joins. Those about one quantity become one. */
  static List<Requirement> read(List<String> texts, Vocabulary vocabulary) {
    Limits.RULES.check(texts.size(), "The list of requirements");
    RequirementReader reader =
        new RequirementReader(
            vocabulary,
            Vocabulary.explained(
                "The requirement", () -> vocabulary.questionScope().spelling(texts)));
    return merged(texts.stream().distinct().flatMap(text -> reader.read(text).stream()));
  }

  private static List<Requirement> merged(Stream<Requirement> parts) {
    Map<Expression, Requirement> byQuantity = new LinkedHashMap<>();
    parts.forEach(part -> byQuantity.merge(part.quantity().formula(), part, Requirement::and));
    return List.copyOf(byQuantity.values());
  }

  private List<Requirement> read(String text) {
    Expression whole = Vocabulary.condition(text, vocabulary.questionScope().completedBy(spelt));
    List<Requirement> parts = merged(whole.conjuncts().stream().map(part -> part(part, text)));
    return parts.size() == 1 ? List.of(parts.get(0).called(text)) : parts;
  }

  private Requirement part(Expression written, String given) {
    Expression condition = vocabulary.writtenOut(written);
    check(condition, given, true);
    String text = shown(written);
    if (!(written instanceof Expression.Operation comparison)
        || !comparison.operator().isComparison()
        || isEquality(written)) {
      return new Requirement(
          text,
          List.of(given),
          condition,
          vocabulary.quantity(text, margin(condition)),
          0,
          Double.POSITIVE_INFINITY,
          0,
          Double.POSITIVE_INFINITY,
          false);
    }
    Expression left = comparison.operands().get(0);
    Expression right = comparison.operands().get(1);
    boolean turned = left.names().isEmpty();
    Expression fixed = turned ? left : right.names().isEmpty() ? right : new Expression.Constant(0);
    Expression limited =
        turned
            ? right
            : right.names().isEmpty()
                ? left
                : new Expression.Operation(Operator.SUBTRACT, left, right);
    double limit = fixed.compile(List.of()).applyAsDouble(new double[0]);
    checkLimit(vocabulary.writtenOut(limited), limit, given);
    boolean above =
        turned
            != (comparison.operator() == Operator.LESS
                || comparison.operator() == Operator.AT_MOST);
    boolean strict =
        comparison.operator() == Operator.LESS || comparison.operator() == Operator.GREATER;
    String name =
        limited instanceof Expression.Variable variable ? variable.name() : shown(limited);
    return new Requirement(
        text,
        List.of(given),
        condition,
        vocabulary.quantity(name, limited),
        above ? Double.NEGATIVE_INFINITY : limit,
        above ? limit : Double.POSITIVE_INFINITY,
        above ? Double.NEGATIVE_INFINITY : strict ? Math.nextUp(limit) : limit,
        above ? strict ? Math.nextDown(limit) : limit : Double.POSITIVE_INFINITY,
        true);
  }

  private static void checkLimit(Expression limited, double limit, String given) {
    String start = "The limit in the requirement '" + given + "' ";
    if (!Double.isFinite(limit)) {
      throw new BadInputException(start + "is not a finite number.");
    }
    if (limited instanceof Expression.Statistic statistic
        && statistic.measure() == Measure.CHANCE
        && !(limit > 0 && limit < 1)) {
      throw new BadInputException(
          start
              + "must be a share between 0 and 1, such as 0.999. For all parts, limit the worst"
              + " case, with highest or lowest.");
    }
  }

  /** This is only read by people, so awkward names need no quotation marks. */
  private String shown(Expression part) {
    return part.text(spelt).replace("`", "");
  }

  /**
   * Beside a response, a test of the inputs is simply true or false. On its own it is graded, which
   * guides a search.
   */
  private Expression margin(Expression condition) {
    return condition.margin(
        namesAResponse(condition)
            ? Set.copyOf(vocabulary.schema().inputNames())
            : vocabulary.scope().categories().keySet());
  }

  /** Refuses what no search could meet, or what says nothing. */
  private void check(Expression part, String given, boolean top) {
    if (top && part.names().isEmpty()) {
      throw new BadInputException(
          "The requirement '" + given + "' names no response and no input.");
    }
    if (isEquality(part) && namesAResponse(part)) {
      throw new BadInputException(
          "The requirement '"
              + given
              + "' needs a response to have one exact value, which a prediction never has. Give a"
              + " range, as in '4.9 <= y <= 5.1', or minimise a distance, as in 'abs(y - 5)'.");
    }
    if (part instanceof Expression.Statistic statistic) {
      check(statistic.operand(), given, false);
    }
    if (part instanceof Expression.Operation operation) {
      if (top
          && operation.operator() == Operator.EQUAL
          && vocabulary.scope().numbers().containsAll(part.names())) {
        throw new BadInputException(
            "The requirement '"
                + given
                + "' is an equation between inputs. That belongs in the setting 'where'.");
      }
      operation.operands().forEach(operand -> check(operand, given, false));
    }
  }

  private boolean namesAResponse(Expression part) {
    return !Collections.disjoint(part.names(), vocabulary.schema().responses());
  }

  private static boolean isEquality(Expression part) {
    return part instanceof Expression.Operation operation
        && (operation.operator() == Operator.EQUAL || operation.operator() == Operator.UNEQUAL);
  }
}
