package org.dgpnodes.analyse;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Requirement;

/**
 * A weighted sample of the inputs, most of it where the requirements are or may be broken. It is
 * importance sampling on the model (Dubourg, Sudret and Deheeger, 2013), with a mixture density
 * that the cross-entropy method finds (Kurtz and Song, 2013), so a risk of 1e-9 costs about as much
 * as one of 1e-2.
 *
 * @param points in the user's units, as {@link #REPLICATES} independent samples of equal size
 * @param weights the probability that each point stands for
 * @param predictions at the points, by requirement
 * @param unexplored if the search never reached a failure, the probability of the least safe region
 *     that it did reach, which bounds the risk; otherwise 0
 */
public record FailureSample(
    List<Limit> limits,
    double[][] points,
    double[] weights,
    List<Predictive> predictions,
    double unexplored) {
  static final int REPLICATES = 32;

  private static final int STAGE_SIZE = 1024;
  private static final int MOST_STAGES = 12;
  private static final int SEARCH_DRAWS = 12;
  private static final int CENTRES = 256;

  /** Each stage moves on to this percentage of its points, those closest to failing. */
  private static final double ELITE = 15;

  /** The search ends at regions this improbable. */
  private static final double NEGLIGIBLE = 1e-13;

  /** A requirement, and the predictor of its response. */
  public record Limit(Requirement requirement, Predictor predictor) {}

  public static FailureSample of(
      List<Limit> limits, JointDistribution inputs, int size, RandomGenerator random, Work work) {
    int dimensions = inputs.space().size();
    double allowed = inputs.allowedShare();
    List<Limit> quick =
        limits.stream()
            .map(each -> new Limit(each.requirement(), each.predictor().thinned(SEARCH_DRAWS)))
            .toList();
    NormalMixture density = new NormalMixture(dimensions, new double[0][], random);
    double unexplored = 1;
    int stageSize =
        (int) Math.min(16 * STAGE_SIZE, STAGE_SIZE * Math.max(1, dimensions / 8.0) / allowed);
    for (int stage = 0, arrivals = 0; stage < MOST_STAGES && arrivals < 2; stage++) {
      double[][] normal = density.sample(stageSize, random);
      FailureSample sample = at(quick, inputs, normal, density, allowed, 0, work.quiet());
      double[] margins = sample.margins();
      double level = StatUtils.percentile(margins, ELITE * allowed);
      boolean arrived = level <= 0;
      double[] target =
          sample.weighted(
              i -> arrived ? Math.sqrt(sample.chanceOfFailure(i)) : margins[i] <= level ? 1 : 0);
      double mass = StatUtils.sum(target);
      if (!(mass > 0)) {
        break;
      }
      arrivals += arrived ? 1 : 0;
      unexplored = StatUtils.min(margins) <= 0 ? 0 : Math.min(unexplored, mass);
      density =
          new NormalMixture(
              dimensions,
              Columns.transpose(
                  Columns.select(normal, Resampling.systematic(target, CENTRES, random)), CENTRES),
              random);
      if (mass < NEGLIGIBLE) {
        break;
      }
    }
    double[][] normal = new double[dimensions][0];
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      normal = Columns.join(normal, density.sample(Math.max(1, size / REPLICATES), random));
    }
    return at(limits, inputs, normal, density, allowed, unexplored, work);
  }

  private static FailureSample at(
      List<Limit> limits,
      JointDistribution inputs,
      double[][] normal,
      NormalMixture density,
      double allowed,
      double unexplored,
      Work work) {
    JointDistribution.Points points = inputs.at(normal);
    int count = normal[0].length;
    return new FailureSample(
        limits,
        points.values(),
        IntStream.range(0, count)
            .mapToDouble(
                i ->
                    points.allowed()[i]
                        ? density.weight(Columns.point(normal, i)) / allowed / count
                        : 0)
            .toArray(),
        limits.stream().map(each -> each.predictor().at(points.values(), false, work)).toList(),
        unexplored);
  }

  /**
   * How far each point's 95% intervals stay within the limits, in units of the responses' spread.
   */
  private double[] margins() {
    double[] margins = Columns.filled(weights.length, Double.MAX_VALUE);
    for (int k = 0; k < limits.size(); k++) {
      Requirement requirement = limits.get(k).requirement();
      double spread = limits.get(k).predictor().model().runs().spread();
      Band band = Band.of(predictions.get(k));
      for (int i = 0; i < margins.length; i++) {
        double margin =
            Math.min(band.lower()[i] - requirement.lower(), requirement.upper() - band.upper()[i])
                / spread;
        margins[i] = weights[i] > 0 && margin < margins[i] ? Math.max(-1, margin) : margins[i];
      }
    }
    return margins;
  }

  /** The probability that any requirement is broken at a point, given the model's doubt. */
  double chanceOfFailure(int point) {
    double logMet = 0;
    for (int k = 0; k < limits.size(); k++) {
      logMet += limits.get(k).requirement().logChance(predictions.get(k), point);
    }
    return -Math.expm1(logMet);
  }

  /** Each point's weight, times a value. */
  double[] weighted(IntToDoubleFunction value) {
    return IntStream.range(0, weights.length)
        .mapToDouble(i -> weights[i] == 0 ? 0 : weights[i] * value.applyAsDouble(i))
        .toArray();
  }

  /** Each point's part in the doubt about the risk: its weight times p(1 − p). */
  double[] doubts() {
    return weighted(
        i -> {
          double chance = chanceOfFailure(i);
          return chance * (1 - chance);
        });
  }

  /** Points sampled in proportion to the doubt or, if there is none, as this sample is. */
  public double[][] inDoubt(int count, RandomGenerator random) {
    double[] doubts = doubts();
    return Columns.select(
        points,
        StatUtils.sum(doubts) > 0
            ? Resampling.systematic(doubts, count, random)
            : Columns.spread(doubts.length, count));
  }

  /** Points sampled from those that fail. There are none if none does. */
  public double[][] failing(int count, RandomGenerator random) {
    double[] failures = weighted(this::chanceOfFailure);
    return Columns.select(
        points,
        StatUtils.sum(failures) > 0 ? Resampling.systematic(failures, count, random) : new int[0]);
  }
}
