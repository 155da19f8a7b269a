package org.dgpnodes.goal;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dgpnodes.acquire.CandidateSet;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.analyse.FailureSample;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;

/** A close estimate of the probability that a requirement is broken. */
record RiskGoal(Question.Risk question) implements Goal {
  /** The points in doubt that serve the criterion as its reference, and as candidates. */
  private static final int IN_DOUBT = 256;

  @Override
  public Optional<Question> within(Surrogate model) {
    return Optional.<Question>of(question).filter(each -> Requirements.answerable(each, model));
  }

  @Override
  public CriterionName criterion(Surrogate model) {
    return CriterionName.RISK;
  }

  @Override
  public int draws(Surrogate model) {
    return BestDesignsGoal.POOLED_DRAWS;
  }

  /** Points are sampled in proportion to the model's doubt about the risk. */
  @Override
  public CandidateSet focus(
      Posterior posterior,
      CandidateSet points,
      boolean open,
      int batch,
      RandomGenerator random,
      Work work) {
    FailureSample sample =
        RiskAssessment.sample(
            posterior,
            question,
            RiskAssessment.inputs(posterior),
            RiskAssessment.SMALL_SAMPLE,
            false,
            work);
    return points.focusedOn(
        sample.inDoubt(Math.max(IN_DOUBT, Math.min(4 * IN_DOUBT, 8 * batch)), random),
        open,
        posterior.space());
  }

  @Override
  public Answer answer(Posterior posterior, Work work) {
    return RiskAssessment.of(
        posterior, RiskAssessment.inputs(posterior), RiskAssessment.USUAL_SAMPLE, work);
  }

  /** The width of the risk's interval, as a share of its upper end. */
  @Override
  public double remaining(Posterior posterior, double error, Work work) {
    return RiskAssessment.estimate(posterior, work)
        .map(risk -> (risk.upper() - risk.lower()) / risk.upper())
        .orElse(Double.NaN);
  }

  @Override
  public Optional<String> levelledOff(Surrogate model, List<Checkpoint> rounds, int patience) {
    return Checkpoint.levelledOff(rounds, patience, "the width of the risk's interval");
  }
}
