package org.dgpnodes.acquire;

import java.util.function.Function;

/** The criteria that a user can name. */
public enum CriterionName {
  ALC,
  IMSE,
  VARIANCE,
  BLEND,
  EI,
  ENTROPY,
  RISK,
  ROBUST;

  /** Whether it seeks the best designs, with or without scatter. */
  public boolean seeksDesigns() {
    return this == EI || this == ROBUST;
  }

  Criterion in(Situation situation) {
    Function<DrawCriterion, Criterion> averaged = each -> new ResponseAverage(each, situation);
    return switch (this) {
      case ALC -> averaged.apply(new ActiveLearningCohn());
      case IMSE -> averaged.apply(new IntegratedMeanSquaredError());
      case VARIANCE -> averaged.apply(new PredictiveVariance());
      case BLEND -> averaged.apply(new BlendedVariance());
      case ENTROPY -> new ContourEntropy(situation);
      case EI -> new HypervolumeImprovement(situation);
      case RISK -> UncertaintyReduction.ofRisk(situation);
      case ROBUST -> new UncertaintyReduction(situation, situation.points().doubts());
    };
  }
}
