package org.dgpnodes.analyse;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Values;

/**
 * Measured responses, and their likelihood at any inputs. The error of a measurement and that of
 * the model are both normal, and their covariances add (Kennedy and O'Hagan, 2001, without a
 * discrepancy).
 *
 * <p>The models of related responses tend to err together, and to ignore that would count one piece
 * of evidence several times. So their errors have the correlation of their leave-one-out residuals.
 */
public final class Measurements {
  private final Posterior posterior;
  private final List<Measurement> all;
  private final double[][] correlation;

  /** One response's measured value, with the standard deviation of its error. */
  public record Measurement(Quantity quantity, double value, double sd) {
    /** What this and an independent measurement of the same response amount to. */
    public Measurement and(Measurement other) {
      double both = Math.hypot(sd, other.sd);
      return new Measurement(
          quantity, value + Math.pow(sd / both, 2) * (other.value - value), sd / both * other.sd);
    }
  }

  /**
   * How well some points explain the measurements.
   *
   * @param chiSquares the squared Mahalanobis distance of the measurements from each prediction
   */
  record Agreement(double[] logLikelihoods, double[] chiSquares, Prediction prediction) {}

  /** There is at most one measurement of each response. */
  public Measurements(Posterior posterior, List<Measurement> all, Work work) {
    this.posterior = posterior;
    Prediction heldOut = posterior.heldOut(work);
    Values actual = Values.ofRuns(posterior.model());
    this.all = List.copyOf(all);
    int count = all.size();
    double[][] residuals =
        all.stream()
            .map(
                each ->
                    count == 1
                        ? new double[0]
                        : residuals(heldOut.of(each.quantity()), actual.of(each.quantity())))
            .toArray(double[][]::new);
    // Few runs give a noisy matrix, so it is shrunk towards independence.
    double kept = residuals[0].length / (residuals[0].length + (double) count);
    correlation = new double[count][count];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        correlation[a][b] =
            a == b ? 1 : kept * Rows.dot(residuals[a], residuals[b], 0, residuals[a].length);
      }
    }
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

  public List<Measurement> all() {
    return all;
  }

  Agreement at(double[][] points, Work work) {
    int count = all.size();
    Agreement agreement =
        new Agreement(
            new double[points[0].length], new double[points[0].length], posterior.at(points, work));
    List<Forecast> forecasts =
        all.stream().map(each -> agreement.prediction().of(each.quantity())).toList();
    Cholesky factor = new Cholesky(count, Loops.create());
    double[] jitter = Columns.filled(count, 1e-12);
    double[] errors = new double[count];
    double[] shares = new double[count];
    for (int i = 0; i < points[0].length; i++) {
      double logScale = 0;
      for (int a = 0; a < count; a++) {
        Forecast prediction = forecasts.get(a);
        double sd = Math.hypot(prediction.sd()[i], all.get(a).sd());
        errors[a] = (all.get(a).value() - prediction.mean()[i]) / sd;
        shares[a] = prediction.sd()[i] / sd;
        logScale += Math.log(sd);
        for (int b = 0; b <= a; b++) {
          factor.row(b)[a] = a == b ? 1 : shares[a] * shares[b] * correlation[a][b];
        }
      }
      factor.factor(jitter);
      factor.forward(errors);
      agreement.chiSquares()[i] = StatUtils.sumSq(errors);
      double log = -logScale - 0.5 * (factor.logDeterminant() + agreement.chiSquares()[i]);
      agreement.logLikelihoods()[i] = log > -1e200 ? log : -1e200;
    }
    return agreement;
  }
}
