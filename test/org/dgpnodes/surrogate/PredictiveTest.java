package org.dgpnodes.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictiveTest {
  /** Every closed form is compared with a large sample of the same distribution. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void momentsQuantilesScoresAndImprovementDescribeOneDistribution(boolean logarithmic) {
    Predictive predictive =
        new Predictive(new double[] {1}, new double[] {0.5}, Scale.of(logarithmic));
    SplittableRandom random = new SplittableRandom(1);
    double[] sample =
        DoubleStream.generate(() -> random.nextGaussian(1, 0.5))
            .map(y -> logarithmic ? Math.exp(y) : y)
            .limit(1_000_000)
            .toArray();
    double value = logarithmic ? 3 : 1.2;
    ToDoubleFunction<IntToDoubleFunction> mean =
        term -> IntStream.range(1, sample.length).mapToDouble(term).average().orElseThrow();
    assertThat(
            new double[] {
              predictive.mean()[0],
              predictive.sd()[0],
              predictive.quantileAt(1.96)[0],
              predictive.probabilityAbove(value)[0],
              predictive.crps(0, value),
              Math.exp(predictive.logExpectedImprovement(0, value, true)),
              Math.exp(predictive.logExpectedImprovement(0, value, false))
            })
        .containsExactly(
            new double[] {
              StatUtils.mean(sample),
              Math.sqrt(StatUtils.variance(sample)),
              StatUtils.percentile(sample, 97.5),
              mean.applyAsDouble(i -> sample[i] > value ? 1 : 0),
              mean.applyAsDouble(
                  i -> Math.abs(sample[i] - value) - Math.abs(sample[i] - sample[i - 1]) / 2),
              mean.applyAsDouble(i -> Math.max(0, sample[i] - value)),
              mean.applyAsDouble(i -> Math.max(0, value - sample[i]))
            },
            within(0.02));
  }
}
