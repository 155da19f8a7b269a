package org.dgpnodes.analyse.calibration;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;

/**
 * The likelihood of the measurements. Their {@link Errors} and the model's own are all normal, and
 * their covariances add. The model is that of the simulator's runs alone, and the measurements
 * never change it, which is the modular form of Liu, Bayarri and Berger (2009).
 */
final class Likelihood {
  /** The points that are predicted at once. */
  private static final int BLOCK = 20_000;

  final Posterior posterior;
  final Measurements measured;
  final Errors errors;

  /** By group, the place of its quantity. */
  final int[] quantities;

  private final List<Measurements.Repeats> groups;
  private final double[] means;
  private final double[] squares;
  private final double[][] betweenQuantities;
  private final double[][] betweenExperiments;
  private final double[][][] distances;

  /**
   * The measurements under one sample. It is valid until the next is made.
   *
   * @param factor of the correlation of the groups' means
   * @param sds of each of those means, from all causes
   * @param white the residuals, whitened
   */
  record Fit(
      Errors.Sizes sizes, Cholesky factor, double[] sds, double[] white, double logLikelihood) {
    double chiSquare() {
      return StatUtils.sumSq(white);
    }
  }

  /** {@code settings} are a few plausible ones, at which the model's errors are compared. */
  Likelihood(
      Posterior posterior, Measurements measured, Errors errors, double[][] settings, Work work) {
    this.posterior = posterior;
    this.measured = measured;
    this.errors = errors;
    groups = measured.groups();
    quantities =
        groups.stream()
            .map(Measurements.Repeats::quantity)
            .mapToInt(measured.quantities()::indexOf)
            .toArray();
    means = groups.stream().mapToDouble(Measurements.Repeats::mean).toArray();
    squares = groups.stream().mapToDouble(Measurements.Repeats::squares).toArray();
    betweenQuantities = ModelErrors.betweenQuantities(posterior, measured.quantities(), work);
    betweenExperiments = ModelErrors.betweenExperiments(posterior, measured, settings, work);
    distances = errors.distances(measured.conditions(), measured.experiments());
  }

  /** Hands over the fit of each of some settings, with its sizes, in turn. */
  void each(double[][] settings, List<Errors.Sizes> sizes, ObjIntConsumer<Fit> taker, Work work) {
    Cholesky factor = new Cholesky(means.length, Loops.create());
    int block = Math.max(1, BLOCK / measured.experiments());
    for (int from = 0; from < sizes.size(); from += block) {
      int to = Math.min(sizes.size(), from + block);
      Prediction prediction =
          posterior.at(measured.points(Columns.slice(settings, from, to)), work);
      List<Forecast> forecasts = measured.quantities().stream().map(prediction::of).toList();
      for (int i = from; i < to; i++) {
        taker.accept(fit(forecasts, (i - from) * measured.experiments(), sizes.get(i), factor), i);
      }
    }
  }

  private Fit fit(List<Forecast> forecasts, int first, Errors.Sizes sizes, Cholesky factor) {
    int count = means.length;
    double[] white = new double[count];
    double[] sds = new double[count];
    double[] shares = new double[count];
    double log = 0;
    for (int a = 0; a < count; a++) {
      Measurements.Repeats group = groups.get(a);
      int own = quantities[a];
      Forecast model = forecasts.get(own);
      double doubt = model.sd()[first + group.experiment()];
      double error = sizes.errors()[own];
      sds[a] = Math.hypot(Math.hypot(doubt, group.sd(error)), sizes.discrepancies()[own]);
      white[a] = (means[a] - model.mean()[first + group.experiment()]) / sds[a];
      shares[a] = doubt / sds[a];
      log -= Math.log(sds[a]);
      if (!group.errorKnown()) {
        log -= (group.values().length - 1) * Math.log(error) + squares[a] / (2 * error * error);
      }
      for (int b = 0; b < a; b++) {
        int other = groups.get(b).experiment();
        double common =
            shares[a]
                * shares[b]
                * betweenQuantities[own][quantities[b]]
                * betweenExperiments[group.experiment()][other];
        boolean shared = errors.hasDiscrepancy() && own == quantities[b];
        factor.row(b)[a] =
            shared
                ? common
                    + sizes.covariance(own, distances[group.experiment()][other])
                        / (sds[a] * sds[b])
                : common;
      }
      factor.row(a)[a] = 1;
    }
    factor.factor(Columns.filled(count, 1e-12));
    factor.forward(white);
    log -= 0.5 * (factor.logDeterminant() + StatUtils.sumSq(white));
    return new Fit(sizes, factor, sds, white, log > -1e200 ? log : -1e200);
  }
}
