package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Posterior;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.linalg.Rows;

/** The mean and full covariance at some points, pooled over the draws, in the user's units. */
public record JointPredictive(double[] mean, double[][] covariance) {

  /**
   * The default model's draws differ widely, and a few hundred of them span too few directions to
   * rule out the others. So the correlations between their means are shrunk.
   */
  private static final double CORRELATION_KEPT = 0.5;

  private record OneDraw(double[] means, double[][] covariance) {}

  public static JointPredictive of(
      Predictor predictor, double[][] points, boolean noise, Work work) {
    Posterior posterior = predictor.posterior();
    int count = points[0].length;
    Limits.checkMemory(
        8.0 * count * count * (3 + 2 * work.threads()), "The covariance of " + count + " points");
    double[][] coded = predictor.model().space().code(points);
    int draws = posterior.size();
    double[][] sum = new double[count][count];
    double[] mean = new double[count];
    double[] gaps = new double[count];
    double trust = posterior.gp().spec().deepAndCentred() ? CORRELATION_KEPT : 1;
    work.inOrder(
        draws,
        draw -> {
          WarpedInputs at = posterior.warp(draw, coded);
          ConditionalGp surface = posterior.conditional(draw);
          double[][] covariance = surface.covariance(at);
          for (int i = 0; noise && i < count; i++) {
            covariance[i][i] += surface.scale() * at.nuggets()[i];
          }
          return new OneDraw(surface.mean(at), covariance);
        },
        (one, draw) -> {
          // Welford's update of the covariance between the draws' means.
          Arrays.setAll(gaps, i -> one.means()[i] - mean[i]);
          Rows.addScaled(1.0 / (draw + 1), gaps, mean, 0, count);
          double weight = draw / (draw + 1.0) / Math.max(1, draws - 1);
          for (int i = 0; i < count; i++) {
            Rows.addScaled(1.0 / draws, one.covariance()[i], sum[i], 0, count);
            Rows.addScaled(trust * weight * gaps[i], gaps, sum[i], 0, count);
            sum[i][i] += (1 - trust) * weight * gaps[i] * gaps[i];
          }
          work.progress().advance((draw + 1.0) / draws, "Predicting");
        });
    ResponseTransform units = predictor.model().transform();
    for (double[] row : sum) {
      Rows.scale(predictor.spreadUnit() * predictor.spreadUnit(), row, row, 0, count);
    }
    return new JointPredictive(Arrays.stream(mean).map(units::undo).toArray(), sum);
  }

  /** Each point on its own. */
  public Predictive marginal() {
    double[] sd =
        IntStream.range(0, mean.length).mapToDouble(i -> Math.sqrt(covariance[i][i])).toArray();
    return new Predictive(mean, sd);
  }
}
