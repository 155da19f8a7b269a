package org.dgpnodes.dgp.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.Marginals;
import org.junit.jupiter.api.Test;

class StackTest {
  private static final int RUNS = 2000;
  private static final int[] ALL = IntStream.range(0, RUNS).toArray();

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] noise = DoubleStream.generate(random::nextGaussian).limit(RUNS).toArray();

  @Test
  void theWeightsAreThoseOfTheMixtureThatMadeTheRuns() {
    double[] response =
        IntStream.range(0, RUNS).mapToDouble(i -> noise[i] + (i % 4 == 0 ? 3 : 0)).toArray();
    assertThat(
            Stack.of(List.of(normal(0, 1), normal(3, 1), normal(1e3, 1e-6)), response, ALL)
                .weights())
        .containsExactly(new double[] {0.75, 0.25, 0}, within(0.02));
  }

  @Test
  void intervalsAreWidenedAndNeverNarrowed() {
    assertThat(Stack.of(List.of(normal(0, 0.25)), noise, ALL).spread()).isCloseTo(2, within(0.1));
    assertThat(Stack.of(List.of(normal(0, 4)), noise, ALL).spread()).isOne();
  }

  @Test
  void thePoolIncludesTheDisagreementOfTheChains() {
    Marginals pooled =
        new Stack(new double[] {0.75, 0.25}, 1).pool(List.of(normal(0, 1), normal(4, 5)));
    assertThat(new double[] {pooled.means()[0], pooled.variances()[0]}).containsExactly(1, 2 + 3);
  }

  private static Marginals normal(double mean, double variance) {
    return new Marginals(Columns.filled(RUNS, mean), Columns.filled(RUNS, variance));
  }
}
