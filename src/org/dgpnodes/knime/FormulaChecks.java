package org.dgpnodes.knime;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.data.Schema;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.OpenScope;
import org.dgpnodes.expression.Scope;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.Rule;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.surrogate.Definition;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Vocabulary;

/**
 * Reads a dialog's rules, formulas, objectives and requirements as the engine will, as far as the
 * names are known. It refuses nothing that could still turn out to be right.
 */
record FormulaChecks(KnownNames names, Settings settings) {
  static final List<Option<?>> OPTIONS =
      List.of(
          Common.WHERE,
          Calibrate.KNOWN,
          QuestionOptions.DEFINE,
          QuestionOptions.MINIMISE,
          QuestionOptions.MAXIMISE,
          QuestionOptions.REQUIRE);

  /** Fails if one of those options cannot have this text. */
  void read(Option<?> option, String text) {
    boolean objective = ResponsePickers.OBJECTIVES.contains(option);
    if (text.isBlank() || (!objective && QuestionOptions.isNone(text))) {
      return;
    }
    Scope all =
        new Scope(names.numbers(), names.inputs().categories()).knowing(names.curves(), List.of());
    Scope asked = Vocabulary.forQuestions(all);
    if (objective) {
      parse(text, asked, FormulaChecks::objectives);
      // The second list is read with the first, since the two may contradict each other.
      Settings both =
          option.equals(QuestionOptions.MAXIMISE) ? only(QuestionOptions.MINIMISE) : only();
      ask(both.with(option, text));
    } else if (option.equals(QuestionOptions.REQUIRE)) {
      Rule.split(text).forEach(line -> parse(line, asked, Expression::condition));
      ask(only().with(option, text));
    } else if (option.equals(QuestionOptions.DEFINE)) {
      Rule.split(text)
          .forEach(line -> parse(Definition.parse(line).formula(), all, Expression::number));
      if (names.extent() == KnownNames.Extent.ROLES) {
        QuestionOptions.defined(outline(), only().with(option, text));
      }
    } else {
      Rule.split(text).forEach(line -> parse(line, names.inputs(), Expression::condition));
    }
  }

  /** The names with the dialog's definitions, unless they lack their roles or have a fault. */
  Optional<Outline> defined() {
    try {
      return names.extent() == KnownNames.Extent.ROLES
          ? Optional.of(QuestionOptions.defined(outline(), settings))
          : Optional.empty();
    } catch (BadInputException shownAtItsOwnField) {
      return Optional.empty();
    }
  }

  /** Other fields give the rest of the question, so a harmless objective or limit stands in. */
  private void ask(Settings part) {
    if (names.numbers().isEmpty()) {
      return;
    }
    String first = names.numbers().get(0);
    String any =
        names.curves().contains(first)
            ? names.withFeatures(List.of(first)).get(0)
            : new Expression.Variable(first).text();
    boolean directed =
        !(part.text(QuestionOptions.MINIMISE) + part.text(QuestionOptions.MAXIMISE)).isBlank();
    Settings whole =
        (directed ? part : part.with(QuestionOptions.MINIMISE, any))
            .with(
                QuestionOptions.REQUIRE,
                directed ? "0 * " + any + " <= 1" : part.text(QuestionOptions.REQUIRE));
    defined()
        .ifPresent(
            model -> QuestionOptions.asked(model, Optional.of(Question.Kind.BEST_DESIGNS), whole));
  }

  private Settings only(Option<?>... kept) {
    Settings some = Settings.DEFAULTS;
    for (Option<?> option : kept) {
      some = some.with(option, settings.text(option));
    }
    return some;
  }

  private Outline outline() {
    return new Outline(
        new Vocabulary(
            new Schema(KnownNames.headings(names.inputs()), names.responses(), curves()),
            names.inputs().categories(),
            names.held()),
        Question.none());
  }

  private Map<String, List<Double>> curves() {
    return names.curves().stream().collect(Collectors.toMap(name -> name, name -> List.of()));
  }

  private void parse(String text, Scope known, BiConsumer<String, Scope> parser) {
    List<Scope> readings =
        switch (names.extent()) {
          case SOME -> OpenScope.readings(text, known);
          // A spreadsheet's column of results may arrive as text.
          case NAMES ->
              List.of(
                  known,
                  new Scope(
                      known.names(), Map.of(), known.statistics(), known.curves(), known.plain()));
          case ROLES -> List.of(known);
        };
    if (readings.stream().skip(1).noneMatch(scope -> parses(text, scope, parser))) {
      parser.accept(text, readings.get(0));
    }
  }

  private static boolean parses(String text, Scope scope, BiConsumer<String, Scope> parser) {
    try {
      parser.accept(text, scope);
      return true;
    } catch (BadInputException notThisReading) {
      return false;
    }
  }

  private static void objectives(String list, Scope scope) {
    new Vocabulary(new Schema(KnownNames.headings(scope), List.of()), Map.of(), List.of())
        .quantities(list);
  }
}
