package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.FormulaStudy;
import org.dgpnodes.testing.Messages;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Best designs under requirements, and trade-offs, on problems whose answers are known. */
@ParameterizedClass
@EnumSource
class BestDesignTest {
  private static final String SQUARE = "a,0,1\nb,0,1";

  /** The least mass with a gap of at most g² is 1.4 − g √2. */
  private static final UnaryOperator<double[]> DISC =
      x -> new double[] {x[0] + x[1], Math.pow(x[0] - 0.7, 2) + Math.pow(x[1] - 0.7, 2)};

  private final Formulas heard = new Formulas();
  private final KnownModels models;

  private final Surrogate known;

  BestDesignTest(KnownModels models) {
    this.models = models;
    known = models.of(SQUARE, 14, "mass,gap", DISC);
  }

  @Test
  void theLoopFindsAFeasibleDesignAndThenTheBest() {
    Settings question =
        Samples.settings("minimise=mass", "require=gap <= 0.0025", "batch=2", "draws=8");
    assertThat(BestDesign.run(known, question, heard.work).table().column("design").text(0))
        .isNotEqualTo("best run");
    assertThat(heard.warnings).anyMatch(text -> text.contains("No run so far meets"));
    Table best =
        BestDesign.run(Formulas.after(known, 4, question, DISC), question, heard.work).table();
    assertThat(best.names()).containsExactly("design", "a", "b", "mass", "gap", "sd", "gap_chance");
    assertThat(best.numbers("mass")).containsExactly(new double[] {1.3293, 1.3293}, within(0.005));
    assertThat(best.numbers("gap")[0]).isLessThanOrEqualTo(0.0025);
    assertThat(best.numbers("gap_chance")[1]).isGreaterThan(0.949);
    assertThat(best.numbers("mass")[1]).isLessThanOrEqualTo(best.numbers("mass")[0]);
  }

  /** The largest a b with a mass of at most 1 is at the middle. */
  @Test
  void anObjectiveOfTheInputsAloneIsExact() {
    Table best =
        BestDesign.run(
                known,
                Samples.settings("maximise=a * b", "require=mass <= 1", "draws=8"),
                heard.work)
            .table();
    assertThat(best.names())
        .containsExactly("design", "a", "b", "mass", "gap", "a * b", "sd", "mass_chance");
    assertThat(best.numbers("a * b")[1])
        .isCloseTo(0.25, within(0.003))
        .isEqualTo(best.numbers("a")[1] * best.numbers("b")[1]);
    assertThat(best.numbers("sd")[1]).isZero();
  }

  /** On the line where the mass is 1, the gap is least at the middle, where it is 0.08. */
  @Test
  void theLoopMeetsATargetThatIsAFormula() {
    Settings question =
        Samples.settings(
            "define=miss = abs(mass - 1)",
            "minimise=miss + gap / 10",
            "require=gap <= mass / 5",
            "batch=2",
            "draws=8");
    Table best =
        BestDesign.run(Formulas.after(known, 3, question, DISC), question, heard.work).table();
    assertThat(best.numbers("miss + gap / 10"))
        .containsExactly(new double[] {0.008, 0.008}, within(0.002));
  }

  @Test
  void anImpossibleRequirementIsCalledSoAndStillGuidesTheSearch() {
    Settings question = Samples.settings("minimise=mass", "require=mass >= 30", "draws=8");
    BestDesign.Result result = BestDesign.run(known, question, heard.work);
    assertThat(heard.warnings).anyMatch(text -> text.contains("seems to be no feasible design"));
    assertThat(result.table().column("design").text(0)).isEqualTo("likeliest to be feasible");
    Table next = Acquire.run(known, Acquire.Tables.NONE, 1, question, heard.work).next();
    assertThat(next.numbers("criterion")[0]).isZero();
    assertThat(Math.abs(next.numbers("a")[0] - 0.5)).isGreaterThan(0.45);
  }

  /** The front is the diagonal from (0, 0) to (0.7, 0.7). */
  @Test
  void thePredictedFrontAndABatchLieAlongTheTrueFront() {
    Settings question = Samples.settings("minimise=mass\ngap", "batch=3", "draws=8");
    BestDesign.Result result = BestDesign.run(known, question, heard.work);
    Table all = result.table();
    Table front =
        all.select(
            IntStream.range(0, all.rows())
                .filter(row -> all.column("design").text(row).equals("predicted front"))
                .toArray());
    assertThat(front.rows()).isBetween(40, all.rows() - 2);
    assertThat(front.numbers("a")).containsExactly(front.numbers("b"), within(0.1));
    assertThat(front.numbers("mass")).isSorted();
    assertThat(front.numbers("mass")[front.rows() - 1] - front.numbers("mass")[0])
        .isCloseTo(1.4, within(0.1));
    assertThat(result.pictures().get(0).png()).isNotEmpty();
    Table next = Acquire.run(known, Acquire.Tables.NONE, 9, question, heard.work).next();
    assertThat(next.numbers("a")).containsExactly(next.numbers("b"), within(0.1));
    double[] along = Arrays.stream(next.numbers("a")).sorted().toArray();
    assertThat(Math.min(along[1] - along[0], along[2] - along[1])).isGreaterThan(0.05);
  }

  @Test
  void aBetterRunThatARuleForbidsIsNotTheOneToBeat() {
    Surrogate model = models.of("x,0,1", 10, "mass", x -> new double[] {x[0]});
    Settings question = Samples.settings("minimise=mass", "where=x >= 0.5", "draws=8");
    Table next = Acquire.run(model, Acquire.Tables.NONE, 1, question, heard.work).next();
    assertThat(next.numbers("x")[0]).isCloseTo(0.5, within(0.01));
    assertThat(next.numbers("criterion")[0]).isGreaterThan(0.001);
  }

  @Test
  void aBatchIsNotSpentOnOnePoint() {
    Surrogate model = models.of("x,0,1", 12, "mass", x -> new double[] {Math.pow(x[0] - 0.4, 2)});
    Settings question = Samples.settings("minimise=mass", "batch=3", "draws=8");
    double[] picks =
        Arrays.stream(
                Acquire.run(model, Acquire.Tables.NONE, 3, question, heard.work)
                    .next()
                    .numbers("x"))
            .sorted()
            .toArray();
    assertThat(Math.min(picks[1] - picks[0], picks[2] - picks[1])).isGreaterThan(0.01);
  }

  @Test
  void categoriesAndRulesAreKept() {
    Surrogate model =
        models.of(
            "t,1,3\nmetal,,,,,steel|alloy",
            14,
            "mass,strength",
            x -> new double[] {x[0] * (x[1] == 0 ? 3 : 1), x[0] * (x[1] == 0 ? 2 : 1)});
    Settings question = Samples.settings("minimise=mass", "require=strength >= 2.5", "draws=8");
    Table free = BestDesign.run(model, question, heard.work).table();
    assertThat(free.column("metal").text(1)).isEqualTo("alloy");
    Table ruled =
        Acquire.run(
                model, Acquire.Tables.NONE, 1, question.with(Common.WHERE, "t <= 2"), heard.work)
            .next();
    assertThat(ruled.column("metal").text(0)).isEqualTo("steel");
    assertThat(ruled.numbers("t")[0]).isCloseTo(1.25, within(0.05));
  }

  @Test
  void aResponseThatNeverVariesAndMeetsItsRequirementDoesNotStopTheSearch() {
    Surrogate model = models.of(SQUARE, 10, "mass,cracks", x -> new double[] {x[0] + x[1], 0});
    Table best =
        BestDesign.run(
                model,
                Samples.settings("maximise=mass", "require=cracks <= 1; cracks <= a", "draws=8"),
                heard.work)
            .table();
    assertThat(best.numbers("mass")[1]).isCloseTo(2, within(0.05));
    assertThat(heard.warnings).anyMatch(text -> text.contains("taken to be 0 everywhere"));
  }

  @ParameterizedTest
  @CsvSource({
    "minimise=mass, require=a = 1, belongs in the setting 'where'",
    "minimise=mass, require=gap = 1, Give a range",
    "minimise=mass, require=2 < gap < 1, leave it no room",
    "minimise=mass, maximise=mass, both minimised and maximised",
    "batch=1, require=gap < 1, or else the setting 'criterion' on risk",
    "criterion=risk, batch=1, needs a requirement",
    "criterion=risk, minimise=mass, needs the setting 'criterion' on ei"
  })
  void aQuestionThatMakesNoSenseIsRefused(String first, String second, String message) {
    assertThatThrownBy(() -> Acquire.asked(known.outline(), Samples.settings(first, second)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"response=mass, true", "goal=minimise, false", "minimise=mass, false"})
  void aDirectionThatNobodyChoseIsNamed(String setting, boolean warned) {
    Messages heard = new Messages();
    Acquire.run(
        known,
        Acquire.Tables.NONE,
        1,
        Samples.settings(
            "criterion=ei", "response=mass", "draws=2", "fresh=5", "refine=false", setting),
        new Work(1, heard));
    assertThat(
            heard.warnings.stream().anyMatch(text -> text.contains("lowest mass or the highest")))
        .isEqualTo(warned);
  }

  @Test
  void aSearchFindsTheBestBranchOfARule() {
    InputSpace space =
        BoundsTable.parse("a,0,1\nb,0,1\nc,0,1\nd,0,1")
            .where(List.of("a + b + c + d = 1", "count(a, b, c, d) <= 2", "d = 0 or d >= 0.5"));
    FormulaStudy study =
        new FormulaStudy(
            space,
            List.of("y"),
            x ->
                new double[][] {
                  IntStream.range(0, x[0].length)
                      .mapToDouble(
                          i ->
                              Math.pow(x[1][i] - 0.3, 2)
                                  + Math.pow(x[3][i] - 0.7, 2)
                                  + 0.1 * x[0][i])
                      .toArray()
                });
    Settings settings =
        Samples.settings(
            "minimise=y", "layers=1", "iterations=40", "update-iterations=8", "chains=1");
    Surrogate model =
        study.loop(
            Designs.of(space, SpaceFilling.MAXIMIN, 12, new SplittableRandom(1)), 18, settings);
    Table best = BestDesign.run(model, settings, Work.silent()).table();
    assertThat(Stream.of("a", "c").map(name -> best.numbers(name)[1])).containsOnly(0.0);
    assertThat(best.numbers("d")[1]).isCloseTo(0.7, within(0.03));
  }
}
