package org.dgpnodes.surrogate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Expression.Statistic;
import org.dgpnodes.expression.Measure;
import org.dgpnodes.expression.Operator;

/**
 * The limits that a question sets on each single part, by which a part is good or fails. They are
 * its plain requirements, the conditions whose chance it wants high, and its limits on a quantile
 * or on a worst case. A limit on a mean or an sd makes no part fail.
 */
public record PartLimits(Vocabulary vocabulary, Question question) {
  public static PartLimits of(Outline outline) {
    return new PartLimits(outline.vocabulary(), outline.question());
  }

  public List<Requirement> all() {
    List<Requirement> plain =
        question.requirements().stream().filter(each -> !each.quantity().isStatistic()).toList();
    if (question.statistics().isEmpty()) {
      return plain;
    }
    Stream<Expression> chances =
        question.statistics().stream()
            .filter(each -> each.measure() == Measure.CHANCE)
            .map(this::good);
    Stream<Expression> tails = question.requirements().stream().flatMap(PartLimits::ofTail);
    return vocabulary.requirements(
        Stream.of(plain.stream().map(Requirement::condition), chances, tails)
            .flatMap(each -> each)
            .toList());
  }

  /** The question as far as it concerns a single part. */
  public Question ofOnePart() {
    return question.statistics().isEmpty()
        ? question
        : new Question.BestDesigns(
            question.objectives().stream().filter(each -> !each.quantity().isStatistic()).toList(),
            all());
  }

  /** The limits whose breaking a chance is about. */
  public List<Requirement> of(Statistic chance) {
    return vocabulary.requirements(List.of(good(chance)));
  }

  private Expression good(Statistic chance) {
    return countsGoodParts(chance) ? chance.operand() : chance.operand().negated();
  }

  /** Whether the question wants a chance high, as it does a yield, or low, as it does a risk. */
  public boolean countsGoodParts(Statistic chance) {
    Stream<Expression> merits =
        Stream.concat(
            question.requirements().stream().map(each -> each.condition().margin(Set.of())),
            question.objectives().stream()
                .map(
                    each ->
                        each.maximise()
                            ? each.quantity().formula()
                            : new Expression.Operation(
                                Operator.NEGATE, each.quantity().formula())));
    return merits
        .map(merit -> slope(merit, chance))
        .filter(slope -> Math.abs(slope) > 0)
        .findFirst()
        .map(slope -> slope > 0)
        .orElse(true);
  }

  /** How a formula changes as one statistic rises, while all else in it is 1. */
  private static double slope(Expression formula, Statistic chance) {
    ToDoubleFunction<Double> at =
        value -> {
          Map<Statistic, Expression> values = new HashMap<>();
          formula
              .statistics()
              .forEach(
                  each ->
                      values.put(each, new Expression.Constant(each.equals(chance) ? value : 1)));
          return formula.resolved(values).evaluate(name -> new double[] {1}, 1)[0];
        };
    return at.applyAsDouble(0.75) - at.applyAsDouble(0.25);
  }

  private static Stream<Expression> ofTail(Requirement requirement) {
    if (!(requirement.quantity().formula() instanceof Statistic statistic)) {
      return Stream.empty();
    }
    Measure measure = statistic.measure();
    boolean high =
        measure == Measure.HIGHEST || (measure == Measure.QUANTILE && statistic.level() >= 0.5);
    boolean low =
        measure == Measure.LOWEST || (measure == Measure.QUANTILE && statistic.level() <= 0.5);
    return Stream.of(
            limit(high, statistic, Operator.AT_MOST, requirement.upper()),
            limit(low, statistic, Operator.AT_LEAST, requirement.lower()))
        .flatMap(Optional::stream);
  }

  private static Optional<Expression> limit(
      boolean applies, Statistic statistic, Operator relation, double value) {
    return applies && Double.isFinite(value)
        ? Optional.of(
            new Expression.Operation(relation, statistic.operand(), new Expression.Constant(value)))
        : Optional.empty();
  }
}
