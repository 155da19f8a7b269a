package org.dgpnodes.assess;

import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.model.JointPrediction;
import org.dgpnodes.model.Posterior;
import org.dgpnodes.model.Prediction;
import org.dgpnodes.model.Runs;

/** A model's predictions of some successful runs that it was not given, and their scores. */
public record Assessment(Runs runs, Prediction prediction, Scores scores) {
  /** The paper's score takes the full covariance within blocks of this many runs. */
  private static final int JOINT_BLOCK = 2000;

  /** Scores test runs one by one, which is enough for all but the paper's score. */
  public static Assessment pointwise(Posterior posterior, Runs test, Work work) {
    return of(test, Prediction.of(posterior, test.inputs(), true, work));
  }

  public static Assessment joint(Posterior posterior, Runs test, Work work) {
    double[] mean = new double[0];
    double[] sd = new double[0];
    double score = 0;
    for (int from = 0; from < test.size(); from += JOINT_BLOCK) {
      Runs block =
          test.select(IntStream.range(from, Math.min(test.size(), from + JOINT_BLOCK)).toArray());
      JointPrediction joint = JointPrediction.of(posterior, block.inputs(), true, work);
      mean = Columns.join(mean, joint.mean());
      sd = Columns.join(sd, joint.marginal().sd());
      score += logScore(joint, block.responses());
    }
    Assessment marginal =
        of(test, new Prediction(mean, sd, Columns.filled(mean.length, Double.NaN)));
    return new Assessment(
        test, marginal.prediction(), marginal.scores().withScore(score / test.size()));
  }

  static Assessment of(Runs runs, Prediction prediction) {
    return new Assessment(runs, prediction, Scores.of(prediction, runs.responses()));
  }

  private static double logScore(JointPrediction joint, double[] actual) {
    int count = actual.length;
    double[] sd = joint.marginal().sd();
    Cholesky correlation = new Cholesky(count, Loops.create());
    double[] errors = new double[count];
    double score = 0;
    for (int i = 0; i < count; i++) {
      for (int k = i; k < count; k++) {
        correlation.row(i)[k] = joint.covariance()[i][k] / sd[i] / sd[k];
      }
      errors[i] = (actual[i] - joint.mean()[i]) / sd[i];
      score -= 2 * Math.log(sd[i]);
    }
    correlation.factor(Columns.filled(count, 1e-12));
    correlation.forward(errors);
    return score - correlation.logDeterminant() - Rows.dot(errors, errors, 0, count);
  }
}
