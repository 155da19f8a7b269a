package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.acquire.Objective;
import org.dgpnodes.acquire.Question;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Schema;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.Rule;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;

/** The options by which a user asks a question, and the {@link Question} that they spell. */
public final class QuestionOptions {
  public static final Option<String> MINIMISE =
      Options.text(
          Editor.Kind.COLUMNS,
          "minimise",
          "Minimise",
          "Seek the designs with the lowest values of these responses. Two to four objectives in"
              + " all give a trade-off.",
          "");
  public static final Option<String> MAXIMISE =
      Options.text(
          Editor.Kind.COLUMNS,
          "maximise",
          "Maximise",
          "Seek the designs with the highest values of these responses.",
          "");
  public static final Option<String> REQUIRE =
      Options.text(
          Editor.Kind.LINES,
          "require",
          "Requirements",
          "Limits on the responses, such as stress <= 250, or 1 <= gain <= 2. Give one on each"
              + " line, or repeat the flag.",
          "");

  /** Beyond this, nearly every run is on the front, and the hypervolume is slow to compute. */
  private static final int MOST_OBJECTIVES = 4;

  private QuestionOptions() {}

  /** The criterion that the user chose, or that naming a response to optimise implies. */
  static Optional<CriterionName> criterion(Settings settings) {
    return settings
        .get(Acquire.CRITERION)
        .or(() -> namesObjectives(settings) ? Optional.of(CriterionName.EI) : Optional.empty());
  }

  /**
   * The question for which runs are chosen. It fails unless a model with these columns suits it.
   */
  static Question of(Schema schema, Settings settings) {
    CriterionName criterion = criterion(settings).orElse(CriterionName.BLEND);
    if (criterion == CriterionName.EI) {
      return bestDesigns(schema, settings);
    }
    if (namesObjectives(settings)) {
      throw new BadInputException(
          "A response to minimise or maximise needs the criterion ei, or auto.");
    }
    if (criterion == CriterionName.RISK) {
      return risk(schema, settings);
    }
    if (!requirements(schema, settings).isEmpty()) {
      throw new BadInputException(
          "A requirement needs a response to minimise or maximise, or else the criterion risk.");
    }
    List<String> responses = schema.responses(settings.get(Common.RESPONSES));
    if (criterion == CriterionName.ENTROPY && responses.size() > 1) {
      throw new BadInputException(
          "The criterion entropy is about one response. Name one of "
              + String.join(", ", schema.responses())
              + ".");
    }
    if (criterion == CriterionName.ENTROPY && Double.isNaN(settings.get(Common.LEVEL))) {
      throw new BadInputException(
          "The entropy criterion needs a level: the value of the response whose crossing you"
              + " seek.");
    }
    return Question.surface(responses, settings.get(Common.LEVEL));
  }

  static Question bestDesigns(Schema schema, Settings settings) {
    List<Objective> objectives = new ArrayList<>();
    for (Option<String> option : List.of(MINIMISE, MAXIMISE)) {
      if (!settings.get(option).isEmpty()) {
        schema
            .responses(settings.get(option))
            .forEach(name -> objectives.add(new Objective(name, option.equals(MAXIMISE))));
      }
    }
    if (objectives.isEmpty()) {
      List<String> responses = schema.responses(settings.get(Common.RESPONSES));
      if (responses.size() > 1) {
        throw new BadInputException(
            "The best design needs a response to minimise or to maximise. Name one of "
                + String.join(", ", schema.responses())
                + ".");
      }
      objectives.add(new Objective(responses.get(0), settings.get(Common.GOAL).equals("maximise")));
    }
    if (objectives.stream().map(Objective::response).distinct().count() < objectives.size()) {
      throw new BadInputException("A response cannot be both minimised and maximised.");
    }
    if (objectives.size() > MOST_OBJECTIVES) {
      throw new BadInputException(
          "There are "
              + objectives.size()
              + " objectives, and the limit is "
              + MOST_OBJECTIVES
              + ". Turn the others into requirements.");
    }
    return Question.of(objectives, requirements(schema, settings));
  }

  static Question risk(Schema schema, Settings settings) {
    List<Requirement> requirements = requirements(schema, settings);
    if (requirements.isEmpty()) {
      throw new BadInputException(
          "A risk needs a requirement that could be broken, such as '"
              + schema.responses().get(0)
              + " <= 250', in the setting 'require'.");
    }
    return Question.of(List.of(), requirements);
  }

  /** The part of a question that the model can address, with a warning about the rest. */
  static Question answerable(Question asked, Surrogate model, Work work) {
    Question question = asked.within(model);
    question.responses().forEach(name -> model.emulator(name).fittedGp());
    Verdicts.warnOfDoubts(model, question.responses(), work);
    asked.requirements().stream()
        .filter(each -> !question.requirements().contains(each))
        .forEach(
            each ->
                work.progress()
                    .warn(
                        "'"
                            + each.response()
                            + "' has been the same in every run, so "
                            + each
                            + " is taken as always met."));
    return question;
  }

  /** Those of a simulator's responses that the objectives and the requirements name. */
  static List<String> named(List<String> responses, Settings settings) {
    List<String> named = new ArrayList<>(Schema.split(settings.get(MINIMISE), responses));
    named.addAll(Schema.split(settings.get(MAXIMISE), responses));
    Requirement.parse(Rule.split(settings.get(REQUIRE)), responses)
        .forEach(each -> named.add(each.response()));
    return named;
  }

  private static boolean namesObjectives(Settings settings) {
    return !settings.get(MINIMISE).isEmpty() || !settings.get(MAXIMISE).isEmpty();
  }

  private static List<Requirement> requirements(Schema schema, Settings settings) {
    return Requirement.parse(Rule.split(settings.get(REQUIRE)), schema.responses());
  }
}
