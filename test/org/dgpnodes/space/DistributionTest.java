package org.dgpnodes.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.dgpnodes.core.BadInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The inputs' distributions. */
class DistributionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "normal,3,0.6 | 3 | 0.6 | 0",
        "lognormal,3,0.6 | 3 | 0.6 | 0.608",
        "uniform,3,0.6 | 3 | 0.6 | 0",
        "uniform | 4.5 | 2.598 | 0",
        "triangular,3,0.6 | 3 | 0.6 | 0",
        "triangular,3 | 3 | 2.121 | 0.566",
        "weibull,3,1.568 | 3 | 1.568 | 0.631",
        "gumbel,3,0.6 | 3 | 0.6 | 1.14"
      })
  void eachShapeHasItsMoments(String cells, double mean, double sd, double skewness) {
    DescriptiveStatistics sample =
        new DescriptiveStatistics(
            JointDistribution.of(BoundsTable.parse("load,0,9,,,," + cells))
                .sample(1 << 15, new SplittableRandom(1))[0]);
    assertThat(sample.getMean()).isCloseTo(mean, withinPercentage(0.1));
    assertThat(sample.getStandardDeviation()).isCloseTo(sd, withinPercentage(0.2));
    assertThat(sample.getSkewness()).isCloseTo(skewness, within(0.02));
  }

  /** If x = T(z) for a standard normal z, then the density at x is φ(z) / T'(z). */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,9,,,,normal,3,0.6",
        "0,9,,,,lognormal,3,2",
        "0,9,,,,uniform,3,0.6",
        "0,9,,,,uniform",
        "0,9,,,,triangular,3,0.6",
        "0,9,,,,triangular,3",
        "0,9,,,,triangular,5",
        "0,9,,,,weibull,3,1.568",
        "0,9,,,,weibull,3,3",
        "0,9,,,,gumbel,3,0.6",
        "1,9",
        "1,9,,log"
      })
  void eachDensityIsThatOfTheValuesThatAreDrawn(String cells) {
    Marginal marginal = Marginal.of(BoundsTable.parse("load," + cells).inputs().get(0));
    DoubleUnaryOperator value = marginal.fromNormal();
    double highest = 0;
    for (double z = -4; z <= 4; z += 0.0137) {
      double slope = (value.applyAsDouble(z + 1e-5) - value.applyAsDouble(z - 1e-5)) / 2e-5;
      double expected = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / slope;
      assertThat(marginal.density().applyAsDouble(value.applyAsDouble(z)))
          .isCloseTo(expected, withinPercentage(0.01));
      highest = Math.max(highest, marginal.relativeDensity(value.applyAsDouble(z)));
    }
    assertThat(highest).isBetween(0.98, 1 + 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cauchy,3,1 | is not one of normal",
        "normal,3 | needs a mean, and an sd",
        "lognormal,-1,1 | not of its logarithm",
        "triangular,1 | middle third",
        ",3,1 | an input with an sd needs"
      })
  void aDistributionThatCannotBeIsRefused(String cells, String message) {
    assertThatThrownBy(() -> BoundsTable.parse("load,0,9,,,," + cells))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
