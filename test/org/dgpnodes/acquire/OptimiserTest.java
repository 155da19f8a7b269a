package org.dgpnodes.acquire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;

/** The search for the lowest costs, on formulas. */
class OptimiserTest {
  /** The second input is worth nothing to the first cost but rounding, and much to the second. */
  private static Optimiser.Outlook judge(double[][] x) {
    int count = x[0].length;
    return new Optimiser.Outlook(
        new double[][] {
          IntStream.range(0, count).mapToDouble(i -> x[0][i] - 1e-9 * x[1][i]).toArray(),
          IntStream.range(0, count).mapToDouble(i -> x[1][i] - 100 * x[0][i]).toArray()
        },
        new double[count]);
  }

  @Test
  void theEndOfAFrontIsNotADesignThatWinsOnRoundingAlone() {
    Optimiser optimiser =
        new Optimiser(InputSpace.unit(2), OptimiserTest::judge, new SplittableRandom(1));
    double[][] front = optimiser.front(Samples.uniform(2, 200, 1), new double[] {1e-6, 1e-6}, 20);
    assertThat(front[0][0]).isZero();
    assertThat(front[1][0]).isLessThan(0.1);
  }
}
