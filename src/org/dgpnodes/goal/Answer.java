package org.dgpnodes.goal;

import java.util.List;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Question;

/** The answer to a question, in sentences and tables. */
public sealed interface Answer permits Answer.None, Answer.Sides, Optima, RiskAssessment {
  Answer NONE = new None();

  /** The answer to the model's question, or none while the model cannot give one. */
  static Answer of(Posterior posterior, Work work) {
    Goal goal = Goal.of(posterior.model());
    return goal.within(posterior.model()).isPresent() ? goal.answer(posterior, work) : NONE;
  }

  List<String> text();

  /** The whole surface has no answer but the model. */
  record None() implements Answer {
    @Override
    public List<String> text() {
      return List.of();
    }
  }

  /**
   * How much of the region lies on each side of a level, in a sentence for each quantity.
   *
   * @param doubtful the largest share of the region whose side is not known
   * @param bothSidesKnown whether each side is known in at least as much as is in doubt
   */
  record Sides(Question.Limit question, List<String> text, double doubtful, boolean bothSidesKnown)
      implements Answer {}
}
