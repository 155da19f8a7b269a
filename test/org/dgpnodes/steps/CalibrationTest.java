package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Calibrations whose exact posteriors are known. */
@ParameterizedClass
@EnumSource
class CalibrationTest {

  private final Formulas heard = new Formulas();
  private final KnownModels models;

  private final Surrogate known;

  CalibrationTest(KnownModels models) {
    this.models = models;
    known =
        models.of(
            "a,-4,4,,,,normal,0.2,1\nb,-5,5,,,,normal,0,1",
            30,
            "sum,square",
            x -> new double[] {x[0] + x[1], x[0] * x[0] - 3});
  }

  private Calibrate.Result calibrate(Surrogate model, String rows, String... settings) {
    Table measured =
        Table.ofRows(
            Stream.of("response", "value", "sd").map(name -> new Heading(name, false)).toList(),
            Csv.split(rows));
    return Calibrate.run(
        model,
        measured,
        null,
        Samples.settings(settings).with(Calibrate.SAMPLES, 2000).with(Common.DRAWS, 6),
        heard.work);
  }

  /** Two measurements with a variance of 1/2 are one with 1/4. The gain on each input is 1/2.25. */
  @Test
  void aLinearProblemHasTheConjugatePosterior() {
    Table found = calibrate(known, "sum,1.8,0.70711\nsum,2.2,0.70711").summary();
    assertThat(found.names()).containsExactly("input", "mean", "sd", "lower", "upper");
    assertThat(found.numbers("mean")).containsExactly(new double[] {1.0, 0.8}, within(0.06));
    assertThat(found.numbers("sd")).containsExactly(new double[] {0.745, 0.745}, within(0.04));
    assertThat(heard.warnings).isEmpty();
  }

  /** The modes are at ±2, with an sd of 0.1 / 4, and the prior favours +2 by exp(0.8). */
  @Test
  void twoModesKeepTheirSharesAndTheirWidth() {
    Calibrate.Result result = calibrate(known, "square,1,0.1");
    double[] a = result.sample().numbers("a");
    double[] positive = Arrays.stream(a).filter(value -> value > 0).toArray();
    assertThat(positive.length / (double) a.length).isCloseTo(0.690, within(0.04));
    assertThat(StatUtils.mean(positive)).isCloseTo(2, within(0.01));
    assertThat(Math.sqrt(StatUtils.variance(positive))).isCloseTo(0.025, withinPercentage(15));
    assertThat(result.text())
        .startsWith("The measurements pin down a.", "The measurements say little about b.");
    assertThat(heard.warnings).singleElement().asString().contains("Well-separated");
    assertThat(result.pictures()).hasSize(3).allMatch(picture -> picture.png().length > 0);
  }

  /** Twice the sum is measured, with twice the error of the test above. */
  @Test
  void aDefinedResponseCanBeMeasured() {
    Table found = calibrate(known, "twice,4,1", "define=twice = 2 * sum").summary();
    assertThat(found.numbers("mean")).containsExactly(new double[] {1.0, 0.8}, within(0.06));
    assertThat(found.numbers("sd")).containsExactly(new double[] {0.745, 0.745}, within(0.04));
  }

  @Test
  void aKnownInputIsHeld() {
    Calibrate.Result result = calibrate(known, "sum,2,0.05", "known=a = 1.5");
    assertThat(result.summary().numbers("mean")).containsExactly(new double[] {0.5}, within(0.01));
    assertThat(result.sample().numbers("a")).containsOnly(1.5);
  }

  @Test
  void theModelsOwnDoubtWidensAnExactMeasurement() {
    Surrogate rough =
        models.of("a,0,1", 5, "y", x -> new double[] {x[0] + 0.15 * Math.sin(17 * x[0]) - 0.5});
    assertThat(calibrate(rough, "y,0,1e-6").summary().numbers("sd")[0]).isGreaterThan(0.01);
  }

  @Test
  void aCategoryGetsAProbabilityForEachLevel() {
    Surrogate model =
        models.of("t,0,1\nmetal,,,,,steel|alloy", 12, "y", x -> new double[] {x[0] - 3 * x[1]});
    Table found = calibrate(model, "y,-2.5,0.05").summary();
    assertThat(found.column("input").text(2)).isEqualTo("metal=alloy");
    assertThat(found.numbers("mean")).containsExactly(new double[] {0.5, 0, 1}, within(0.02));
  }

  @Test
  void measurementsThatNoSettingExplainsAreCalledSo() {
    calibrate(known, "sum,0,0.1\nsquare,-5,0.1");
    assertThat(heard.warnings)
        .anyMatch(
            text ->
                text.contains("No setting of the inputs explains")
                    && text.contains("'square' fits worst"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lift,1,1 | known= | is not one of sum, square",
        "sum,1,0 | known= | must be above 0",
        "sum,1,1 | known=a = 9 | from -4 to 4",
        "sum,1,1 | known=a = 1; b = 1 | nothing to calibrate"
      })
  void badInputIsRefused(String rows, String setting, String message) {
    assertThatThrownBy(() -> calibrate(known, rows, setting))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
