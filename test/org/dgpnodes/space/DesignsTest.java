package org.dgpnodes.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DesignsTest {

  @ParameterizedTest
  @EnumSource
  void everyDesignHasOnePointInEachSliceOfEachInput(SpaceFilling method) {
    for (double[] column : method.sample(32, 4, new SplittableRandom(1))) {
      assertThat(Arrays.stream(column).mapToInt(x -> (int) (32 * x)).sorted().toArray())
          .isEqualTo(IntStream.range(0, 32).toArray());
    }
  }

  @Test
  void maximinKeepsItsPointsFurtherApartThanAnyOfTwentyPlainHypercubes() {
    assertThat(closest(SpaceFilling.MAXIMIN, 0))
        .isGreaterThan(
            IntStream.range(0, 20)
                .mapToDouble(seed -> closest(SpaceFilling.LATIN, seed))
                .max()
                .orElseThrow());
  }

  @Test
  void stepsAreExactAndLogScalesEven() {
    Input stepped = new Input("gap", 0, 0.3, 0.1, false);
    assertThat(DoubleStream.of(0, 0.26, 0.51, 0.76, 1).map(stepped::allowedValue).toArray())
        .containsExactly(0, 0.1, 0.2, 0.3, 0.3);
    assertThat(new Input("rate", 1, 100, 0, true).allowedValue(0.5)).isCloseTo(10, within(1e-12));
  }

  private static double closest(SpaceFilling method, long seed) {
    double[][] points = method.sample(30, 3, new SplittableRandom(seed));
    return IntStream.range(0, 900)
        .filter(pair -> pair / 30 < pair % 30)
        .mapToDouble(pair -> Columns.squaredDistance(points, pair / 30, points, pair % 30))
        .min()
        .orElseThrow();
  }
}
