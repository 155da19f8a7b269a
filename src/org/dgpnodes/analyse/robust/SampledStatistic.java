package org.dgpnodes.analyse.robust;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.NormalMixture;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.expression.Expression.Statistic;
import org.dgpnodes.expression.Measure;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.space.Scattering;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Values;

/**
 * The plausible values of one design's mean, sd, quantile or worst case: one for each of many
 * sampled surfaces. Each surface sees a random half of the sample's replicates, and half-samples
 * differ by just the sampling error of the whole (McCarthy, 1969).
 */
record SampledStatistic(Posterior posterior, Scattering scattering, double[][] design, Work work) {
  private static final int SURFACES = 96;

  private static final int REPLICATES = 8;
  private static final int EACH = 256;
  private static final int ANCHORS = 48;

  /** The places among which a worst case is sought, once the likeliest have been found. */
  private static final int WORST_PLACES = 256;

  /** {@code typical} is a surface that shows where a tail or a worst case lies. */
  double[] of(Statistic statistic, Function<double[][], Values> typical) {
    RandomGenerator random = Seeds.stream(posterior.seed(), "statistic");
    Scores scores = new Scores(scattering, random);
    if (statistic.measure() == Measure.HIGHEST || statistic.measure() == Measure.LOWEST) {
      PeakProbe probe = PeakProbe.of(statistic, scores);
      double[][] places =
          Columns.join(probe.deciding(design, typical, WORST_PLACES), probe.parts(design));
      return surfaces(statistic, posterior.at(places, work)).stream()
          .mapToDouble(
              values ->
                  statistic.measure() == Measure.HIGHEST
                      ? StatUtils.max(values)
                      : StatUtils.min(values))
          .toArray();
    }
    List<String> noisy = posterior.model().noisy(responses(statistic));
    int dimensions = scattering.size() + noisy.size();
    NormalMixture tail =
        statistic.measure() == Measure.QUANTILE
            ? tail(statistic, scores, typical, dimensions)
            : null;
    double[][] normal = new double[dimensions][0];
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      normal =
          Columns.join(
              normal,
              tail == null
                  ? JointDistribution.normal(EACH, dimensions, random)
                  : tail.sample(EACH, random));
    }
    JointDistribution inputs = scattering.around(Columns.point(design, 0));
    JointDistribution.Points parts = inputs.at(normal);
    double[] weights = new double[REPLICATES * EACH];
    double allowed = inputs.allowedShare();
    for (int i = 0; i < weights.length; i++) {
      weights[i] =
          !parts.allowed()[i]
              ? 0
              : (tail == null ? 1 : tail.weight(Columns.point(normal, i))) / allowed;
    }
    double[][] noise = Arrays.copyOfRange(normal, scattering.size(), dimensions);
    return surfaces(statistic, posterior.withNoise(parts.values(), noisy, noise, work)).stream()
        .mapToDouble(
            values -> {
              int[] half = half(random);
              return of(statistic, Columns.select(values, half), Columns.select(weights, half));
            })
        .toArray();
  }

  /** A density that puts most of the sample where a quantile is decided. */
  private NormalMixture tail(
      Statistic statistic, Scores scores, Function<double[][], Values> typical, int dimensions) {
    double[][] centres =
        PeakProbe.of(statistic, scores).decidingScores(design, typical, 2 * scores.few());
    return new NormalMixture(
        dimensions,
        Arrays.stream(Columns.transpose(centres, centres[0].length))
            .map(point -> Arrays.copyOf(point, dimensions))
            .toArray(double[][]::new),
        scores.random());
  }

  private List<String> responses(Statistic statistic) {
    return statistic.names().stream().filter(posterior.model().responses()::contains).toList();
  }

  private List<double[]> surfaces(Statistic statistic, Prediction marginals) {
    double[][] anchors =
        Columns.select(marginals.points(), Columns.spread(marginals.size(), ANCHORS));
    return posterior.surfaces(responses(statistic), anchors, marginals, SURFACES, work).stream()
        .map(surface -> surface.of(statistic.operand()))
        .toList();
  }

  private static int[] half(RandomGenerator random) {
    return Arrays.stream(Seeds.permutation(REPLICATES, random))
        .limit(REPLICATES / 2)
        .flatMap(replicate -> IntStream.range(replicate * EACH, (replicate + 1) * EACH))
        .toArray();
  }

  private static double of(Statistic statistic, double[] values, double[] weights) {
    if (statistic.measure() == Measure.QUANTILE) {
      return quantile(values, weights, statistic.level());
    }
    int[] counted = IntStream.range(0, values.length).filter(i -> weights[i] > 0).toArray();
    double[] own = Columns.select(values, counted);
    return statistic.measure() == Measure.MEAN
        ? StatUtils.mean(own)
        : Math.sqrt(StatUtils.populationVariance(own));
  }

  /** The weights are summed from the nearer end, where the sample is dense. */
  private static double quantile(double[] values, double[] weights, double level) {
    double sign = level > 0.5 ? 1 : -1;
    double left = Math.min(level, 1 - level) * values.length;
    double reached = Double.NaN;
    for (int i : Columns.descending(Arrays.stream(values).map(y -> sign * y).toArray())) {
      reached = weights[i] > 0 ? values[i] : reached;
      left -= weights[i];
      if (left <= 0) {
        break;
      }
    }
    return reached;
  }
}
