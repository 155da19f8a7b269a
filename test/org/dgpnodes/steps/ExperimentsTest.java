package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calibrations of y = ax to experiments at several x, which are linear regressions. */
class ExperimentsTest {
  private static final Surrogate LINE =
      KnownModels.ONE_LAYER.of("x,0,4\na,-1,3", 20, "y", x -> new double[] {x[0] * x[1]});
  private static final double[] STEPS = {0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4};

  private final Formulas heard = new Formulas();

  private static Table table(String names, String rows) {
    return Table.ofRows(
        Arrays.stream(names.split(",")).map(name -> new Heading(name, false)).toList(),
        Csv.split(rows.replace('/', '\n')));
  }

  private static Table measured(DoubleUnaryOperator reality, double sd) {
    return Table.ofNumbers(
        List.of("x", "y", "sd"),
        new double[][] {
          STEPS,
          Arrays.stream(STEPS).map(reality).toArray(),
          Arrays.stream(STEPS).map(x -> sd).toArray()
        });
  }

  private Calibrate.Result calibrate(
      Table measured, @Nullable Table conditions, String... settings) {
    return Calibrate.run(
        LINE,
        measured,
        conditions,
        null,
        Samples.settings(settings).with(Calibrate.SAMPLES, 600).with(Common.DRAWS, 3),
        heard.work);
  }

  /** The slope is Σxy / Σx² = 15.1 / 10, with an sd of 0.2 / √10. */
  @Test
  void eachRowHasItsOwnConditionsInALongOrAWideTable() {
    Calibrate.Result result = calibrate(table("x,y,sd", "1,1.3,0.2/3,4.6,0.2"), table("x", "2"));
    assertThat(result.summary().numbers("mean")).containsExactly(new double[] {1.51}, within(0.01));
    assertThat(result.summary().numbers("sd")[0]).isCloseTo(0.0632, withinPercentage(12));
    assertThat(result.predictions().numbers("mean")[0]).isCloseTo(3.02, within(0.03));
    assertThat(result.predictions().numbers("sd")[0])
        .isCloseTo(Math.hypot(2 * 0.0632, 0.2), withinPercentage(10));
    assertThat(heard.warnings).isEmpty();
    assertThat(
            calibrate(table("response,value,sd,x", "y,4.6,0.2,3/y,1.3,0.2,1"), null)
                .summary()
                .numbers("mean"))
        .containsExactly(result.summary().numbers("mean"));
  }

  /** The residuals are ±0.1, so the slope is a t with 15 degrees of freedom, whose sd is 0.011. */
  @Test
  void anErrorThatIsNotGivenIsEstimated() {
    double[] x = IntStream.range(0, 16).mapToDouble(i -> STEPS[i / 2]).toArray();
    double[] y = IntStream.range(0, 16).mapToDouble(i -> 2 * x[i] + (i % 2 - 0.5) / 5).toArray();
    Calibrate.Result result =
        calibrate(Table.ofNumbers(List.of("x", "y"), new double[][] {x, y}), null);
    assertThat(result.summary().numbers("mean")[0]).isCloseTo(2, within(0.003));
    assertThat(result.summary().numbers("sd")[0]).isCloseTo(0.011, withinPercentage(20));
    assertThat(result.text())
        .anyMatch(line -> line.matches(".*estimated to have an sd of 0\\.1.*"));
    assertThat(heard.warnings).isEmpty();
  }

  @Test
  void aMissingEffectIsNamedAndCorrectsThePredictions() {
    Table bent = measured(x -> x + 0.6 * Math.sin(1.5 * x), 0.03);
    double truth = 1.25 + 0.6 * Math.sin(1.875);
    Calibrate.Result result = calibrate(bent, table("x", "1.25"));
    assertThat(heard.warnings).singleElement().asString().contains("is allowed a discrepancy");
    assertThat(result.predictions().numbers("mean")[0]).isCloseTo(truth, within(0.05));
    assertThat(result.summary().numbers("sd")[0]).isGreaterThan(0.05);
    assertThat(result.pictures()).isNotEmpty().allMatch(picture -> picture.png().length > 0);

    Calibrate.Result plain = calibrate(bent, table("x", "1.25"), "discrepancy=none");
    assertThat(heard.warnings).last().asString().contains("Do not trust these intervals");
    assertThat(plain.predictions().numbers("upper")[0]).isLessThan(truth - 0.3);
    assertThat(plain.text()).noneMatch(line -> line.contains("pin down"));
  }

  @Test
  void aSimulatorThatIsRightGetsNoDiscrepancyUnlessOneIsAskedFor() {
    Table straight = measured(x -> x, 0.03);
    double plain = calibrate(straight, null).summary().numbers("sd")[0];
    assertThat(plain).isCloseTo(0.03 / Math.sqrt(51), withinPercentage(25));
    assertThat(calibrate(straight, null, "discrepancy=always").summary().numbers("sd")[0])
        .isGreaterThan(2 * plain);
  }

  @Test
  void repeatsThatContradictEachOtherAreNotQuietlyAveraged() {
    Calibrate.Result result = calibrate(table("y,sd", "1,0.01/3,0.01"), null, "known=x = 2");
    assertThat(heard.warnings).anyMatch(text -> text.contains("range from 1 to 3"));
    assertThat(result.text()).noneMatch(line -> line.contains("pin down"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y | 1,1/2,2 | x | known= | at least 3 such measurements",
        "x,y,sigma | 1,1,1/2,2,1/3,3,1 | x | known= | its name is 'sd'",
        "x,y,sd | 1,1,1 | x | known=x = 2 | both a known input and a column",
        "x,y,sd | 1,1,1/2,2,1 | z | known= | 'x'"
      })
  void badInputIsRefused(
      String names, String rows, String condition, String setting, String message) {
    assertThatThrownBy(() -> calibrate(table(names, rows), table(condition, "1"), setting))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
