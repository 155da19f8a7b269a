package org.dgpnodes.analyse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.surrogate.BadRuns;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.JointPredictive;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Sampling;
import org.jspecify.annotations.Nullable;

/**
 * A model's predictions of some successful runs that it was not given, and their scores.
 *
 * @param abscissae for a curve, whose every point stands here as a run; and otherwise empty
 */
public record Assessment(
    Observations runs, Predictive prediction, Scores scores, double[] abscissae) {
  /** The paper's score takes the full covariance within blocks of this many runs. */
  private static final int JOINT_BLOCK = 2000;

  /** Scores a number or a curve point by point, on test runs or else on its own. */
  public static Assessment of(
      Emulator model, @Nullable Observations test, Sampling sampling, Work work) {
    if (model.isCurve()) {
      return CurveAssessment.of(model, test, sampling, work).flat();
    }
    return test == null
        ? leaveOneOut(sampling.of(model), work)
        : pointwise(sampling.of(model), test, work);
  }

  /** Scores test runs one by one, which is enough for all but the paper's score. */
  public static Assessment pointwise(Predictor predictor, Observations test, Work work) {
    BadRuns.checkAlike(predictor.model(), test);
    return of(test, predictor.at(test.inputs(), true, work));
  }

  public static Assessment joint(Predictor predictor, Observations test, Work work) {
    BadRuns.checkAlike(predictor.model(), test);
    List<Predictive> blocks = new ArrayList<>();
    double score = 0;
    for (int from = 0; from < test.size(); from += JOINT_BLOCK) {
      Observations block =
          test.select(IntStream.range(from, Math.min(test.size(), from + JOINT_BLOCK)).toArray());
      JointPredictive joint = JointPredictive.of(predictor, block.inputs(), true, work);
      blocks.add(joint.marginal());
      score += joint.logScore(block.responses());
    }
    Assessment marginal = of(test, Predictive.joined(blocks));
    return new Assessment(
        test,
        marginal.prediction(),
        marginal.scores().withScore(score / test.size()),
        new double[0]);
  }

  /** Scores the model's own runs, each predicted from the others. */
  public static Assessment leaveOneOut(Predictor predictor, Work work) {
    return of(predictor.model().runs().successful(), predictor.leaveOneOut(work));
  }

  private static Assessment of(Observations runs, Predictive prediction) {
    return new Assessment(runs, prediction, Scores.of(prediction, runs.responses()), new double[0]);
  }
}
