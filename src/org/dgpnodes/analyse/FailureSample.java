package org.dgpnodes.analyse;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Values;

/**
 * A weighted sample of the inputs, most of it where the requirements are or may be broken. It is
 * importance sampling on the model (Dubourg, Sudret and Deheeger, 2013), with a mixture density
 * that the cross-entropy method finds (Kurtz and Song, 2013), so a risk of 1e-9 costs about as much
 * as one of 1e-2.
 *
 * @param prediction at the points, which are {@link #REPLICATES} independent samples of equal size
 * @param weights the probability that each point stands for
 * @param logChances that all the requirements are met at each point
 * @param unexplored if the search never reached a failure, the probability of the least safe region
 *     that it did reach, which bounds the risk; otherwise 0
 */
public record FailureSample(
    List<Requirement> requirements,
    Prediction prediction,
    double[] weights,
    double[] logChances,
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

  /** The sample for the noise-free surfaces. */
  public static FailureSample of(
      Posterior posterior,
      List<Requirement> requirements,
      JointDistribution inputs,
      int size,
      RandomGenerator random,
      Work work) {
    return of(posterior, requirements, new Chances(inputs, List.of()), size, random, work);
  }

  /** The sample for runs. The noise of each noisy response is then one more input. */
  public static FailureSample ofRuns(
      Posterior posterior,
      List<Requirement> requirements,
      JointDistribution inputs,
      int size,
      RandomGenerator random,
      Work work) {
    List<String> responses =
        Quantity.responses(requirements.stream().map(Requirement::quantity).toList());
    return of(
        posterior,
        requirements,
        new Chances(inputs, posterior.model().noisy(responses)),
        size,
        random,
        work);
  }

  /** All that is left to chance. */
  private record Chances(JointDistribution inputs, List<String> noisy) {}

  private static FailureSample of(
      Posterior posterior,
      List<Requirement> requirements,
      Chances chances,
      int size,
      RandomGenerator random,
      Work work) {
    JointDistribution inputs = chances.inputs();
    int dimensions = inputs.space().size() + chances.noisy().size();
    double allowed = inputs.allowedShare();
    Posterior quick =
        Posterior.of(
            posterior.model(),
            new Sampling(posterior.sampling().latent(), SEARCH_DRAWS, posterior.seed()));
    NormalMixture density = new NormalMixture(dimensions, new double[0][], random);
    double unexplored = 1;
    int stageSize =
        (int) Math.min(16 * STAGE_SIZE, STAGE_SIZE * Math.max(1, dimensions / 8.0) / allowed);
    for (int stage = 0, arrivals = 0; stage < MOST_STAGES && arrivals < 2; stage++) {
      double[][] normal = density.sample(stageSize, random);
      FailureSample sample =
          at(quick, requirements, chances, normal, density, allowed, 0, work.quiet());
      double[] margins = sample.margins(Values.ofRuns(posterior.model()));
      double level = StatUtils.percentile(margins, ELITE * allowed);
      boolean arrived = level <= 0;
      // Where most points tie, as those do that an exact alternative makes safe, the tie is no
      // elite.
      double elite = StatUtils.min(margins) < level ? Math.nextDown(level) : level;
      double[] target =
          sample.weighted(
              i -> arrived ? Math.sqrt(sample.chanceOfFailure(i)) : margins[i] <= elite ? 1 : 0);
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
    return at(posterior, requirements, chances, normal, density, allowed, unexplored, work);
  }

  private static FailureSample at(
      Posterior posterior,
      List<Requirement> requirements,
      Chances chances,
      double[][] normal,
      NormalMixture density,
      double allowed,
      double unexplored,
      Work work) {
    JointDistribution.Points points = chances.inputs().at(normal);
    int count = normal[0].length;
    Prediction prediction =
        posterior.withNoise(
            points.values(),
            chances.noisy(),
            Arrays.copyOfRange(normal, points.values().length, normal.length),
            work);
    return new FailureSample(
        requirements,
        prediction,
        IntStream.range(0, count)
            .mapToDouble(
                i ->
                    points.allowed()[i]
                        ? density.weight(Columns.point(normal, i)) / allowed / count
                        : 0)
            .toArray(),
        prediction.logChance(requirements),
        unexplored);
  }

  public double[][] points() {
    return prediction.points();
  }

  /**
   * If no point fails, the most that the risk can be. By the rule of three, a region with three
   * times the largest weight would have been hit with a chance of 95%.
   */
  double missable() {
    return Math.min(unexplored, 3 * StatUtils.max(weights));
  }

  /** How far each point's 95% intervals stay within the limits, in units of the runs' spread. */
  private double[] margins(Values runs) {
    double[] margins = Columns.filled(weights.length, Double.MAX_VALUE);
    for (Requirement each : requirements) {
      double spread = Math.max(Double.MIN_NORMAL, runs.spread(each.quantity()));
      Band band = Band.of(prediction.of(each.quantity()));
      for (int i = 0; i < margins.length; i++) {
        double margin =
            Math.min(band.lower()[i] - each.lower(), each.upper() - band.upper()[i]) / spread;
        margins[i] = weights[i] > 0 ? Math.min(margins[i], margin > -1 ? margin : -1) : margins[i];
      }
    }
    return margins;
  }

  /** The probability that any requirement is broken at a point, given the model's doubt. */
  double chanceOfFailure(int point) {
    return -Math.expm1(logChances[point]);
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
        points(),
        StatUtils.sum(doubts) > 0
            ? Resampling.systematic(doubts, count, random)
            : Columns.spread(doubts.length, count));
  }

  /**
   * A smaller sample with weights of its own. It is drawn in equal parts from the failures, from
   * the inputs' distribution and from this sample as it is, so it also serves limits that lie
   * elsewhere.
   */
  public FailureSample thinned(int count, RandomGenerator random) {
    double[] chances = new double[weights.length];
    for (double[] part :
        List.of(weighted(this::chanceOfFailure), weights, weighted(i -> 1 / weights[i]))) {
      Rows.addScaled(
          1 / (StatUtils.sum(part) + Double.MIN_NORMAL), part, chances, 0, chances.length);
    }
    // In this order the failures are one stratum, whose weight then has hardly any sampling error.
    int[] order = Columns.descending(logChances);
    int[] kept =
        Arrays.stream(Resampling.systematic(Columns.select(chances, order), count, random))
            .map(i -> order[i])
            .toArray();
    double each = StatUtils.sum(chances) / count;
    return new FailureSample(
        requirements,
        prediction.select(kept),
        Arrays.stream(kept).mapToDouble(i -> weights[i] * each / chances[i]).toArray(),
        Columns.select(logChances, kept),
        unexplored);
  }

  /** Points sampled from those that fail. There are none if none does. */
  public double[][] failing(int count, RandomGenerator random) {
    double[] failures = weighted(this::chanceOfFailure);
    return Columns.select(
        points(),
        StatUtils.sum(failures) > 0 ? Resampling.systematic(failures, count, random) : new int[0]);
  }
}
