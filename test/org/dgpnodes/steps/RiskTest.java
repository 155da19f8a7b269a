package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.study.Round;
import org.dgpnodes.study.Rounds;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.testing.Samples;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Risks whose values are known in closed form. */
@ParameterizedClass
@EnumSource
class RiskTest {
  private static final String NORMALS = "a,-6,6,,,,normal,0,1\nb,-6,6,,,,normal,0,1";

  private final Formulas heard = new Formulas();
  private final KnownModels models;

  /** Both responses are standard normal, and they are independent. */
  private final Surrogate planes;

  RiskTest(KnownModels models) {
    this.models = models;
    planes =
        models.of(
            NORMALS,
            24,
            "sum,gap",
            x -> new double[] {(x[0] + x[1]) / Math.sqrt(2), (x[0] - x[1]) / Math.sqrt(2)});
  }

  private double[] risk(Surrogate model, @Nullable InputSpace bounds, String requirements) {
    return AssessRisk.run(
            model,
            bounds,
            Samples.settings("require=" + requirements, "draws=8", "samples=16384"),
            heard.work)
        .metrics()
        .numbers("value");
  }

  @ParameterizedTest
  @CsvSource({
    "sum <= 0, 0.5",
    "sum <= 4.753424, 1e-6",
    "-3 <= sum <= 3; gap >= -3, 4.04605e-3",
    "sum <= gap + 4, 2.33887e-3",
    "sum^2 + gap^2 <= 9, 1.11090e-2",
    "sum <= 1 or gap <= 2, 3.60943e-3",
    "a <= 2, 2.27501e-2"
  })
  void theEstimateIsCloseAndItsIntervalHoldsTheTruth(String requirements, double truth) {
    double[] risk = risk(planes, null, requirements);
    assertThat(risk[0]).isCloseTo(truth, withinPercentage(4));
    assertThat(truth).isBetween(risk[1], risk[2]);
    assertThat(risk[2] / risk[1]).isLessThan(1.3);
  }

  @Test
  void eachResponseHasItsDistribution() {
    AssessRisk.Result result =
        AssessRisk.run(
            planes,
            null,
            Samples.settings("require=gap <= 1.644854", "draws=8", "samples=4096"),
            heard.work);
    assertThat(result.responses().numbers("sd")).containsExactly(new double[] {1, 1}, within(0.02));
    assertThat(result.responses().numbers("p95"))
        .containsExactly(new double[] {1.645, 1.645}, within(0.04));
    assertThat(result.responses().numbers("failure_probability")[1]).isCloseTo(0.05, within(0.002));
    assertThat(result.pictures()).allMatch(picture -> picture.png().length > 0);
    assertThat(heard.warnings).isEmpty();
  }

  @Test
  void otherBoundsAndRulesChangeTheDistribution() {
    assertThat(risk(planes, BoundsTable.parse("b,-6,6,,,,normal,0,0"), "sum <= 1.414214")[0])
        .isCloseTo(0.02275, withinPercentage(3));
    assertThat(risk(planes.where(List.of("a + b >= 0")), null, "sum <= 2")[0])
        .isCloseTo(0.0455, withinPercentage(3));
    risk(planes, BoundsTable.parse("a,-6,6,,,,normal,5,1"), "sum <= 6");
    assertThat(heard.warnings)
        .anyMatch(text -> text.startsWith("16% of the distribution of 'a'"))
        .anyMatch(text -> text.contains("of the risk lies outside"));
  }

  @Test
  void aFailureThatIsOutOfReachHasASmallUpperBound() {
    double[] risk = risk(planes, BoundsTable.parse("a,-1,1\nb,-1,1"), "sum <= 5");
    assertThat(risk[0]).isZero();
    assertThat(risk[2]).isLessThan(1e-9);
  }

  /** Outside a circle of radius 3, the probability is exp(−4.5). */
  @Test
  void runsForTheRiskNarrowItsIntervalUntilTheLoopStops() {
    UnaryOperator<double[]> cone = x -> new double[] {3 - Math.hypot(x[0], x[1])};
    Settings question =
        Samples.settings(
            "criterion=risk",
            "require=y >= 0",
            "batch=5",
            "draws=12",
            "samples=4096",
            "target-risk=0.15",
            "runs=99");
    Surrogate model = models.of(NORMALS, 12, "y", cone);
    double[] before = risk(model, null, "y >= 0");
    Rounds rounds = Loop.rounds(question);
    while (rounds.close(model, null, heard.work).isEmpty()) {
      model = Formulas.after(model, 1, question.with(Loop.RISK, "none"), cone);
    }
    assertThat(rounds.stopReason()).contains("The risk is known to within 15%.");
    Rounds resumed =
        new Rounds(
            Loop.stopping(question),
            Common.sampling(question),
            Round.read(rounds.table()),
            rounds.pursuit());
    assertThat(resumed.close(model, null, heard.work)).isEqualTo(rounds.stopReason());
    assertThat(model.runs().size()).isLessThan(50);
    assertThat(before[2] / before[1]).isGreaterThan(2);
    assertThat(risk(model, null, "y >= 0")[0]).isCloseTo(Math.exp(-4.5), withinPercentage(10));
  }

  @Test
  void sensitivityUsesTheDistributionsThatTheModelFileKeeps(@TempDir Path folder) {
    Surrogate model =
        models.of(
            "a,-6,6,,,,normal,0,1\nb,-6,6,,,,triangular", 16, "y", x -> new double[] {x[0] + x[1]});
    ModelFile.save(model, folder.resolve("model.dgp"));
    Surrogate loaded = ModelFile.load(folder.resolve("model.dgp"));
    assertThat(loaded.space())
        .isEqualTo(model.space())
        .isEqualTo(BoundsTable.read(BoundsTable.write(model.space())));
    assertThat(
            Importance.run(loaded, Samples.settings("draws=6"), heard.work)
                .indices()
                .numbers("total"))
        .containsExactly(new double[] {1 / 7.0, 6 / 7.0}, within(0.02));
  }
}
