package org.dgpnodes.analyse.calibration;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.surrogate.Posterior;

/**
 * The likelihood of the measurements. Their {@link Errors} and the model's own are all normal, and
 * their covariances add. The model is that of the simulator's runs alone, and the measurements
 * never change it, which is the modular form of Liu, Bayarri and Berger (2009).
 */
final class Likelihood {
  /** The points that are predicted at once. */
  private static final int BLOCK = 20_000;

  /** A thread takes this many settings at a time. */
  private static final int SHARE = 50;

  final Posterior posterior;
  final Measurements measured;
  final Errors errors;

  /** By group, the place of its quantity, and its coded abscissa or else 0. */
  final int[] quantities;

  final double[] places;

  private final List<Measurements.Repeats> groups;
  private final double[] means;
  private final double[] squares;

  /** The sd of each group's mean, which for an unknown error is still to be multiplied by that. */
  private final double[] units;

  private final ModelAtGroups model;
  private final double[][][] distances;

  /**
   * The measurements under one sample. It is valid until the next is made.
   *
   * @param factor of the correlation of the groups' means
   * @param sds of each of those means, from all causes
   * @param white the residuals, whitened
   */
  record Fit(
      Errors.Sizes sizes,
      ModelAtGroups.Expected model,
      Cholesky factor,
      double[] sds,
      double[] white,
      double logLikelihood) {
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
    places =
        groups.stream()
            .mapToDouble(
                each ->
                    each.alongACurve()
                        ? coded(each.quantity().name(), StatUtils.mean(each.at()))
                        : 0)
            .toArray();
    means = groups.stream().mapToDouble(Measurements.Repeats::mean).toArray();
    squares = groups.stream().mapToDouble(Measurements.Repeats::squares).toArray();
    units = groups.stream().mapToDouble(each -> each.sd(1)).toArray();
    model = new ModelAtGroups(posterior, measured, quantities, settings, work);
    distances = errors.distances(measured.conditions(), measured.experiments());
  }

  double coded(String curve, double abscissa) {
    return posterior.model().emulator(curve).fittedCurve().code().axis().code(abscissa);
  }

  /** Hands over the fit of each of some settings, with its sizes, on several threads. */
  void each(double[][] settings, List<Errors.Sizes> sizes, ObjIntConsumer<Fit> taker, Work work) {
    int block = Math.max(1, BLOCK / measured.experiments());
    for (int start = 0; start < sizes.size(); start += block) {
      int from = start;
      int count = Math.min(sizes.size() - from, block);
      IntFunction<ModelAtGroups.Expected> expected =
          model.at(Columns.slice(settings, from, from + count), work);
      work.share(
          (count + SHARE - 1) / SHARE,
          share -> {
            Cholesky factor = new Cholesky(means.length, Loops.create());
            for (int i = share * SHARE; i < Math.min(count, (share + 1) * SHARE); i++) {
              taker.accept(fit(expected.apply(i), sizes.get(from + i), factor), from + i);
            }
          });
    }
  }

  private Fit fit(ModelAtGroups.Expected expected, Errors.Sizes sizes, Cholesky factor) {
    int count = means.length;
    double[] white = new double[count];
    double[] sds = new double[count];
    double log = 0;
    for (int a = 0; a < count; a++) {
      Measurements.Repeats group = groups.get(a);
      int own = quantities[a];
      double error = sizes.errors()[own];
      sds[a] =
          Math.hypot(
              Math.hypot(expected.sds()[a], group.errorKnown() ? units[a] : units[a] * error),
              sizes.discrepancies()[own]);
      white[a] = (means[a] - expected.means()[a]) / sds[a];
      log -= Math.log(sds[a]);
      // Neighbouring points of a trace seldom err independently, so their scatter says too little.
      if (!group.errorKnown() && !group.alongACurve()) {
        log -= (group.values().length - 1) * Math.log(error) + squares[a] / (2 * error * error);
      }
      for (int b = 0; b < a; b++) {
        double shared =
            errors.hasDiscrepancy() && own == quantities[b]
                ? sizes.covariance(
                    own,
                    distances[group.experiment()][groups.get(b).experiment()],
                    places[a] - places[b])
                : 0;
        factor.row(b)[a] = (model.covariance(expected, a, b) + shared) / (sds[a] * sds[b]);
      }
      factor.row(a)[a] = 1;
    }
    factor.factor(Columns.filled(count, 1e-12));
    factor.forward(white);
    log -= 0.5 * (factor.logDeterminant() + StatUtils.sumSq(white));
    return new Fit(sizes, expected, factor, sds, white, log > -1e200 ? log : -1e200);
  }
}
