package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dgpnodes.testing.Meshes.FINE;
import static org.dgpnodes.testing.Meshes.LINEAR;
import static org.dgpnodes.testing.Samples.settings;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.report.Summary;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Updating;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.testing.Meshes;
import org.dgpnodes.testing.Messages;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models of runs at several levels of a fidelity, and what is asked of them. */
class FidelityTest {
  private static final Table RUNS = LINEAR.runs(32, 7);
  private static final Surrogate MODEL = LINEAR.fit(RUNS, Work.silent());
  private static final Table TESTS = Meshes.tests();

  private final Messages heard = new Messages();
  private final Work work = new Work(2, heard);

  /** The RMSE comes first, and the coverage last. */
  private double[] scores(Surrogate model, Table test) {
    return Score.run(model, test, settings(), work).metrics().numbers("value");
  }

  private double[] means(Surrogate model) {
    return Predict.run(model, TESTS, settings(), work).numbers("mean");
  }

  /** The model of the fine runs of a table, in bounds that have no fidelity. */
  private Surrogate alone(Table runs, int fine) {
    return Fit.run(
        runs.select(IntStream.range(runs.rows() - fine, runs.rows()).toArray()),
        BoundsTable.parse("a,0,1\nb,0,1"),
        settings("iterations=30", "chains=2", "response=y"),
        Work.silent());
  }

  @Test
  void coarseRunsElsewhereCutTheErrorOfFineOnes() {
    double[] scores = scores(MODEL, TESTS);
    assertThat(scores[0]).isLessThan(0.25 * scores(alone(RUNS, 7), TESTS)[0]);
    assertThat(scores[4]).isGreaterThan(0.85);
    Table fine = RUNS.select(IntStream.range(32, 39).toArray());
    assertThat(Predict.run(MODEL, fine, settings(), work).numbers("mean"))
        .containsExactly(fine.numbers("y"), within(0.01));
    assertThat(Summary.lines(MODEL, work))
        .anyMatch(line -> line.contains("32 at mesh = coarse (a cost of 1 each) and 7 at"))
        .anyMatch(line -> line.contains("against 102, so the coarse ones saved about"));
  }

  @Test
  void aLinkThatBendsIsLearnt() {
    Meshes bent = Meshes.of((a, b) -> Math.tanh(FINE.applyAsDouble(a, b) / 1.2));
    Table runs = bent.runs(40, 12);
    assertThat(scores(bent.fit(runs, work), TESTS)[0])
        .isLessThan(0.4 * scores(alone(runs, 12), TESTS)[0]);
  }

  @Test
  void uselessRunsChangeNothingAndAreNamed() {
    Meshes useless = Meshes.of((a, b) -> Math.sin(9 * b + 1) * Math.cos(11 * a * b));
    Table runs = useless.runs(30, 20);
    Surrogate model = useless.fit(runs, work);
    assertThat(means(model)).containsExactly(means(alone(runs, 20)));
    Summary.lines(model, work);
    assertThat(heard.warnings).anyMatch(text -> text.contains("the 30 runs at mesh = coarse"));
  }

  @Test
  void aWildCoarseRunAndACoarseErrorCodeAreNamedAndLeftOut() {
    double[] spoilt = RUNS.numbers("y").clone();
    spoilt[3] = 40;
    spoilt[8] = -999;
    Surrogate model =
        LINEAR.fit(RUNS.overlay(Table.ofNumbers(List.of("y"), new double[][] {spoilt})), work);
    assertThat(heard.warnings)
        .anyMatch(text -> text.contains("suspect") && text.contains("40 in row 4"))
        .anyMatch(text -> text.contains("error codes") && text.contains("-999 in row 9"));
    assertThat(scores(model, TESTS)[0]).isLessThan(0.15);
    assertThat(heard.warnings).anyMatch(text -> text.contains("leaves out 1 coarse run whose"));
  }

  @Test
  void threeLevelsRestOnEachOtherAndAreSavedAndExported(@TempDir Path folder) {
    Meshes three =
        new Meshes(
            Meshes.bounds("8|4|1", ""),
            List.of(
                (a, b) -> FINE.applyAsDouble(a, b) + Math.sin(2 * a + 2 * b),
                (a, b) -> FINE.applyAsDouble(a, b) + 0.1,
                FINE));
    Surrogate all = three.fit(three.runs(32, 12, 4), work);
    assertThat(all.first().support().orElseThrow().linked()).isTrue();
    assertThat(scores(all, TESTS)[0]).isLessThan(0.12);
    Export.onnx(all, folder.resolve("model.onnx"), settings(), work);
    ModelFile.save(all, folder.resolve("model.dgp"));
    assertThat(means(ModelFile.load(folder.resolve("model.dgp")))).containsExactly(means(all));
    assertThat(heard.warnings).noneMatch(text -> text.contains("leaves out"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 10})
  void aLevelBetweenThatHasTooFewRunsOrUselessOnesIsPassedOver(int between, @TempDir Path folder) {
    Meshes three =
        new Meshes(
            Meshes.bounds("8|4|1", ""),
            List.of(LINEAR.levels().get(0), (a, b) -> Math.cos(9 * a * b), FINE));
    ModelFile.save(three.fit(three.runs(32, between, 7), work), folder.resolve("model.dgp"));
    assertThat(scores(ModelFile.load(folder.resolve("model.dgp")), TESTS)[0]).isLessThan(0.12);
    assertThat(heard.warnings)
        .anyMatch(text -> text.contains("the " + between + " runs at mesh = 4"))
        .noneMatch(text -> text.contains("mesh = 8"));
  }

  @Test
  void exactFineRunsAreKeptToWhereTheCoarseOnesAreNoisy() {
    Meshes noisy = Meshes.of((a, b) -> FINE.applyAsDouble(a, b) + 0.1 * Math.sin(1e4 * (a + b)));
    Table runs = noisy.runs(40, 8);
    Surrogate model = noisy.fit(runs, work);
    Table fine = runs.select(IntStream.range(40, 48).toArray());
    Table predicted = Predict.run(model, fine, settings("noise=false"), work);
    assertThat(model.first().linked()).isTrue();
    assertThat(predicted.numbers("mean")).containsExactly(fine.numbers("y"), within(0.003));
  }

  @Test
  void aFidelityStaysWhenOnlyTheOtherInputsAreNamedOrADesignScatters() {
    InputSpace space =
        BoundsTable.parse(
            "mesh,,,,,coarse|fine,,,,fidelity,,,,,,1|10\na,0,1,,,,normal,,0.02,design\nb,0,1");
    Surrogate model =
        Fit.run(
            RUNS, space, settings("inputs=a,b", "response=y", "iterations=20", "chains=1"), work);
    assertThat(model.first().linked()).isTrue();
    Table best = BestDesign.run(model, settings("minimise=mean(y)", "draws=4"), work).table();
    assertThat(best.column("mesh").text(0)).isEqualTo("fine");
    assertThat(best.numbers("y")[0]).isCloseTo(-0.8, within(0.1));
  }

  @Test
  void everyAnswerIsAboutTheLastLevel() {
    Meshes lower = Meshes.of((a, b) -> FINE.applyAsDouble(a, b) - 5);
    Table runs = lower.runs(32, 7);
    Surrogate model = lower.fit(runs, work);
    Table best = BestDesign.run(model, settings("minimise=y"), work).table();
    assertThat(List.of(best.column("mesh").text(0), best.column("mesh").text(1)))
        .containsOnly("fine");
    assertThat(best.numbers("y")[0])
        .isEqualTo(Arrays.stream(runs.numbers("y"), 32, 39).min().orElseThrow());
    assertThat(best.numbers("y")[1]).isCloseTo(-0.8, within(0.1));
    assertThat(
            AssessRisk.run(model, null, settings("require=y >= -2", "samples=256", "draws=4"), work)
                .metrics()
                .numbers("value")[0])
        .isLessThan(0.01);
    assertThat(Csv.format(Importance.run(model, settings("samples=64", "draws=4"), work).indices()))
        .hasLineCount(3)
        .doesNotContain("mesh");

    assertThat(Predict.run(model, runs, settings(), work).numbers("mean")[0])
        .isCloseTo(runs.numbers("y")[0] + 5, within(0.05));
    assertThat(scores(model, runs)[0]).isLessThan(0.01);
    assertThat(heard.warnings)
        .anyMatch(text -> text.contains("What is predicted there is a run with mesh = fine"))
        .anyMatch(text -> text.contains("is judged at mesh = fine"));
  }

  @Test
  void aCalibrationDoesNotSeekTheLevel() {
    Table measured =
        Csv.grid(
            "y," + FINE.applyAsDouble(0.1, 0.2) + ",0.01", List.of("response", "value", "sd"), "");
    Calibrate.Result result =
        Calibrate.run(
            MODEL, measured, null, settings("known=a = 0.1", "samples=200", "draws=8"), work);
    assertThat(Csv.format(result.sample())).contains("fine").doesNotContain("coarse");
    assertThat(Arrays.stream(result.sample().numbers("b")).sorted().toArray()[100])
        .isCloseTo(0.2, within(0.06));
  }

  @Test
  void theOrderOfTheRowsChangesNothingAndAnUpdateTakesEitherLevel() {
    Table reversed = RUNS.select(IntStream.range(0, 39).map(row -> 38 - row).toArray());
    assertThat(means(LINEAR.fit(reversed, work))).containsExactly(means(MODEL), within(1e-9));
    Surrogate coarser = new Updating(8, 1, work).with(MODEL, LINEAR.runs(13));
    assertThat(coarser.first().coarser().orElseThrow().model().order()).hasSize(45);
    Surrogate finer = new Updating(8, 1, work).with(coarser, LINEAR.runs(0, 2));
    assertThat(finer.first().order()).hasSize(9);
    assertThat(finer.runs().size()).isEqualTo(54);
    assertThat(scores(finer, TESTS)[0]).isLessThan(scores(MODEL, TESTS)[0]);
  }

  private static Table curves(Table runs) {
    double[] grid = IntStream.rangeClosed(0, 8).mapToDouble(g -> g / 8.0).toArray();
    List<Curve> curves =
        Arrays.stream(runs.numbers("y"))
            .mapToObj(
                y ->
                    new Curve(
                        grid, Arrays.stream(grid).map(t -> y * Math.sin(3 * t) + t).toArray()))
            .toList();
    return Table.of(runs.columns().subList(0, runs.columns().size() - 1))
        .overlay(Table.of(List.of(CurveColumns.column("v", curves))));
  }

  @Test
  void aCurveRestsOnCoarseCurves(@TempDir Path folder) {
    ModelFile.save(LINEAR.fit(curves(RUNS), work), folder.resolve("model.dgp"));
    Surrogate model = ModelFile.load(folder.resolve("model.dgp"));
    assertThat(model.first().linked()).isTrue();
    assertThat(scores(model, curves(TESTS))[0]).isLessThan(0.08);
  }

  /** The fixture is a model of three levels, with 14, 6 and 4 runs. */
  @Test
  void aSavedModelPredictsWhatItDid() {
    Path fixture = Path.of("test-data/fixtures/v5-fidelity");
    Table expected = TableReader.read(fixture.resolve("predictions.csv"), Progress.SILENT);
    Table points = Table.of(expected.columns().subList(0, 1));
    Table actual =
        Predict.run(ModelFile.load(fixture.resolve("model.dgp")), points, settings(), work);
    for (String name : List.of("mean", "sd")) {
      Samples.assertClose(name, actual.numbers(name), expected.numbers(name), 1e-4);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "coarse|fine, 1, a cost above 0 for each of its levels",
    "coarse|fine, 0|1, a cost above 0 for each of its levels",
    "coarse|fine, 1|ten, 'ten' is not a number",
    "a|b, 10|1, costs that do not rise",
    "fine|coarse, '', lists its coarse level last"
  })
  void badLevelsAndCostsAreRefused(String levels, String costs, String cause) {
    assertThatThrownBy(() -> Meshes.bounds(levels, costs)).hasMessageContaining(cause);
  }

  @Test
  void otherMistakesAreNamed() {
    InputSpace space = LINEAR.space();
    assertThat(BoundsTable.read(BoundsTable.write(space))).isEqualTo(space);
    assertThatThrownBy(() -> BoundsTable.parse("mesh,1,8,,,,,,,fidelity"))
        .hasMessageContaining("needs levels in place of bounds");
    assertThatThrownBy(
            () -> BoundsTable.parse("mesh,,,,,a|b,,,,fidelity\nstep,,,,,a|b,,,,fidelity"))
        .hasMessageContaining("can have only one");
    assertThatThrownBy(() -> space.where(List.of("if mesh = fine then a < 0.5")))
        .hasMessageContaining("names the fidelity");
    assertThatThrownBy(() -> new Updating(8, 1, work).with(MODEL, TESTS))
        .hasMessageContaining("add it with 'fine' in every row");
    assertThatThrownBy(() -> means(LINEAR.fit(LINEAR.runs(20, 2), work)))
        .hasMessageContaining("at least 3 successful runs at mesh = fine");
    assertThatThrownBy(
            () -> AssessRisk.run(MODEL, null, settings("require=y <= 1", "at=mesh = coarse"), work))
        .hasMessageContaining("every answer is for its last level");
  }
}
