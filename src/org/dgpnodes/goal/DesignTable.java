package org.dgpnodes.goal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Vocabulary;
import org.dgpnodes.table.Heading;

/** The form of a table of best designs. */
public final class DesignTable {
  private DesignTable() {}

  /**
   * The design's name, its inputs, every response and objective, the sd of each objective, how sure
   * the model is of each requirement, and the 95% interval of each statistic.
   */
  public static List<Heading> headings(Vocabulary vocabulary, Question question) {
    List<Heading> headings =
        new ArrayList<>(
            List.of(new Heading(Heading.unique("design", vocabulary.reported().all()), false)));
    headings.addAll(vocabulary.schema().inputs());
    List<Quantity> listed = listed(vocabulary, question);
    Stream.of(
            listed.stream().map(Quantity::name),
            question.objectives().stream()
                .map(each -> question.objectives().size() == 1 ? "sd" : each.name() + "_sd"),
            question.requirements().stream()
                .map(Requirement::quantity)
                .map(each -> each.name() + (each.isStatistic() ? "_confidence" : "_chance")),
            listed.stream()
                .filter(Quantity::isStatistic)
                .flatMap(each -> Stream.of(each.name() + "_lower", each.name() + "_upper")))
        .flatMap(names -> names)
        .forEach(
            name -> headings.add(new Heading(Heading.unique(name, Heading.names(headings)), true)));
    return headings;
  }

  /** The responses that are numbers, the definitions, and the question's other formulas. */
  public static List<Quantity> listed(Vocabulary vocabulary, Question question) {
    List<Quantity> listed = new ArrayList<>(vocabulary.numbers());
    Stream.concat(
            question.objectives().stream().map(Objective::quantity),
            question.requirements().stream().filter(Requirement::ranged).map(Requirement::quantity))
        .filter(each -> !(each.formula() instanceof Expression.Variable))
        .forEach(
            each -> {
              if (listed.stream().noneMatch(each::sameAs)) {
                listed.add(each);
              }
            });
    return listed;
  }

  /** What the model's own designs are called. */
  static String name(Question question, boolean acceptable) {
    return !acceptable
        ? "likeliest to be feasible"
        : question.objectives().size() == 1 ? "predicted optimum" : "predicted front";
  }

  static List<?> row(String name, InputSpace space, double[] point, DoubleStream figures) {
    return Stream.<Stream<?>>of(Stream.of(name), space.cells(point), figures.boxed())
        .flatMap(cells -> cells)
        .toList();
  }
}
