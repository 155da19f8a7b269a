package org.dgpnodes.analyse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Extrapolation;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Values;

/**
 * The probability that some requirement is broken.
 *
 * <p>Each of many plausible response surfaces gives one probability, on the same {@link
 * FailureSample}. The estimate is their median, and the 95% interval is theirs too, once each has
 * been given a sampling error, which the sample's independent replicates measure.
 *
 * @param samplingError the standard deviation that is due to sampling alone
 * @param byRequirement the probability that each is broken, from the same surfaces
 * @param outsideBounds the share of the risk that lies outside the model's bounds
 * @param plausible equally plausible values of the probability, which span the interval
 */
public record Risk(
    double probability,
    double lower,
    double upper,
    double samplingError,
    double[] byRequirement,
    double outsideBounds,
    double[] plausible) {
  private static final int SURFACES = 192;

  /** Each surface is paired with several sampling errors. */
  public static final int PLAUSIBLE = 16 * SURFACES;

  /**
   * Surfaces are sampled at one in this many of the points in doubt, and interpolated between them.
   */
  private static final int POINTS_PER_ANCHOR = 16;

  /**
   * The surfaces are compared with the median prediction at an eighth of the sample, within these
   * limits.
   */
  private static final int FEWEST_COMPARED = 512;

  private static final int MOST_COMPARED = 2048;

  public static Risk of(
      Posterior posterior, FailureSample sample, JointDistribution inputs, Work work) {
    Comparison comparison = Comparison.of(posterior, sample, work);
    double[] failures = failures(sample, sample.requirements());
    int each = failures.length / FailureSample.REPLICATES;
    double error =
        Math.sqrt(
            FailureSample.REPLICATES
                * StatUtils.variance(
                    IntStream.range(0, FailureSample.REPLICATES)
                        .mapToDouble(r -> StatUtils.sum(failures, r * each, each))
                        .toArray()));
    double[] surfaces = comparison.probabilities(sample.requirements());
    // The error is itself estimated from the replicates, so it has Student's distribution.
    TDistribution student = new TDistribution(null, FailureSample.REPLICATES - 1, 1e-4);
    double[] noise =
        IntStream.range(0, PLAUSIBLE)
            .mapToDouble(i -> student.inverseCumulativeProbability((i + 0.5) / PLAUSIBLE))
            .toArray();
    int[] order = Seeds.permutation(noise.length, Seeds.stream(posterior.seed(), "pairing"));
    double[] both =
        IntStream.range(0, noise.length)
            .mapToDouble(i -> surfaces[i % SURFACES] + error * noise[order[i]])
            .toArray();
    double[] expected = sample.weighted(sample::chanceOfFailure);
    double outside =
        IntStream.range(0, expected.length)
            .filter(i -> !Extrapolation.withinReach(inputs, sample.points(), i))
            .mapToDouble(i -> expected[i])
            .sum();
    double unseen =
        StatUtils.sum(failures) > 0 ? 0 : Math.max(sample.missable(), StatUtils.sum(expected));
    Arrays.sort(both);
    // Where no point fails, the top twentieth allows for what the sample may have missed.
    Arrays.setAll(both, i -> Math.min(1, Math.max(both[i], i < 0.95 * both.length ? 0 : unseen)));
    double probability = percentile(both, 50);
    return new Risk(
        probability,
        percentile(both, 2.5),
        percentile(both, 97.5),
        error,
        sample.requirements().stream()
            .mapToDouble(
                one ->
                    sample.requirements().size() == 1
                        ? probability
                        : percentile(comparison.probabilities(List.of(one)), 50))
            .toArray(),
        outside / (StatUtils.sum(expected) + Double.MIN_NORMAL),
        both);
  }

  /** Half the interval's width, as a share of the estimate. It is infinite if that is 0. */
  public double relativeWidth() {
    return probability > 0 ? (upper - lower) / (2 * probability) : Double.POSITIVE_INFINITY;
  }

  private static double percentile(double[] probabilities, double percent) {
    return Math.max(0, Math.min(1, StatUtils.percentile(probabilities, percent)));
  }

  /** The weight of each point at which the median prediction breaks one of some requirements. */
  private static double[] failures(FailureSample sample, List<Requirement> requirements) {
    BitSet met = sample.prediction().medians().meeting(requirements);
    return sample.weighted(i -> met.get(i) ? 0 : 1);
  }

  /**
   * Surfaces differ from the median prediction only at points in doubt, so those are sampled again,
   * in proportion to the sd of their outcomes.
   *
   * @param compared indices into the sample
   * @param weights the probability that each of them stands for
   */
  private record Comparison(
      FailureSample sample, int[] compared, double[] weights, List<Values> surfaces) {
    static Comparison of(Posterior posterior, FailureSample sample, Work work) {
      double[] variances = new double[sample.weights().length];
      for (Requirement each : sample.requirements()) {
        double[] logs = sample.prediction().logChance(each);
        Arrays.setAll(variances, i -> variances[i] - Math.exp(logs[i]) * Math.expm1(logs[i]));
      }
      double[] sizes = sample.weighted(i -> Math.sqrt(variances[i]));
      double total = StatUtils.sum(sizes);
      if (!(total > 0)) {
        return new Comparison(sample, new int[0], new double[0], List.of());
      }
      int count = Math.max(FEWEST_COMPARED, Math.min(MOST_COMPARED, sizes.length / 8));
      int[] compared =
          Resampling.systematic(sizes, count, Seeds.stream(posterior.seed(), "compared points"));
      int[] anchors =
          Arrays.stream(Columns.spread(count, count / POINTS_PER_ANCHOR))
              .map(c -> compared[c])
              .distinct()
              .toArray();
      return new Comparison(
          sample,
          compared,
          Arrays.stream(compared)
              .mapToDouble(i -> sample.weights()[i] * total / (count * sizes[i]))
              .toArray(),
          posterior.surfaces(
              Quantity.responses(
                  sample.requirements().stream().map(Requirement::quantity).toList()),
              Columns.select(sample.points(), anchors),
              sample.prediction().select(compared),
              SURFACES,
              work));
    }

    /** Each surface's probability of breaking one of some requirements. */
    double[] probabilities(List<Requirement> requirements) {
      double[] failures = failures(sample, requirements);
      double[] probabilities = Columns.filled(SURFACES, StatUtils.sum(failures));
      for (int s = 0; s < surfaces.size(); s++) {
        BitSet met = surfaces.get(s).meeting(requirements);
        for (int c = 0; c < compared.length; c++) {
          probabilities[s] +=
              weights[c] * ((met.get(c) ? 0 : 1) - (failures[compared[c]] > 0 ? 1 : 0));
        }
      }
      return probabilities;
    }
  }
}
