package org.dgpnodes.acquire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.dgpnodes.core.Columns;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.PooledCovariance;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Requirement;

/**
 * Stepwise uncertainty reduction for a risk (Bect and others, 2012). The doubt about a risk is the
 * mean of p(1 − p) over the inputs' distribution, where p is the chance that a point fails. A run
 * is worth the share of this doubt that it is expected to remove.
 *
 * <p>The reference points must be a sample in proportion to the doubt. If a limit lies z standard
 * deviations from a point's prediction, a run that explains a share s of its variance removes doubt
 * in proportion to the integral of exp(−z² / (1 + sin t)) from 0 to arcsin s. That is the bivariate
 * normal probability of Chevalier and others (2014), in Sheppard's form. A formula's variance is
 * split among its responses to first order.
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

  /**
   * One requirement at the reference points.
   *
   * @param parts the share of its quantity's variance that is due to each of its responses
   * @param shares of each point's doubt
   */
  private record Target(Map<String, double[]> parts, double[] z, double[] shares) {}

  /** One response's covariance given the pending runs, and its variances before them. */
  private record Conditioned(PooledCovariance covariance, double[] before) {}

  UncertaintyReduction(Situation situation) {
    this.situation = situation;
    CandidateSet points = situation.points();
    pending = points.pending();
    reference = Columns.select(points.all(), points.referenceRows());
    int count = reference[0].length;
    Prediction prediction = situation.posterior().at(reference, situation.work());
    double[] totals = Columns.filled(count, Double.MIN_NORMAL);
    for (Requirement each : situation.question().requirements()) {
      Forecast forecast = prediction.of(each.quantity());
      double[] logChances = prediction.logChance(each);
      double[][] parts = prediction.varianceShares(each.quantity());
      Target target = new Target(new LinkedHashMap<>(), new double[count], new double[count]);
      List<String> names = each.quantity().responses();
      names.stream()
          .filter(name -> situation.model().emulator(name).fitted())
          .forEach(name -> target.parts().put(name, parts[names.indexOf(name)]));
      for (int r = 0; r < count; r++) {
        double nearest =
            Math.min(
                Math.abs(forecast.standardisedResidual(r, each.lower())),
                Math.abs(forecast.standardisedResidual(r, each.upper())));
        target.z()[r] = nearest < 6 ? nearest : 6;
        // Its own p(1 − p), times the chance that the others are met, is in proportion to its p.
        target.shares()[r] = 1e-12 - Math.expm1(logChances[r]);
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
      Map<String, Conditioned> byResponse = new HashMap<>();
      for (Target target : targets) {
        add(
            target,
            name -> byResponse.computeIfAbsent(name, key -> conditioned(name, first, block)),
            gains,
            from);
      }
    }
    return situation.discounted(
        points, Arrays.stream(gains).map(gain -> Math.log(Math.max(1e-200, gain))).toArray());
  }

  private Conditioned conditioned(String response, double[][] first, double[][] block) {
    PooledCovariance covariance =
        PooledCovariance.of(
            situation.posterior().predictor(response),
            Columns.join(first, block),
            first[0].length,
            situation.work());
    double[] before = covariance.variances().clone();
    IntStream.range(reference[0].length, first[0].length).forEach(covariance::observe);
    return new Conditioned(covariance, before);
  }

  private static void add(
      Target target, Function<String, Conditioned> responses, double[] gains, int from) {
    double[] more = new double[Math.min(BLOCK, gains.length - from)];
    for (int r = 0; r < target.z().length; r++) {
      double explained = 0;
      Arrays.fill(more, 0);
      for (Map.Entry<String, double[]> part : target.parts().entrySet()) {
        Conditioned response = responses.apply(part.getKey());
        PooledCovariance covariance = response.covariance();
        int first = covariance.rows().length;
        double variance = response.before()[r] + Double.MIN_NORMAL;
        double share = part.getValue()[r];
        explained += share * (1 - covariance.variances()[r] / variance);
        for (int c = 0; c < more.length; c++) {
          double joint = covariance.rows()[r][first + c];
          more[c] += share * joint * joint / (variance * covariance.ofRun(first + c));
        }
      }
      double z = target.z()[r];
      double already = removed(z, explained);
      double weight = target.shares()[r] / removed(z, 1);
      for (int c = 0; c < more.length; c++) {
        gains[from + c] +=
            more[c] < 1e-4 ? 0 : weight * (removed(z, explained + more[c]) - already);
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
