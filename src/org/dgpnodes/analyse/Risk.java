package org.dgpnodes.analyse;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.surrogate.Predictor;

/**
 * The probability that some requirement is broken.
 *
 * <p>Each of many plausible response surfaces gives one probability, on the same {@link
 * FailureSample}. The estimate is their median. The 95% interval is theirs too, once each has been
 * given a sampling error, which the sample's independent replicates measure.
 *
 * @param samplingError the standard deviation that is due to sampling alone
 * @param byRequirement the probability that each is broken, by the model's median prediction
 * @param outsideBounds the share of the risk that lies outside the model's bounds
 */
public record Risk(
    double probability,
    double lower,
    double upper,
    double samplingError,
    double[] byRequirement,
    double outsideBounds) {
  private static final int SURFACES = 192;

  /** Surfaces are sampled at this many points in doubt, and interpolated between them. */
  private static final int ANCHORS = 128;

  /** The surfaces are compared with the median prediction at this many points. */
  private static final int COMPARED = 2048;

  public static Risk of(FailureSample sample, JointDistribution inputs, long seed, Work work) {
    List<FailureSample.Limit> limits = sample.limits();
    double[][] medians =
        sample.predictions().stream().map(each -> each.quantileAt(0)).toArray(double[][]::new);
    IntPredicate fails =
        i ->
            IntStream.range(0, limits.size())
                .anyMatch(k -> !limits.get(k).requirement().holds(medians[k][i]));
    double[] failures = sample.weighted(i -> fails.test(i) ? 1 : 0);
    double plain = StatUtils.sum(failures);
    int each = failures.length / FailureSample.REPLICATES;
    double error =
        Math.sqrt(
            FailureSample.REPLICATES
                * StatUtils.variance(
                    IntStream.range(0, FailureSample.REPLICATES)
                        .mapToDouble(r -> StatUtils.sum(failures, r * each, each))
                        .toArray()));
    double[] surfaces =
        Arrays.stream(changes(sample, fails, seed, work)).map(change -> plain + change).toArray();
    // The error is itself estimated from the replicates, so it has Student's distribution.
    TDistribution student = new TDistribution(null, FailureSample.REPLICATES - 1, 1e-4);
    double[] noise =
        IntStream.range(0, 16 * SURFACES)
            .mapToDouble(i -> student.inverseCumulativeProbability((i + 0.5) / (16 * SURFACES)))
            .toArray();
    int[] order = Seeds.permutation(noise.length, Seeds.stream(seed, "pairing"));
    double[] both =
        IntStream.range(0, noise.length)
            .mapToDouble(i -> surfaces[i % SURFACES] + error * noise[order[i]])
            .toArray();
    double[] expected = sample.weighted(sample::chanceOfFailure);
    double outside =
        IntStream.range(0, expected.length)
            .filter(i -> !inputs.withinBounds(sample.points(), i))
            .mapToDouble(i -> expected[i])
            .sum();
    return new Risk(
        clip(StatUtils.percentile(surfaces, 50)),
        clip(StatUtils.percentile(both, 2.5)),
        clip(
            Math.max(
                StatUtils.percentile(both, 97.5),
                plain > 0 ? 0 : Math.max(sample.unexplored(), StatUtils.sum(expected)))),
        error,
        IntStream.range(0, limits.size())
            .mapToDouble(
                k ->
                    clip(
                        StatUtils.sum(
                            sample.weighted(
                                i -> limits.get(k).requirement().holds(medians[k][i]) ? 0 : 1))))
            .toArray(),
        outside / (StatUtils.sum(expected) + Double.MIN_NORMAL));
  }

  /** Half the interval's width, as a share of the estimate. It is infinite if that is 0. */
  public double relativeWidth() {
    return probability > 0 ? (upper - lower) / (2 * probability) : Double.POSITIVE_INFINITY;
  }

  private static double clip(double probability) {
    return Math.max(0, Math.min(1, probability));
  }

  /**
   * By how much each surface's probability differs from the median prediction's. They differ only
   * at points in doubt, so those are sampled again, in proportion to the sd of their outcome.
   */
  private static double[] changes(FailureSample sample, IntPredicate fails, long seed, Work work) {
    double[] changes = new double[SURFACES];
    double[] doubts = sample.doubts();
    double[] sizes = sample.weighted(i -> Math.sqrt(doubts[i] / sample.weights()[i]));
    double total = StatUtils.sum(sizes);
    if (!(StatUtils.sum(doubts) > 0)) {
      return changes;
    }
    RandomGenerator random = Seeds.stream(seed, "compared points");
    int[] compared = Resampling.systematic(sizes, COMPARED, random);
    int[] anchors =
        Arrays.stream(Columns.spread(COMPARED, ANCHORS)).map(c -> compared[c]).distinct().toArray();
    boolean[][] broken = new boolean[SURFACES][COMPARED];
    for (int k = 0; k < sample.limits().size(); k++) {
      FailureSample.Limit limit = sample.limits().get(k);
      double[][] deviates =
          deviates(
              limit.predictor(),
              Columns.select(sample.points(), anchors),
              Columns.select(sample.points(), compared),
              random.nextLong(),
              work);
      for (int c = 0; c < COMPARED; c++) {
        double lower =
            sample
                .predictions()
                .get(k)
                .standardisedResidual(compared[c], limit.requirement().lower());
        double upper =
            sample
                .predictions()
                .get(k)
                .standardisedResidual(compared[c], limit.requirement().upper());
        for (int s = 0; s < SURFACES; s++) {
          broken[s][c] |= deviates[c][s] < lower || deviates[c][s] > upper;
        }
      }
    }
    for (int c = 0; c < COMPARED; c++) {
      boolean plain = fails.test(compared[c]);
      double weight = sample.weights()[compared[c]] * total / (COMPARED * sizes[compared[c]]);
      for (int s = 0; s < SURFACES; s++) {
        changes[s] += broken[s][c] == plain ? 0 : plain ? -weight : weight;
      }
    }
    return changes;
  }

  /**
   * Joint samples of the response, by point and surface. They are standardised at each point, so
   * that they take their dependence from the draws, and their spread from the model's own
   * intervals.
   */
  private static double[][] deviates(
      Predictor predictor, double[][] anchors, double[][] points, long seed, Work work) {
    Draws posterior = predictor.draws();
    InputSpace space = predictor.model().space();
    int draws = Math.min(SURFACES, posterior.size());
    double[][] surfaces = new double[SURFACES][];
    work.share(
        draws,
        draw -> {
          Function<double[][], WarpedInputs> warping = posterior.warping(draw);
          WarpedInputs known = warping.apply(space.code(anchors));
          WarpedInputs wanted = warping.apply(space.code(points));
          ConditionalGp gp = posterior.conditional(draw);
          for (int s = draw; s < SURFACES; s += draws) {
            surfaces[s] = gp.givenSampleAt(known, Seeds.stream(seed, "surface", s)).mean(wanted);
          }
        });
    return Arrays.stream(Columns.transpose(surfaces, points[0].length))
        .map(StatUtils::normalize)
        .toArray(double[][]::new);
  }
}
