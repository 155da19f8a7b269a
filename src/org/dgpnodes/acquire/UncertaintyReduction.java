package org.dgpnodes.acquire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.dgpnodes.core.Columns;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Requirement;

/**
 * Stepwise uncertainty reduction for a risk (Bect and others, 2012). The doubt about a risk is the
 * mean of p(1 − p) over the inputs' distribution, where p is the chance that a point fails. A run
 * is worth the share of this doubt that it is expected to remove.
 *
 * <p>The reference points must be a sample in proportion to the doubt. If a limit lies z standard
 * deviations from a point's prediction, a run that explains a share s of its variance removes doubt
 * in proportion to the integral of exp(−z² / (1 + sin t)) from 0 to arcsin s. That is the bivariate
 * normal probability of Chevalier and others (2014), in Sheppard's form.
 */
final class UncertaintyReduction implements Criterion {
  private static final int BLOCK = 512;

  /** The Gauss–Legendre rule of three points on [0, 1]. */
  private static final double[] NODES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};

  private static final double[] WEIGHTS = {5 / 18.0, 8 / 18.0, 5 / 18.0};

  private final Situation situation;
  private final double[][] reference;
  private final List<Target> targets = new ArrayList<>();
  private double[][] pending;

  /** One required response, with each reference point's z, and its share of that point's doubt. */
  private record Target(Predictor predictor, double[] z, double[] shares) {}

  UncertaintyReduction(Situation situation) {
    this.situation = situation;
    CandidateSet points = situation.points();
    pending = points.pending();
    reference = Columns.select(points.all(), points.referenceRows());
    int count = reference[0].length;
    Map<String, Predictive> predictions = situation.predict(reference);
    double[] totals = Columns.filled(count, Double.MIN_NORMAL);
    for (Requirement each : situation.question().requirements()) {
      Predictive prediction = Objects.requireNonNull(predictions.get(each.response()));
      Target target =
          new Target(
              situation.predictor(situation.model().emulator(each.response())),
              new double[count],
              new double[count]);
      for (int r = 0; r < count; r++) {
        double nearest =
            Math.min(
                Math.abs(prediction.standardisedResidual(r, each.lower())),
                Math.abs(prediction.standardisedResidual(r, each.upper())));
        target.z()[r] = Math.min(6, nearest);
        // Its own p(1 − p), times the chance that the others are met, is in proportion to its p.
        target.shares()[r] = 1e-12 - Math.expm1(each.logChance(prediction, r));
        totals[r] += target.shares()[r];
      }
      targets.add(target);
    }
    targets.forEach(
        target -> Arrays.setAll(target.shares(), r -> target.shares()[r] / totals[r] / count));
  }

  @Override
  public Worth at(double[][] points, int pendingRuns) {
    double[] gains = new double[points[0].length];
    double[][] first = Columns.join(reference, Columns.slice(pending, 0, pendingRuns));
    for (int from = 0; from < gains.length; from += BLOCK) {
      double[][] block = Columns.slice(points, from, Math.min(gains.length, from + BLOCK));
      for (Target target : targets) {
        add(
            target,
            PooledCovariance.of(
                target.predictor(), Columns.join(first, block), first[0].length, situation.work()),
            gains,
            from);
      }
    }
    return situation.discounted(
        points, Arrays.stream(gains).map(gain -> Math.log(Math.max(1e-200, gain))).toArray());
  }

  private void add(Target target, PooledCovariance covariance, double[] gains, int from) {
    double[] before = covariance.variances().clone();
    int first = covariance.rows().length;
    IntStream.range(target.z().length, first).forEach(covariance::observe);
    for (int r = 0; r < target.z().length; r++) {
      double z = target.z()[r];
      double variance = before[r] + Double.MIN_NORMAL;
      double explained = 1 - covariance.variances()[r] / variance;
      double already = removed(z, explained);
      double weight = target.shares()[r] / removed(z, 1);
      for (int c = first; c < before.length; c++) {
        double more =
            covariance.rows()[r][c] * covariance.rows()[r][c] / (variance * covariance.ofRun(c));
        gains[from + c - first] +=
            more < 1e-4 ? 0 : weight * (removed(z, explained + more) - already);
      }
    }
  }

  private static double removed(double z, double share) {
    double angle = FastMath.asin(Math.max(0, Math.min(1, share)));
    double sum = 0;
    for (int k = 0; k < NODES.length; k++) {
      sum += WEIGHTS[k] * Math.exp(-z * z / (1 + Math.sin(NODES[k] * angle)));
    }
    return angle * sum;
  }

  @Override
  public void addPending(double[][] point) {
    pending = Columns.join(pending, point);
  }

  /** The candidates already include the points in doubt, which is where the peaks are. */
  @Override
  public int generations() {
    return 0;
  }
}
