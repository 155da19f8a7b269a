package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;

/** An automatic log scale whose mean explodes somewhere within the bounds. */
class WildScaleTest {
  private static Surrogate fit(String bounds, UnaryOperator<double[]> formula) {
    double[][] points = Samples.uniform(2, 40, 1);
    return Fit.run(
        KnownModels.table(BoundsTable.parse(bounds), points, List.of("y"), formula),
        BoundsTable.parse(bounds),
        Samples.settings("response=y"),
        Work.silent());
  }

  @Test
  void isGivenUpIfItDoesSoAmongTheRuns() {
    Surrogate ridge =
        fit(
            "a,0,1\nb,0,1",
            x ->
                new double[] {
                  x[0]
                      * x[1]
                      * Math.exp(-200 * Math.pow(x[1] - 0.5 - Math.sin(9 * x[0] * x[0]) / 4, 2))
                });
    assertThat(ridge.first().transform().logarithmic()).isFalse();
  }

  @Test
  void isKeptIfItDoesSoOnlyFarFromThem() {
    Surrogate steep =
        fit(
            "a,0,6\nb,0,6",
            x -> new double[] {Math.exp(6 * Math.sin(3 * x[0]) * Math.cos(2 * x[1]))});
    assertThat(steep.first().transform().logarithmic()).isTrue();
  }
}
