package org.dgpnodes.surrogate;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.data.Schema;
import org.dgpnodes.space.InputSpace;

/** What is known of a model before it has a run: its columns, its definitions and its question. */
public record Outline(Vocabulary vocabulary, Question question) {
  /** That of a model whose levels are not known yet, and which has been asked nothing. */
  public static Outline of(Schema schema) {
    return new Outline(new Vocabulary(schema, Map.of(), List.of()), Question.none());
  }

  /** That of a study which has been asked nothing. */
  public static Outline of(InputSpace space, List<String> responses) {
    return new Outline(Vocabulary.of(space, responses), Question.none());
  }

  public Schema schema() {
    return vocabulary.schema();
  }

  /**
   * The same with further definitions, which replace those of the same names in the question too.
   */
  public Outline defining(List<Definition> more) {
    return more.isEmpty() ? this : in(vocabulary.defining(more));
  }

  /** The same without its definitions, which the question must not need. */
  public Outline undefined() {
    return in(vocabulary.with(List.of()));
  }

  /** The same with other columns, among which must be all that it names. */
  public Outline with(Schema other) {
    return in(vocabulary.with(other));
  }

  /** The same definitions and question, read against the inputs and responses of another model. */
  public Outline in(InputSpace space, List<String> responses) {
    return in(Vocabulary.of(space, responses).with(vocabulary.definitions()));
  }

  /**
   * The same once it is known which responses are curves, at which abscissae, and which are not.
   */
  public Outline knowing(Map<String, List<Double>> curves, List<String> numbers) {
    Vocabulary known = vocabulary.knowing(curves, numbers);
    boolean concerned =
        !curves.isEmpty() || question.quantities().stream().anyMatch(Quantity::hasFeature);
    return concerned && !known.equals(vocabulary)
        ? new Outline(known, Question.none()).asking(QuestionText.of(question))
        : new Outline(known, question);
  }

  private Outline in(Vocabulary other) {
    try {
      return new Outline(other, Question.none()).asking(QuestionText.of(question));
    } catch (BadInputException e) {
      throw new BadInputException(
          "The model's question could no longer be asked. " + e.getMessage(), e);
    }
  }

  /** The same with another question, whose missing parts are those of this one. */
  public Outline asking(QuestionText text) {
    return new Outline(vocabulary, text.read(vocabulary, question));
  }

  /** The same with no question. */
  public Outline unasked() {
    return new Outline(vocabulary, Question.none());
  }

  /** The responses that the question or a definition needs, in their order of appearance. */
  public List<String> needed() {
    return Stream.concat(
            question.responses().stream(), Quantity.responses(vocabulary.defined()).stream())
        .distinct()
        .toList();
  }
}
