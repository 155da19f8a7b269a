package org.dgpnodes.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.linalg.Rows;

/**
 * A standardised response's covariance, pooled over the draws by the law of total covariance.
 * Calibration multiplies all of it alike, so its ratios are those of the calibrated posterior. A
 * point at a coarse level stands for the response at that level.
 *
 * @param rows the covariance of each of the first few points with every point
 * @param variances at every point, without noise
 * @param noises the variance that noise adds to a run at every point
 */
public record PooledCovariance(double[][] rows, double[] variances, double[] noises) {
  private record OneDraw(double[] means, double[][] covariance, double[] noises) {}

  public static PooledCovariance of(Predictor predictor, double[][] points, int first, Work work) {
    Draws posterior = predictor.draws();
    double[][] coded = predictor.model().space().code(points);
    int count = coded[0].length;
    double share = 1.0 / posterior.size();
    PooledCovariance pooled =
        new PooledCovariance(new double[first][count], new double[count], new double[count]);
    List<double[]> means = new ArrayList<>();
    double[] mean = new double[count];
    work.inOrder(
        posterior.size(),
        draw -> {
          WarpedInputs at = posterior.warpRuns(draw, coded);
          ConditionalGp gp = posterior.conditional(draw);
          return new OneDraw(
              gp.mean(at),
              gp.covariance(at),
              Arrays.stream(at.nuggets()).map(nugget -> nugget * gp.scale()).toArray());
        },
        (one, draw) -> {
          means.add(one.means());
          Rows.addScaled(share, one.means(), mean, 0, count);
          Rows.addScaled(share, one.noises(), pooled.noises, 0, count);
          Arrays.setAll(
              pooled.variances, i -> pooled.variances[i] + share * one.covariance()[i][i]);
          for (int i = 0; i < first; i++) {
            Rows.addScaled(share, one.covariance()[i], pooled.rows[i], 0, count);
          }
        });
    for (double[] gaps : means) {
      Rows.addScaled(-1, mean, gaps, 0, count);
      pooled.addOuterProduct(share, gaps);
    }
    return pooled;
  }

  /** Conditions in place on a run at one of the first points. */
  public void observe(int point) {
    addOuterProduct(-1 / ofRun(point), rows[point].clone());
  }

  /** The variance of a run at a point. */
  public double ofRun(int point) {
    return Math.max(0, variances[point]) + noises[point] + 1e-14;
  }

  private void addOuterProduct(double factor, double[] vector) {
    Rows.addSquares(factor, vector, variances, 0, vector.length);
    for (int i = 0; i < rows.length; i++) {
      Rows.addScaled(factor * vector[i], vector, rows[i], 0, vector.length);
    }
  }
}
