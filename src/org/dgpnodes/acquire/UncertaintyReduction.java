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
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.PooledCovariance;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Requirement;

/**
 * Stepwise uncertainty reduction for a risk (Bect and others, 2012). The doubt about a risk is the
 * mean of p(1 − p) over the inputs' distribution, where p is the chance that a point fails. A run
 * is worth the share of this doubt that it is expected to remove. Several such doubts may be
 * weighed together.
 *
 * <p>The reference points must be a sample in proportion to the doubt. If a limit lies z standard
 * deviations from a point's prediction, a run that explains a share s of its variance removes doubt
 * in proportion to the integral of exp(−z² / (1 + sin t)) from 0 to arcsin s. That is the bivariate
 * normal probability of Chevalier and others (2014), in Sheppard's form. A formula's variance is
 * split among its responses to first order.
 */
final class UncertaintyReduction implements Criterion {
  private static final int SMALLEST_BLOCK = 128;
  private static final int LARGEST_BLOCK = 512;
  private static final double NEGLIGIBLE = 1e-3;

  /** The Gauss–Legendre rule of three points on [0, 1]. */
  private static final double[] NODES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};

  private static final double[] WEIGHTS = {5 / 18.0, 8 / 18.0, 5 / 18.0};

  private final Situation situation;
  private final List<Aimed> aims;
  private double[][] pending;

  /**
   * One requirement, or one value, at the reference points.
   *
   * @param parts the share of its quantity's variance that is due to each of its responses
   * @param shares of each point's doubt
   */
  private record Target(Map<String, double[]> parts, double[] z, double[] shares) {}

  /** The targets that share their reference points. */
  private record Aimed(double[][] reference, List<Target> targets) {}

  /** One response's covariance given the pending runs, and its variances before them. */
  private record Conditioned(PooledCovariance covariance, double[] before) {}

  /** Doubts that are negligible beside the others are left out. */
  UncertaintyReduction(Situation situation, List<Doubt> doubts) {
    this.situation = situation;
    pending = situation.points().pending();
    double total = doubts.stream().mapToDouble(Doubt::weight).sum();
    aims =
        doubts.stream()
            .filter(each -> each.weight() > NEGLIGIBLE * total)
            .map(each -> aimed(each, each.weight() / total))
            .toList();
  }

  static UncertaintyReduction ofRisk(Situation situation) {
    CandidateSet points = situation.points();
    double[][] reference = Columns.select(points.all(), points.referenceRows());
    return new UncertaintyReduction(
        situation,
        List.of(new Doubt(situation.question().requirements(), List.of(), reference, 1)));
  }

  private Aimed aimed(Doubt doubt, double weight) {
    int count = doubt.points()[0].length;
    Prediction prediction = situation.posterior().at(doubt.points(), situation.work());
    List<Target> targets = new ArrayList<>();
    for (Requirement each : doubt.limits()) {
      Forecast forecast = prediction.of(each.quantity());
      double[] logChances = prediction.logChance(each);
      Target target = target(prediction, each.quantity());
      for (int r = 0; r < count; r++) {
        double nearest =
            Math.min(
                Math.abs(forecast.standardisedResidual(r, each.lower())),
                Math.abs(forecast.standardisedResidual(r, each.upper())));
        target.z()[r] = nearest < 6 ? nearest : 6;
        // Its own p(1 − p), times the chance that the others are met, is in proportion to its p.
        target.shares()[r] = 1e-12 - Math.expm1(logChances[r]);
      }
      targets.add(target);
    }
    doubt.values().forEach(each -> targets.add(target(prediction, each)));
    double[] totals = Columns.filled(count, Double.MIN_NORMAL);
    targets.forEach(target -> Rows.addScaled(1, target.shares(), totals, 0, count));
    targets.forEach(
        target ->
            Arrays.setAll(target.shares(), r -> weight * target.shares()[r] / totals[r] / count));
    return new Aimed(doubt.points(), targets);
  }

  /** A value is as doubtful as a limit that lies at its prediction. */
  private Target target(Prediction prediction, Quantity quantity) {
    double[][] shares = prediction.varianceShares(quantity);
    Map<String, double[]> parts = new LinkedHashMap<>();
    List<String> names = situation.model().parts(quantity.responses());
    names.stream()
        .filter(name -> situation.model().emulator(name).fitted())
        .forEach(name -> parts.put(name, shares[names.indexOf(name)]));
    return new Target(parts, new double[prediction.size()], Columns.filled(prediction.size(), 1));
  }

  @Override
  public Worth at(double[][] points, int pendingRuns) {
    double[] gains = new double[points[0].length];
    for (Aimed aim : aims) {
      int reference = aim.reference()[0].length;
      double[][] first = Columns.join(aim.reference(), Columns.slice(pending, 0, pendingRuns));
      // The covariance within a block is not needed, so blocks are no larger than repays their
      // setting up.
      int size = Math.max(SMALLEST_BLOCK, Math.min(LARGEST_BLOCK, 2 * reference));
      for (int from = 0; from < gains.length; from += size) {
        double[][] block = Columns.slice(points, from, Math.min(gains.length, from + size));
        Map<String, Conditioned> byResponse = new HashMap<>();
        for (Target target : aim.targets()) {
          double[] own =
              gains(
                  target,
                  name ->
                      byResponse.computeIfAbsent(
                          name, key -> conditioned(name, first, reference, block)),
                  block[0].length);
          for (int c = 0; c < own.length; c++) {
            gains[from + c] += own[c];
          }
        }
      }
    }
    return situation.discounted(
        points, Arrays.stream(gains).map(gain -> Math.log(Math.max(1e-200, gain))).toArray());
  }

  private Conditioned conditioned(
      String response, double[][] first, int reference, double[][] block) {
    PooledCovariance covariance =
        PooledCovariance.of(
            situation.posterior().predictor(response),
            Columns.join(first, block),
            first[0].length,
            situation.work());
    double[] before = covariance.variances().clone();
    IntStream.range(reference, first[0].length).forEach(covariance::observe);
    return new Conditioned(covariance, before);
  }

  private static double[] gains(Target target, Function<String, Conditioned> responses, int count) {
    double[] gains = new double[count];
    double[] more = new double[count];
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
        gains[c] += more[c] < 1e-4 ? 0 : weight * (removed(z, explained + more[c]) - already);
      }
    }
    return gains;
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
