package org.dgpnodes.goal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dgpnodes.analyse.robust.Probes;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;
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
    figures(vocabulary, question)
        .forEach(
            figure ->
                headings.add(
                    new Heading(Heading.unique(figure.column(), Heading.names(headings)), true)));
    return headings;
  }

  /**
   * One of the columns after the inputs.
   *
   * @param column its name in a table
   * @param words its heading for people
   */
  public record Figure(String column, String words, Kind kind, Quantity quantity) {
    /**
     * A value or an end of its interval, the model's sd of it, or its chance to meet a requirement.
     */
    public enum Kind {
      VALUE,
      SD,
      CHANCE
    }

    /** A cell for people. */
    public String describe(double value, Surrogate model) {
      if (Double.isNaN(value)) {
        return "";
      }
      return switch (kind) {
        case VALUE -> format(model, quantity).apply(value);
        case SD -> Numbers.brief(Numbers.rounded(value, 2));
        case CHANCE -> sureness(value);
      };
    }
  }

  public static List<Figure> figures(Vocabulary vocabulary, Question question) {
    List<Figure> figures = new ArrayList<>();
    List<Quantity> listed = listed(vocabulary, question);
    listed.forEach(
        each -> figures.add(new Figure(each.name(), each.name(), Figure.Kind.VALUE, each)));
    for (Objective each : question.objectives()) {
      String column = question.objectives().size() == 1 ? "sd" : each.name() + "_sd";
      figures.add(
          new Figure(
              column, "Standard deviation of " + each.name(), Figure.Kind.SD, each.quantity()));
    }
    for (Requirement each : question.requirements()) {
      Quantity quantity = each.quantity();
      String column = quantity.name() + (quantity.isStatistic() ? "_confidence" : "_chance");
      figures.add(new Figure(column, "How sure that " + each, Figure.Kind.CHANCE, quantity));
    }
    for (Quantity each : listed.stream().filter(Quantity::isStatistic).toList()) {
      figures.add(
          new Figure(
              each.name() + "_lower",
              "95% interval of " + each.name() + ", from",
              Figure.Kind.VALUE,
              each));
      figures.add(
          new Figure(
              each.name() + "_upper",
              "95% interval of " + each.name() + ", to",
              Figure.Kind.VALUE,
              each));
    }
    return figures;
  }

  /**
   * How people are shown a quantity's values: with the digits that its spread in the runs needs.
   */
  public static DoubleFunction<String> format(Surrogate model, Quantity quantity) {
    if (Probes.isChance(quantity.formula())) {
      return Numbers::share;
    }
    int input = model.space().names().indexOf(quantity.name());
    if (input >= 0) {
      return model.space().inputs().get(input)::describe;
    }
    // A statistic has no value in a run, so it goes by its response.
    double spread =
        !quantity.isStatistic()
            ? Values.ofRuns(model).spread(quantity)
            : quantity.responses().stream()
                .mapToDouble(name -> model.emulator(name).runs().spread())
                .min()
                .orElse(0);
    return value -> Numbers.brief(value, spread);
  }

  /** A model is never quite certain. */
  static String sureness(double chance) {
    return chance > 0.99 ? "over 99%" : chance < 0.01 ? "under 1%" : Math.round(100 * chance) + "%";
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
