package org.dgpnodes.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {

  @Test
  void anAutoregressiveChainHasItsKnownEffectiveSize() {
    Diagnostics diagnostics = Diagnostics.of(List.of(chain(1, 0), chain(2, 0)));
    assertThat(diagnostics.effectiveSize())
        .isCloseTo(40_000 * (1 - 0.8) / (1 + 0.8), withinPercentage(15));
    assertThat(diagnostics.rHat()).isCloseTo(1, within(0.01));
  }

  @Test
  void chainsThatDisagreeAreNoticed() {
    Diagnostics diagnostics = Diagnostics.of(List.of(chain(1, 0), chain(2, 3)));
    assertThat(diagnostics.rHat()).isGreaterThan(1.3);
    assertThat(diagnostics.effectiveSize()).isLessThan(20);
  }

  private static double[] chain(long seed, double shift) {
    SplittableRandom random = new SplittableRandom(seed);
    return DoubleStream.iterate(0, x -> 0.8 * x + random.nextGaussian())
        .limit(20_000)
        .map(x -> x + shift)
        .toArray();
  }
}
