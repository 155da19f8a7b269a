package org.dgpnodes.goal;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dgpnodes.acquire.CandidateSet;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;

/**
 * How a question is pursued: by which criterion, with what answer, and by what measure of progress.
 */
public sealed interface Goal permits SurfaceGoal, LimitGoal, BestDesignsGoal, RobustGoal, RiskGoal {
  /** The goal of the question that a model holds. */
  static Goal of(Surrogate model) {
    Question question = model.question();
    return switch (question.kind()) {
      case SURFACE -> new SurfaceGoal((Question.Surface) question);
      case LIMIT -> new LimitGoal((Question.Limit) question);
      case BEST_DESIGNS ->
          model.seeksRobustDesign()
              ? new RobustGoal((Question.BestDesigns) question)
              : new BestDesignsGoal((Question.BestDesigns) question);
      case RISK -> new RiskGoal((Question.Risk) question);
    };
  }

  /** The part of the question that a model can address, or nothing while it cannot. */
  Optional<Question> within(Surrogate model);

  /** The criterion that chooses runs for it, unless the user names another. */
  CriterionName criterion(Surrogate model);

  /** How many draws of each response are enough to rank candidates. */
  int draws(Surrogate model);

  /**
   * The candidates and reference points, with any that the goal adds. Those of a table are not
   * {@code open} to additions.
   */
  default CandidateSet focus(
      Posterior posterior,
      CandidateSet points,
      boolean open,
      int batch,
      RandomGenerator random,
      Work work) {
    return points;
  }

  /**
   * The answer, with a warning of whatever would make it wrong. It is an error if the model cannot
   * give one.
   */
  Answer answer(Posterior posterior, Work work);

  /**
   * What is left to do after a round. Less is better, and it is NaN where it is not known or not
   * needed.
   *
   * @param error the model's error over the whole region, which every round records anyway
   */
  double remaining(Posterior posterior, double error, Work work);

  /**
   * Why more runs no longer help, if they do not.
   *
   * @param rounds so far, of which the last is the model's
   * @param patience how many of the latest runs are judged
   */
  Optional<String> levelledOff(Surrogate model, List<Checkpoint> rounds, int patience);
}
