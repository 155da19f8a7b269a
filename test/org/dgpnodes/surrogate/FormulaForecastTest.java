package org.dgpnodes.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.dgpnodes.core.Work;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.gp.NormalTail;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formulas of normal and lognormal responses, whose distributions are known. */
class FormulaForecastTest {
  private static final Surrogate MODEL = twoResponses();
  private static final Vocabulary NAMES = MODEL.outline().vocabulary();

  private static Surrogate twoResponses() {
    Table runs = Samples.runs(1, 6, x -> x[0]);
    return Fit.run(
        runs.overlay(Table.ofNumbers(List.of("z"), new double[][] {runs.numbers("y")})),
        null,
        Samples.settings("response=y,z", "iterations=2", "layers=1"),
        Work.silent());
  }

  /** At x1 = 0.5, y or its logarithm is N(1, 0.3²), and z or its logarithm is N(2, 0.4²). */
  private static Prediction prediction(boolean logarithmic) {
    return new Prediction(
        MODEL,
        new double[][] {{0.5}},
        name ->
            new Predictive(
                new double[] {name.equals("y") ? 1 : 2},
                new double[] {name.equals("y") ? 0.3 : 0.4},
                Scale.of(logarithmic)),
        Work.silent());
  }

  private static double chance(String... requirements) {
    return Math.exp(
        prediction(false).logChance(RequirementReader.read(List.of(requirements), NAMES))[0]);
  }

  @ParameterizedTest
  @CsvSource({"y + z - x1, false, 2.5, 0.5", "3 * y, false, 3, 0.9", "y / z, true, -1, 0.5"})
  void aFormulaHasItsExactDistribution(
      String formula, boolean logarithmic, double location, double scale) {
    Forecast found = prediction(logarithmic).of(NAMES.quantity(formula));
    Predictive exact =
        new Predictive(new double[] {location}, new double[] {scale}, Scale.of(logarithmic));
    assertThat(found.mean()[0]).isCloseTo(exact.mean()[0], withinPercentage(0.2));
    assertThat(found.sd()[0]).isCloseTo(exact.sd()[0], withinPercentage(2));
    assertThat(found.erratic(0)).isFalse();
    for (double z : new double[] {-1.96, -1, 0, 0.6, 1.96}) {
      double value = exact.quantileAt(z)[0];
      assertThat(found.standardisedResidual(0, value)).isCloseTo(z, within(0.08));
      assertThat(found.standardisedResidual(0, found.quantileAt(z)[0])).isCloseTo(z, within(1e-9));
      for (boolean upwards : new boolean[] {false, true}) {
        assertThat(found.logExpectedImprovement(0, value, upwards))
            .isCloseTo(exact.logExpectedImprovement(0, value, upwards), within(0.25));
      }
    }
  }

  @Test
  void farTailsStillRankPoints() {
    Forecast found = prediction(false).of(NAMES.quantity("2 * y"));
    assertThat(found.logChance(0, 2 + 30 * 0.6, Double.POSITIVE_INFINITY))
        .isCloseTo(NormalTail.logCdf(-30), withinPercentage(3));
    assertThat(found.logExpectedImprovement(0, 2 - 30 * 0.6, false))
        .isCloseTo(NormalTail.logShortfall(-30), withinPercentage(3));
    assertThat(Math.exp(found.logExpectedImprovement(0, 20, false))).isCloseTo(18, within(0.01));
  }

  @Test
  void aFormulaOfTheInputsIsExact() {
    Forecast found = prediction(false).of(NAMES.quantity("4 * x1"));
    assertThat(List.of(found.mean()[0], found.quantileAt(-3)[0], found.quantileAt(3)[0]))
        .containsOnly(2.0);
    assertThat(found.logExpectedImprovement(0, 5, false)).isCloseTo(Math.log(3), within(1e-12));
    assertThat(found.logExpectedImprovement(0, 2, false)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(List.of(chance("x1 <= 0.5"), chance("x1 < 0.5"), chance("x1 > 0.2 or y > 9")))
        .containsExactly(1.0, 0.0, 1.0);
  }

  @Test
  void requirementsThatShareAResponseAreNotIndependent() {
    assertThat(chance("y <= 1", "z <= 2")).isCloseTo(0.25, within(1e-12));
    assertThat(chance("y <= 1", "2 * y <= 2")).isCloseTo(0.5, within(0.003));
    assertThat(chance("y <= 1", "2 * y >= 2")).isLessThan(0.002);
    // Two normals with a correlation of 0.6 are both negative with the chance 1/4 + asin(0.6) / 2π.
    assertThat(chance("y <= 1", "y + z <= 3")).isCloseTo(0.3524, within(0.01));
    assertThat(chance("y <= 1 or z <= 2")).isCloseTo(0.75, within(0.01));
    assertThat(chance("y <= -1", "y + z <= 1e6")).isEqualTo(chance("y <= -1"));
  }

  @Test
  void aFormulaThatMayHaveNoValueIsErraticAndThenFails() {
    assertThat(prediction(false).of(NAMES.quantity("z / (y - 0.8)")).erratic(0)).isTrue();
    assertThat(prediction(false).of(NAMES.quantity("sqrt(y - 0.7)")).erratic(0)).isTrue();
    assertThat(chance("sqrt(y - 0.7) <= 100")).isCloseTo(Normal.cdf(1), within(0.003));
  }
}
