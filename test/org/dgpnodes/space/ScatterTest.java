package org.dgpnodes.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Roles, tolerances, truncation, correlation and measurements, as a bounds table gives them. */
class ScatterTest {
  private static final String HEADER =
      "name,lower,upper,role,distribution,mean,sd,tolerance,correlation,truncate_lower,truncate_upper,measurements\n";

  private static InputSpace read(String rows, Path base) {
    InputSpace space =
        BoundsTable.read(
            TableReader.parse(HEADER + rows.replace('/', '\n'), "bounds", Progress.SILENT),
            base,
            Progress.SILENT);
    assertThat(BoundsTable.read(Csv.parse(Csv.format(BoundsTable.write(space)), "copy")))
        .isEqualTo(space);
    return space;
  }

  private static JointDistribution inputs(String rows) {
    return JointDistribution.of(read(rows, Path.of("")));
  }

  private static double[][] sample(JointDistribution inputs) {
    return inputs.sample(1 << 14, new SplittableRandom(1));
  }

  private static double sd(double[] values) {
    return Math.sqrt(StatUtils.variance(values));
  }

  private static double correlation(double[] one, double[] other) {
    return new PearsonsCorrelation().correlation(one, other);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "x,1,9,design,,,0.2 # 5 # 0.2",
        "x,1,9,design,,,,\u00b10.6 # 5 # 0.2",
        "x,1,9,design,uniform,,,10% # 5 # 0.288675",
        "x,1,9,design,lognormal,2,0.5 # 5 # 0.5",
        "x,1,9,design,normal,,1,,,0, # 5.797885 # 0.602810",
        "x,1,9,design,,,,,,,,1|2|3|4|5 # 5 # 1.581139"
      })
  void aDesignInputScattersRoundItsChosenValue(String row, double mean, double sd) {
    double[] values = sample(inputs(row).choosing(Map.of(0, 5.0)))[0];
    assertThat(StatUtils.mean(values)).isCloseTo(mean, within(0.002));
    assertThat(sd(values)).isCloseTo(sd, withinPercentage(0.5));
  }

  @Test
  void aTruncatedNormalKeepsToItsEnds() {
    double[] values = sample(inputs("x,-4,4,noise,normal,0,1,,,-1,2"))[0];
    assertThat(StatUtils.min(values)).isBetween(-1.0, -0.99);
    assertThat(StatUtils.max(values)).isBetween(1.99, 2.0);
    assertThat(StatUtils.mean(values)).isCloseTo(0.229637, within(0.001));
  }

  @Test
  void correlationsHoldAndAKnownInputTellsOfItsPartner() {
    JointDistribution inputs =
        inputs("a,-9,9,,normal,0,2,,b: 0.6; c: -0.2/b,-9,9,,normal,1,1/c,-9,9,,normal,0,1");
    double[][] points = sample(inputs);
    assertThat(correlation(points[0], points[1])).isCloseTo(0.6, within(0.005));
    assertThat(correlation(points[0], points[2])).isCloseTo(-0.2, within(0.005));
    assertThat(correlation(points[1], points[2])).isCloseTo(0, within(0.005));
    double[] given = sample(inputs.holding(1, 2))[0];
    assertThat(StatUtils.mean(given)).isCloseTo(1.2, within(0.005));
    assertThat(sd(given)).isCloseTo(1.6, within(0.005));
    assertThat(inputs.space().groups()).containsOnly(0);
  }

  @Test
  void aRuleSaysWhatMayBeChosenAndRejectsNoPart() {
    InputSpace space = read("x,0,9,design,,,1", Path.of("")).where(List.of("x <= 5"));
    assertThat(StatUtils.mean(sample(JointDistribution.of(space).choosing(Map.of(0, 5.0)))[0]))
        .isCloseTo(5, within(0.01));
  }

  @Test
  void aFileOfMeasurementsGivesItsSpreadAndItsCorrelation(@TempDir Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("b,a\n");
    for (int i = 0; i < 400; i++) {
      double z = random.nextGaussian();
      text.append(0.8 * z + 0.6 * random.nextGaussian())
          .append(',')
          .append(10 + 2 * z)
          .append('\n');
    }
    Path file = Files.writeString(folder.resolve("loads.csv"), text);
    double[] measured = TableReader.read(file, Progress.SILENT).numbers("a");
    JointDistribution inputs =
        JointDistribution.of(
            read("a,0,20,noise,,,,,,,,loads.csv/b,-5,5,noise,,,,,,,,loads.csv", folder));
    double[][] points = sample(inputs);
    assertThat(StatUtils.mean(points[0])).isCloseTo(StatUtils.mean(measured), within(0.005));
    assertThat(sd(points[0])).isCloseTo(sd(measured), withinPercentage(0.5));
    assertThat(correlation(points[0], points[1])).isCloseTo(0.8, within(0.04));
    assertThat(Assumptions.of(inputs).get(0)).contains("smoothed from 400 measurements");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "a,0,1,,,,,,b: 0.9; c: 0.9; d: 0.1/b,0,1,,,,,,c: -0.5/c,0,1/d,0,1 # correlated as 'a', 'b'"
            + " and 'c' are",
        "a,0,1,,,,,,b: 0.5/b,0,1,,,,,,a: 0.4 # given as both 0.5 and 0.4",
        "a,0,1,,,,,,b: 1.2/b,0,1 # must lie from -1 to 1",
        "a,0,1,,,,,,wind: 0.2 # there is no input 'wind'",
        "a,0,1,,,,,,0.2 # another input's name and a number",
        "a,0,1,noise,,,,,b: 0.2/b,0,1,design # 'b' is chosen and does not scatter",
        "a,0,1,nosie # not design, noise or fidelity",
        "a,0,1,design,normal # needs an sd or a tolerance",
        "a,0,1,noise,normal,,0.1 # give it the role design",
        "a,0,1,design,,,0.1,0.3 # both an sd and a tolerance",
        "a,0,1,design,,,,wide # not a tolerance",
        "a,4,6,design,normal,,0.1,,,4.9,5.1 # give deviations from the chosen value",
        "a,0,1,noise,,,,,,0.2 # is truncated, which needs a distribution",
        "a,0,1,noise,,,,,,,,1|2 # at least 5 measurements",
        "a,0,1,noise,,,,,,,,none.csv # none.csv"
      })
  void whatCannotScatterIsRefusedWithItsCause(String rows, String reason) {
    assertThatThrownBy(() -> inputs(rows))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }
}
