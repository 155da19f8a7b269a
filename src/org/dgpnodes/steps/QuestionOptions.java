package org.dgpnodes.steps;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.data.Schema;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.Rule;
import org.dgpnodes.surrogate.Definition;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.QuestionText;
import org.dgpnodes.surrogate.ScaleForQuestion;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Vocabulary;
import org.dgpnodes.table.Heading;

/** The options by which a user asks a question, and the {@link Question} that they spell. */
public final class QuestionOptions {
  public static final Option<String> MINIMISE =
      Options.text(
          Editor.Kind.COLUMNS,
          "minimise",
          "Minimise",
          "Seek the designs with the lowest values of these responses or formulas, such as mass or"
              + " abs(gain - 5), or of a statistic over the scatter, such as mean(mass) or"
              + " sd(gain). Two to four objectives in all give a trade-off.",
          "");
  public static final Option<String> MAXIMISE =
      Options.text(
          Editor.Kind.COLUMNS,
          "maximise",
          "Maximise",
          "Seek the designs with the highest values of these responses or formulas, such as lift /"
              + " drag, or with the highest yield.",
          "");
  public static final Option<String> REQUIRE =
      Options.text(
          Editor.Kind.LINES,
          "require",
          "Requirements",
          "Limits on responses or formulas, such as stress <= 250, or 1 <= gain <= 2, or settle <="
              + " 2 * rise. Under scatter, limit a statistic, as in chance(stress <= 250) >= 0.999,"
              + " or yield >= 0.99 for all the other limits together. Give one on each line, or"
              + " repeat the flag. They replace any that the model holds, and none removes those.",
          "");
  public static final Option<String> DEFINE =
      Options.text(
          Editor.Kind.LINES,
          "define",
          "Defined responses",
          "Responses that are computed from inputs and other responses, and never fitted, such as"
              + " cost = 3 * mass + width. Give one on each line, or repeat the flag. They add to"
              + " any that the model holds, and none removes those.",
          "");
  public static final Option<Boolean> HELD =
      Options.flag(
              "model-question",
              "Use the model's question",
              "Take whatever part of the question is not given here from the one that the model"
                  + " holds.",
              true)
          .formerly("false")
          .forExperts();

  /** The options by which a model is given the question that it then holds. */
  public static final List<Option<?>> TO_HOLD =
      List.of(MINIMISE, MAXIMISE, REQUIRE, DEFINE, Common.LEVEL);

  private static final String NONE = "none";

  private QuestionOptions() {}

  /** Whether a list of formulas is the word that removes those which the model holds. */
  public static boolean isNone(String text) {
    return text.strip().equalsIgnoreCase(NONE);
  }

  /** The model with the definitions of the settings. */
  public static Outline defined(Outline model, Settings settings) {
    return isNone(settings.get(DEFINE)) ? model.undefined() : model.defining(definitions(settings));
  }

  private static List<Definition> definitions(Settings settings) {
    return isNone(settings.get(DEFINE))
        ? List.of()
        : Rule.split(settings.get(DEFINE)).stream().map(Definition::parse).toList();
  }

  static Surrogate defined(Surrogate model, Settings settings) {
    return model.with(defined(model.outline(), settings));
  }

  /** The same, without its question if the settings do not use that. */
  static Outline held(Outline model, Settings settings) {
    return defined(settings.get(HELD) ? model : model.unasked(), settings);
  }

  /**
   * The question of the settings, completed by the model's. Without a kind, that follows from the
   * parts that are given.
   */
  public static Outline asked(Outline model, Optional<Question.Kind> kind, Settings settings) {
    return held(model, settings).asking(text(kind, settings));
  }

  /**
   * The question for a model to hold. Here the setting 'response' says what is modelled, and is no
   * part of it.
   */
  public static Outline toHold(Outline model, Settings settings) {
    return asked(
        model,
        Optional.empty(),
        settings.with(Common.RESPONSES, "").with(Common.GOAL, Options.AUTO));
  }

  /** A node from before models held questions has a direction saved even if it seeks no design. */
  static QuestionText text(Optional<Question.Kind> kind, Settings settings) {
    String require = settings.get(REQUIRE);
    boolean directed =
        !settings.get(Common.GOAL).equals(Options.AUTO)
            && (settings.get(HELD) || kind.equals(Optional.of(Question.Kind.BEST_DESIGNS)));
    return new QuestionText(
        kind,
        settings.get(MINIMISE),
        settings.get(MAXIMISE),
        directed ? Optional.of(settings.get(Common.GOAL).equals("maximise")) : Optional.empty(),
        require.isEmpty()
            ? Optional.empty()
            : Optional.of(isNone(require) ? List.of() : Rule.split(require)),
        settings.get(Common.RESPONSES),
        settings.get(Common.LEVEL));
  }

  /**
   * Puts a question to a model. It tells the user what that is, and which parts of theirs or of the
   * model's go unused.
   */
  public static Surrogate put(Surrogate model, Outline asked, Settings settings, Work work) {
    Surrogate questioned = model.with(asked);
    Question question = questioned.question();
    Question held = held(model.outline(), settings).question();
    boolean own = !held.equals(Question.none()) && held.text().equals(question.text());
    work.progress().note((own ? "The model's question: " : "Question: ") + question.text());
    assumption(held, question, settings).ifPresent(work.progress()::warn);
    if (!question.requirements().isEmpty()) {
      held.requirements().stream()
          .filter(each -> !(each.quantity().isStatistic() && question instanceof Question.Risk))
          .filter(
              each ->
                  question.requirements().stream()
                      .noneMatch(kept -> kept.quantity().sameAs(each.quantity())))
          .forEach(
              each ->
                  work.progress()
                      .warn(
                          "The model's own question also requires "
                              + each
                              + ", which this one leaves out. To keep it, give it with the"
                              + " others."));
    }
    if (!Double.isNaN(settings.get(Common.LEVEL)) && !(question instanceof Question.Limit)) {
      String unused =
          "The level has no part in this question. To keep designs on one side of it, give it as a"
              + " requirement.";
      // The loop component always passes a level, so there this is no cause for alarm.
      if (settings.get(HELD)) {
        work.progress().warn(unused);
      } else {
        work.progress().note(unused);
      }
    }
    return ScaleForQuestion.suit(questioned, settings.get(Common.SEED), work);
  }

  /**
   * The warning for a question that seeks the lowest value only because neither the settings nor
   * the question that was held before give a direction.
   */
  public static Optional<String> assumption(Question held, Question asked, Settings settings) {
    if (text(Optional.empty(), settings).namesObjectives()
        || !settings.get(Common.GOAL).equals(Options.AUTO)) {
      return Optional.empty();
    }
    return asked.objectives().stream()
        .filter(
            each ->
                held.objectives().stream().noneMatch(own -> own.quantity().sameAs(each.quantity())))
        .findFirst()
        .map(
            each ->
                "Nothing says whether the best design has the lowest "
                    + each.name()
                    + " or the highest, so the lowest is sought. Choose with the setting 'goal'.");
  }

  /** The columns of a table that each objective, each requirement and each definition names. */
  static List<Set<String>> columns(List<Heading> table, Settings settings) {
    List<String> defined = definitions(settings).stream().map(Definition::name).toList();
    Vocabulary all =
        new Vocabulary(
            new Schema(
                table.stream().filter(each -> !defined.contains(each.name())).toList(), List.of()),
            Map.of(),
            definitions(settings));
    return Stream.concat(
            text(Optional.empty(), settings).names(all).stream(),
            all.defined().stream().map(each -> each.formula().names()))
        .toList();
  }

  /**
   * Those of a simulator's responses that the definitions, the objectives and the requirements
   * need.
   */
  static List<String> named(InputSpace space, List<String> responses, Settings settings) {
    return toHold(Outline.of(space, responses), settings.with(Common.LEVEL, NONE)).needed();
  }

  /** The features of those responses that they name, if any response could be a curve. */
  static List<Feature> features(InputSpace space, List<String> responses, Settings settings) {
    Outline asked = toHold(Outline.of(space, responses), settings.with(Common.LEVEL, NONE));
    return Stream.concat(
            asked.question().quantities().stream(), asked.vocabulary().defined().stream())
        .flatMap(quantity -> quantity.formula().features().stream())
        .toList();
  }
}
