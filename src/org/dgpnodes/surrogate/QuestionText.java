package org.dgpnodes.surrogate;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.table.Csv;

/**
 * A question in the user's words, as it is typed or saved. What it leaves out comes from the
 * question that the model holds.
 *
 * @param kind empty if it follows from the other parts
 * @param minimise a list of formulas
 * @param highest the direction for a response that is not in those lists, if one is given
 * @param requirements empty to keep the model's, or an empty list to have none
 * @param responses a list of names, for a surface or a limit
 * @param level NaN if none is given
 */
public record QuestionText(
    Optional<Question.Kind> kind,
    String minimise,
    String maximise,
    Optional<Boolean> highest,
    Optional<List<String>> requirements,
    String responses,
    double level) {
  /** The words from which the same question is read again. */
  public static QuestionText of(Question question) {
    Function<Boolean, String> objectives =
        highest ->
            list(
                question.objectives().stream()
                    .filter(each -> each.maximise() == highest)
                    .map(Objective::name));
    boolean everywhere = question instanceof Question.Surface || question instanceof Question.Limit;
    return new QuestionText(
        Optional.of(question.kind()),
        objectives.apply(false),
        objectives.apply(true),
        Optional.empty(),
        Optional.of(
            question.requirements().stream()
                .flatMap(each -> each.given().stream())
                .distinct()
                .toList()),
        everywhere ? list(question.quantities().stream().map(Quantity::name)) : "",
        question instanceof Question.Limit limit ? limit.level() : Double.NaN);
  }

  private static String list(Stream<String> items) {
    List<String> all = items.toList();
    return all.isEmpty() ? "" : Csv.join(Stream.of(all)).strip();
  }

  /** The question that these words ask of a model which holds another. */
  Question read(Vocabulary names, Question held) {
    List<String> texts = requirements.orElseGet(() -> of(held).requirements.orElseThrow());
    Vocabulary vocabulary =
        names.withYield(
            RequirementReader.read(texts, names).stream()
                .filter(
                    each -> !each.quantity().isStatistic() && !names.lacksYield(each.condition()))
                .map(Requirement::condition)
                .toList());
    Question question = read(vocabulary, held, RequirementReader.read(texts, vocabulary));
    if (question.quantities().stream().anyMatch(each -> names.lacksYield(each.formula()))) {
      throw new BadInputException(
          "The yield is the share of the parts that meet the requirements, so it needs at least one"
              + " on each part, such as 'stress <= 250'. New requirements replace all the earlier"
              + " ones, so give those again with it.");
    }
    if (!(question instanceof Question.Surface)) {
      question.quantities().forEach(vocabulary::number);
    }
    return question;
  }

  private Question read(Vocabulary vocabulary, Question held, List<Requirement> required) {
    List<Objective> objectives =
        Stream.concat(
                vocabulary.quantities(minimise).stream().map(each -> new Objective(each, false)),
                vocabulary.quantities(maximise).stream().map(each -> new Objective(each, true)))
            .toList();
    return switch (kind.orElseGet(() -> implied(held))) {
      case BEST_DESIGNS ->
          new Question.BestDesigns(
              objectives.isEmpty() ? unnamed(vocabulary, held) : objectives, required);
      case RISK ->
          new Question.Risk(
              namesRequirements()
                  ? required
                  : new PartLimits(
                          vocabulary, new Question.BestDesigns(held.objectives(), required))
                      .all());
      case LIMIT ->
          new Question.Limit(
              named(vocabulary, held),
              Double.isNaN(level) && held instanceof Question.Limit limit ? limit.level() : level);
      case SURFACE ->
          responses.isEmpty() && !(held instanceof Question.Surface)
              ? Question.none()
              : responses.isEmpty() ? held : new Question.Surface(vocabulary.named(responses));
    };
  }

  /**
   * The inputs and responses of each objective and each requirement, before it is known which are
   * which.
   */
  public List<Set<String>> names(Vocabulary vocabulary) {
    return Stream.concat(
            Stream.of(minimise, maximise)
                .flatMap(list -> vocabulary.quantities(list).stream())
                .map(Quantity::formula),
            requirements.orElse(List.of()).stream()
                .flatMap(
                    text ->
                        vocabulary
                            .writtenOut(Vocabulary.condition(text, vocabulary.questionScope()))
                            .conjuncts()
                            .stream()))
        .<Set<String>>map(each -> vocabulary.lacksYield(each) ? Set.of() : each.names())
        .filter(each -> !each.isEmpty())
        .toList();
  }

  public boolean namesObjectives() {
    return !minimise.isBlank() || !maximise.isBlank();
  }

  public boolean namesRequirements() {
    return !requirements.orElse(List.of()).isEmpty();
  }

  private Question.Kind implied(Question held) {
    if (namesObjectives() || highest.isPresent()) {
      return Question.Kind.BEST_DESIGNS;
    }
    if (namesRequirements()) {
      return held instanceof Question.BestDesigns ? Question.Kind.BEST_DESIGNS : Question.Kind.RISK;
    }
    if (!Double.isNaN(level) || held instanceof Question.Limit) {
      return Question.Kind.LIMIT;
    }
    return !responses.isEmpty() || (requirements.isPresent() && held instanceof Question.Risk)
        ? Question.Kind.SURFACE
        : held.kind();
  }

  /** The objectives where no list names any: the model's own, or else its only response. */
  private List<Objective> unnamed(Vocabulary vocabulary, Question held) {
    if (!held.objectives().isEmpty() && highest.isEmpty() && responses.isEmpty()) {
      return held.objectives().stream()
          .map(
              each ->
                  each.quantity().isStatistic()
                      ? new Objective(
                          vocabulary.quantities(list(Stream.of(each.name()))).get(0),
                          each.maximise())
                      : each)
          .toList();
    }
    List<Quantity> choices =
        responses.isEmpty() && !held.objectives().isEmpty()
            ? held.objectives().stream().map(Objective::quantity).toList()
            : vocabulary.named(responses);
    if (choices.size() > 1) {
      throw new BadInputException(
          "The best design needs a response to minimise or to maximise. Name one of "
              + String.join(", ", vocabulary.reported().responses())
              + ", or give a formula.");
    }
    return List.of(
        new Objective(
            choices.get(0),
            highest.orElse(held.objectives().contains(new Objective(choices.get(0), true)))));
  }

  /**
   * The quantities of a limit: those that are named, or else those of the model's own limit or
   * surface.
   */
  private List<Quantity> named(Vocabulary vocabulary, Question held) {
    if (!responses.isEmpty()) {
      return vocabulary.named(responses);
    }
    return held.objectives().isEmpty()
            && held.requirements().isEmpty()
            && !held.quantities().isEmpty()
        ? held.quantities()
        : vocabulary.schema().responses().stream().map(Quantity::of).toList();
  }
}
