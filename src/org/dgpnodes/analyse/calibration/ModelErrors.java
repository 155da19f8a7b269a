package org.dgpnodes.analyse.calibration;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.PooledCovariance;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Values;

/**
 * How the model's own errors go together. Related responses tend to err alike, and so do nearby
 * conditions. To ignore that would count one piece of evidence several times.
 */
final class ModelErrors {
  private ModelErrors() {}

  /** The correlation of the quantities' leave-one-out residuals. A curve's are taken as its own. */
  static double[][] betweenQuantities(Posterior posterior, List<Quantity> quantities, Work work) {
    int count = quantities.size();
    Prediction heldOut = posterior.heldOut(work);
    Values actual = Values.ofRuns(posterior.model());
    double[][] residuals =
        quantities.stream()
            .map(
                each ->
                    count == 1 || posterior.model().outline().vocabulary().isCurve(each)
                        ? new double[posterior.model().runs().size()]
                        : residuals(heldOut.of(each), actual.of(each)))
            .toArray(double[][]::new);
    // Few runs give a noisy matrix, so it is shrunk towards independence.
    double kept = residuals[0].length / (residuals[0].length + (double) count);
    double[][] correlation = new double[count][count];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        correlation[a][b] =
            a == b ? 1 : kept * Rows.dot(residuals[a], residuals[b], 0, residuals[a].length);
      }
    }
    return correlation;
  }

  /** The standardised residual of each run, or 0 if it has none, scaled to unit length. */
  private static double[] residuals(Forecast heldOut, double[] actual) {
    // One wild run should not decide a correlation.
    double[] residuals =
        IntStream.range(0, actual.length)
            .mapToDouble(
                run ->
                    Double.isNaN(actual[run]) || !(heldOut.sd()[run] > 0)
                        ? 0
                        : Math.max(-3, Math.min(3, heldOut.standardisedResidual(run, actual[run]))))
            .toArray();
    Rows.scale(
        1 / Math.sqrt(StatUtils.sumSq(residuals) + Double.MIN_NORMAL),
        residuals,
        residuals,
        0,
        residuals.length);
    return residuals;
  }

  /**
   * The posterior correlation of the experiments, averaged over the responses and some settings.
   */
  static double[][] betweenExperiments(
      Posterior posterior, Measurements measured, double[][] settings, Work work) {
    int count = measured.experiments();
    List<String> fitted =
        Quantity.responses(measured.quantities()).stream()
            .map(posterior.model()::emulator)
            .filter(Emulator::fitted)
            .map(each -> each.lead().response())
            .toList();
    double[][] correlation = new double[count][count];
    double share = 1.0 / (fitted.size() * settings[0].length);
    for (int k = 0; count > 1 && k < fitted.size() * settings[0].length; k++) {
      double[][] points = measured.points(Columns.select(settings, new int[] {k / fitted.size()}));
      PooledCovariance own =
          PooledCovariance.of(
              posterior.predictor(fitted.get(k % fitted.size())), points, count, work);
      for (int a = 0; a < count; a++) {
        for (int b = 0; b < count; b++) {
          correlation[a][b] += share * own.rows()[a][b] / Math.sqrt(own.ofRun(a) * own.ofRun(b));
        }
      }
    }
    IntStream.range(0, count).forEach(a -> correlation[a][a] = 1);
    return correlation;
  }
}
