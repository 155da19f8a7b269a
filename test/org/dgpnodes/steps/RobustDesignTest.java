package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Designs under scatter whose answers are known in closed form. */
class RobustDesignTest {
  private static final String BOUNDS =
      """
      d,0,6,,,,normal,,0.1,design
      a,-4,4,,,,normal,0,1,noise,,b: 0.5
      b,-4,4,,,,normal,0,1,noise\
      """;

  /** The sd of the margin m, whose mean is d. */
  private static final double SD = Math.sqrt(3.01);

  /** The mean of v is d too, and its variance is (d − 2)² + 0.02. */
  private static final Surrogate MODEL =
      Formulas.model(
          BOUNDS, 24, "m,v", x -> new double[] {x[0] - x[1] - x[2], (x[0] - 2) * x[1] + x[0]});

  private final Formulas heard = new Formulas();

  private static Settings settings(String... pairs) {
    return Samples.settings(
        Stream.concat(Stream.of("draws=4"), Arrays.stream(pairs)).toArray(String[]::new));
  }

  private BestDesign.Result best(String... pairs) {
    return BestDesign.run(MODEL, settings(pairs), heard.work);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "minimise=d # chance(m >= 0) >= 0.99 # 4.036",
        "minimise=d # 100 * chance(m < 0) <= 1 # 4.036",
        "minimise=d # m >= 0; yield >= 0.99 # 4.036",
        "minimise=d # quantile(m, 0.01) >= 0 # 4.036",
        "minimise=d # mean(m) - 2 * sd(m) >= 0 # 3.470",
        "minimise=d # lowest(m) >= -5 # 3.3",
        "minimise=sd(v) # none # 2",
        "maximise=yield # m >= -1; m <= 6 # 2.5",
        "minimise=d # chance(m >= 0 or m <= -20) >= 0.9 # 2.223"
      })
  void theOptimumIsTheKnownOne(String objective, String requirements, double truth) {
    Table table = best(objective, "require=" + requirements).table();
    assertThat(table.columns().get(0).text(0)).isEqualTo("predicted optimum");
    assertThat(table.numbers("d")[0]).isCloseTo(truth, within(0.06));
  }

  @Test
  void theShareThatFailsIsKeptApartFromTheModelsDoubtAndRiskAgrees() {
    Settings question = settings("minimise=d", "require=m >= 0; yield >= 0.99");
    Surrogate model = MODEL.with(QuestionOptions.toHold(MODEL.outline(), question));
    BestDesign.Result result = BestDesign.run(model, settings(), heard.work);
    Table table = result.table();
    double truth = Normal.cdf(table.numbers("d")[0] / SD);
    assertThat(truth)
        .isGreaterThan(0.99)
        .isBetween(table.numbers("yield_lower")[0], table.numbers("yield_upper")[0]);
    assertThat(table.numbers("yield_confidence")[0]).isGreaterThanOrEqualTo(0.95);
    assertThat(String.join("\n", result.text()))
        .contains("of the parts fail to meet m >= 0", "a with b at 0.5", "and an sd of 0.1")
        // Halving d's scatter gains next to nothing, and halving a load's leaves an sd of 1.33.
        .containsPattern("about: 0\\.1\\d?% for [ab], 0\\.1\\d?% for [ab], (0\\.9\\d|1)% for d\\.");
    assertThat(result.pictures()).hasSize(2).allMatch(picture -> picture.png().length > 0);
    assertThat(
            AssessRisk.run(model, null, settings("samples=8192"), heard.work)
                .metrics()
                .numbers("value")[0])
        .isCloseTo(1 - truth, withinPercentage(5));
    assertThat(heard.warnings).isEmpty();
  }

  @Test
  void aPlainRequirementHoldsForTheNominalPartAndTheRestIsSaid() {
    Table table = best("minimise=d", "require=m >= 1").table();
    assertThat(table.numbers("d")[0]).isCloseTo(1, within(0.02));
    assertThat(table.numbers("a")).containsExactly(0);
    assertThat(heard.warnings)
        .anyMatch(
            text ->
                text.matches(".*nominal part alone, and (49|50)[.\\d]*% of the parts.*yield.*"));
  }

  @Test
  void theFrontOfMeanAgainstSpreadRunsBetweenTheirOptima() {
    Table front = best("minimise=mean(v), sd(v)").table();
    assertThat(front.rows()).isGreaterThan(5);
    assertThat(front.numbers("d")).isSorted();
    assertThat(front.numbers("d")[0]).isCloseTo(0, within(0.05));
    assertThat(front.numbers("d")[front.rows() - 1]).isCloseTo(2, within(0.15));
    assertThat(front.numbers("sd(v)")[0]).isCloseTo(2, within(0.1));
    assertThat(heard.warnings)
        .anyMatch(text -> text.matches(".*'d' lies outside.*for the design at d = .*"));
  }

  @Test
  void partsThatBreakARuleAreNamedAndAnEquationIsRefused() {
    best("maximise=d", "require=chance(m >= 0) >= 0.9", "where=d <= 5");
    assertThat(heard.warnings)
        .anyMatch(text -> text.matches("(4\\d|50)% of the parts break the rule 'd <= 5'.*"))
        .anyMatch(text -> text.contains("make the rule a requirement"));
    assertThatThrownBy(
            () ->
                BoundsTable.parse("p,0,1,,,,normal,,0.03,design\nq,0,1")
                    .where(List.of("p + q = 1")))
        .hasMessageContaining("ties a design input to scatter");
  }

  @Test
  void aYieldThatCannotBeReachedIsNotCalledAnOptimum() {
    Table table = best("minimise=d", "require=chance(m >= 3) >= 0.999").table();
    assertThat(table.columns().get(0).text(0)).isEqualTo("likeliest to be feasible");
    assertThat(table.numbers("d")[0]).isCloseTo(6, within(0.01));
    assertThat(heard.warnings).anyMatch(text -> text.startsWith("No design is yet 95% sure"));
  }

  @Test
  void aRiskIsForTheDesignThatIsGivenAndSaysIfThereIsNone() {
    AssessRisk.Result at =
        AssessRisk.run(
            MODEL, null, settings("require=m >= 0", "at=d = 3", "samples=8192"), heard.work);
    assertThat(at.metrics().numbers("value")[0])
        .isCloseTo(Normal.cdf(-3 / SD), withinPercentage(4));
    assertThat(heard.warnings).isEmpty();
    AssessRisk.Result open =
        AssessRisk.run(
            MODEL,
            BoundsTable.parse("a,-4,4"),
            settings("require=m >= 0", "samples=1024"),
            heard.work);
    assertThat(open.text())
        .contains(
            "d: uniform from 0 to 6, since no value was chosen",
            "a: uniform from -4 to 4, since no distribution was given");
    assertThat(heard.warnings)
        .anyMatch(text -> text.startsWith("There is no distribution for 'a'"))
        .anyMatch(text -> text.startsWith("No value is chosen for 'd'"));
  }

  @Test
  void aLoadWithoutARoleIsNotChosenInSilence() {
    Surrogate model =
        Formulas.model("d,0,6\nload,0,4,,,,normal,2,0.5", 10, "m", x -> new double[] {x[0] - x[1]});
    BestDesign.run(model, settings("minimise=d", "require=m >= 1"), heard.work);
    assertThat(heard.warnings).anyMatch(text -> text.contains("'load'") && text.contains("'role'"));
    assertThatThrownBy(() -> BestDesign.run(model, settings("minimise=mean(m)"), heard.work))
        .hasMessageContaining("'role'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "require=chance(m >= 0) >= 99 # a share between 0 and 1",
        "require=yield >= 0.9 # at least one on each part",
        "require=quantile(m) >= 0 # a quantile needs a probability",
        "require=chance(m) >= 0.9 # it needs a comparison",
        "require=mean(sd(m)) <= 1 # a statistic within a statistic",
        "define=spread = sd(m) # only stand in an objective or a requirement",
        "where=mean(d) <= 1 # only stand in an objective or a requirement"
      })
  void aStatisticThatMeansNothingIsRefused(String setting, String reason) {
    assertThatThrownBy(() -> best("minimise=d", setting))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  /** The margin falls by decades towards small d. It fails where the load is above d³. */
  @Test
  void theLoopFindsTheDesignOfASteepMarginWhoseScaleASecondQuestionGivesUp() {
    UnaryOperator<double[]> margin = x -> new double[] {1 - x[1] / Math.pow(x[0], 3)};
    Surrogate start =
        Formulas.model("d,0.3,6,,,,,,,design\nload,2,18,,,,normal,10,2,noise", 10, "g", margin);
    Surrogate model =
        Formulas.after(
            start,
            4,
            settings("minimise=d", "require=chance(g < 0) <= 0.00135", "batch=2"),
            margin);
    assertThat(model.first().transform().scale().side()).isEqualTo(-1);
    assertThat(BestDesign.run(model, settings(), heard.work).table().numbers("d")[0])
        .isCloseTo(Math.cbrt(16), withinPercentage(1));
    Settings highest = settings("maximise=g", "require=none");
    assertThat(
            QuestionOptions.put(
                    model, QuestionOptions.toHold(model.outline(), highest), highest, heard.work)
                .first()
                .transform()
                .logarithmic())
        .isFalse();
  }

  /** The search bunches its runs in the valley, and the failures lie far from it. */
  @Test
  void aRiskAfterASearchForTheBestDesignHoldsTheTruth() {
    UnaryOperator<double[]> bowl = x -> new double[] {Math.hypot(x[0], x[1])};
    Surrogate start = Formulas.model("a,-4,4\nb,-4,4", 10, "y", bowl);
    Surrogate model = Formulas.after(start, 5, settings("minimise=y", "batch=2"), bowl);
    double[] risk =
        AssessRisk.run(
                model,
                BoundsTable.parse("a,-4,4,,,,normal,0,1\nb,-4,4,,,,normal,0,1"),
                Samples.settings("require=y <= 3", "samples=4096"),
                heard.work)
            .metrics()
            .numbers("value");
    assertThat(Math.exp(-4.5)).isBetween(risk[1], risk[2]);
  }

  @Test
  void aNoisySimulatorsNoiseCountsAndTheFigureWithoutItIsNamed() {
    SplittableRandom random = new SplittableRandom(1);
    Surrogate model =
        Formulas.model(
            "x,-4,4,,,,normal,0,1", 120, "y", x -> new double[] {x[0] + random.nextGaussian()});
    AssessRisk.Result result =
        AssessRisk.run(
            model, null, settings("require=y <= 2.5", "samples=4096", "draws=16"), heard.work);
    double[] values = result.metrics().numbers("value");
    assertThat(Normal.cdf(-2.5 / Math.sqrt(2))).isBetween(values[1], values[2]);
    assertThat(result.metrics().columns().get(0).text(6)).isEqualTo("noise_free_probability");
    assertThat(values[6]).isLessThan(values[0] / 3);
    assertThat(result.text()).contains("noise and all", "y: its runs have noise");
  }
}
