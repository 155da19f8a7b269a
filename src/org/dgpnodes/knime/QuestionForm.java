package org.dgpnodes.knime;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.surrogate.Definition;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Question;

/** The parts of a dialog that ask a question. A field is hidden only while it has no effect. */
public final class QuestionForm {
  /** Whether an objective has been chosen. */
  public static final Condition NAMED =
      Condition.isSet(QuestionOptions.MINIMISE).or(Condition.isSet(QuestionOptions.MAXIMISE));

  /** It holds too in a dialog that does not have this setting. */
  private static final Condition HELD = Condition.is(QuestionOptions.HELD, "true");

  private QuestionForm() {}

  /**
   * Whether there is more than one objective to choose from: responses, formulas, features or
   * statistics.
   */
  public static Condition objectives(Specs in) {
    return several(in)
        .or(
            Condition.given(
                in.known(0).filter(model -> !model.schema().curves().isEmpty()).isPresent()))
        .or(
            Condition.given(
                held(in)
                    .filter(each -> !each.requirements().isEmpty() || !each.statistics().isEmpty())
                    .isPresent()));
  }

  /** Whether there may be more than one response to choose from, fitted or defined. */
  public static Condition several(Specs in) {
    return Condition.given(in.quantities(0).size() != 1)
        .or(Condition.isSet(QuestionOptions.DEFINE));
  }

  /** The question that the model at the first port holds, if any. */
  public static Optional<Question> held(Specs in) {
    return in.known(0).map(Outline::question).filter(question -> !question.equals(Question.none()));
  }

  /** Shows what the model holds, so that nobody types it again. */
  static void showHeld(Form form, Specs in) {
    held(in)
        .ifPresent(
            question ->
                form.lead(HELD, "The model's question", question.text())
                    .lead(
                        HELD.not(),
                        "The model's question is not used here",
                        question.text() + " To use it, see the advanced settings."));
    List<Definition> defined =
        in.known(0).map(model -> model.vocabulary().definitions()).orElse(List.of());
    if (!defined.isEmpty()) {
      form.lead(
          Condition.given(true),
          "The model's formulas",
          defined.stream().map(Definition::toString).collect(Collectors.joining("; ")));
    }
  }

  /** The fields by which a model is given its question. */
  public static void toHold(Form form, String heading) {
    form.section(
            heading,
            QuestionOptions.DEFINE,
            QuestionOptions.MINIMISE,
            QuestionOptions.MAXIMISE,
            QuestionOptions.REQUIRE,
            Common.LEVEL)
        .showIf(
            NAMED.or(Condition.isSet(QuestionOptions.REQUIRE)).not().or(hasLevel()), Common.LEVEL);
  }

  /**
   * Shows only what the chosen purpose of the runs needs.
   *
   * @param focus the option that names the responses which matter
   * @param several whether there may be more than one objective
   */
  public static void askForPurpose(Form form, Option<?> focus, Condition several) {
    Condition automatic = Condition.is(Acquire.CRITERION, Options.AUTO);
    Condition best =
        Condition.is(Acquire.CRITERION, "ei").or(Condition.is(Acquire.CRITERION, "robust"));
    Condition risk = Condition.is(Acquire.CRITERION, "risk");
    Condition directed = HELD.and(Condition.is(Common.GOAL, Options.AUTO).not());
    form.showIf(NAMED.or(best.and(several)), QuestionOptions.MINIMISE, QuestionOptions.MAXIMISE)
        .showIf(NAMED.or(risk).not().and(best.not().or(Condition.isSet(focus))), focus)
        .showIf(
            NAMED.or(best).or(risk).or(directed).or(Condition.isSet(QuestionOptions.REQUIRE)),
            QuestionOptions.REQUIRE)
        .showIf(NAMED.not().and(directed.or(best)), Common.GOAL)
        .showIf(Condition.is(Acquire.CRITERION, "entropy").or(hasLevel()), Common.LEVEL)
        .remark(
            Acquire.CRITERION,
            automatic.and(NAMED.or(directed)),
            "These runs seek the best design",
            "That is because something is chosen below to minimise or maximise.")
        .remark(
            Acquire.CRITERION,
            automatic.and(HELD).and(hasLevel()).and(NAMED.or(directed).not()),
            "These runs seek where the level is crossed",
            "That is because a level is given below.");
  }

  private static Condition hasLevel() {
    return Condition.is(Common.LEVEL, Common.LEVEL.defaultText()).not();
  }
}
