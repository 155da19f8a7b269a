package org.dgpnodes.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import org.dgpnodes.core.Columns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rounding to amounts that can be weighed, and the way back from what was weighed. */
class AmountsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '/',
      value = {
        "a,0,1;b,0,1;c,0,1 / a + b + c = 1 / 2",
        "a,20,80;b,20,80;c,0,0.1 / a + b + c = 100 / 3",
        "a,20,80,0.25;b,20,80;c,0,30 / a + b + c = 100 / 2",
        "a,0,1;b,0,1;c,0.123456,7 / 3 * a + b = 1 / 2",
        "a,0,1;b,0,1;c,-5,5 / a * b <= 0.1;a + b >= 0.95 / 3",
        "a,0,1;b,0,1;c,0,1 / a + b + c = 1;a = 0 or a >= 0.255 / 2",
        "a,0.001,1,,log;b,0,1;c,0,1 / a + b + c = 1 / 5"
      })
  void roundedPointsAreShortNearAndAllowed(String bounds, String rules, int places) {
    InputSpace space = space(bounds, rules);
    double[][] exact = Designs.probes(space, 200);
    for (double[] point : Columns.transpose(exact, 200)) {
      double[] rounded = new Amounts(space, 3).near(point, any -> true).orElseThrow();
      assertThat(Edges.admit(space, rounded)).isTrue();
      assertThat(space.linearEqualities()).allMatch(sum -> Math.abs(sum.residual(rounded)) < 1e-13);
      for (int j = 0; j < point.length; j++) {
        Input input = space.inputs().get(j);
        assertThat(BigDecimal.valueOf(rounded[j]).stripTrailingZeros().scale())
            .as(Arrays.toString(rounded))
            .isLessThanOrEqualTo(places);
        assertThat(Math.abs(input.code(rounded[j]) - input.code(point[j]))).isLessThan(0.025);
      }
    }
  }

  @Test
  void noPointIsRoundedOntoAnother() {
    double[][] rounded =
        new Amounts(space("a,0,1", ""), 3)
            .apart(new double[][] {{0.501, 0.502}}, new double[][] {{0.5}});
    assertThat(rounded[0]).containsExactly(0.51, 0.502);
  }

  @Test
  void aWeighingThatNarrowlyMissesKeepsItsProportions() {
    InputSpace space = space("a,0,60;b,0,60;c,0,60", "a + b + c = 100;a <= 2 * b");
    assertThat(Weighing.intended(space, new double[] {50.5, 50.5, 0}))
        .hasValueSatisfying(point -> assertThat(point).containsExactly(50, 50, 0));
    assertThat(Weighing.intended(space, new double[] {60.2, 29.9, 10}))
        .hasValueSatisfying(point -> assertThat(Edges.admit(space, point)).isTrue());
    assertThat(Weighing.intended(space, new double[] {50, 50, 5})).isEmpty();
    assertThat(Weighing.intended(space, new double[] {30, 65, 5})).isEmpty();
  }

  private static InputSpace space(String bounds, String rules) {
    return BoundsTable.parse(bounds.replace(';', '\n')).where(Rule.split(rules));
  }
}
