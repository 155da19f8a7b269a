package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.store.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Everyday slips with a table of runs never give a wrong answer without a word. */
class SpreadsheetHabitsTest {
  private static final int RUNS = 18;

  @TempDir Path folder;

  @Test
  void aSheetWithSixDigitsOrWithOtherUnitsIsStillTheSameRuns() throws IOException {
    Path model = fit(sheet("runs", "%.15g", i -> y(i) + "," + (x(i) + 3)));
    Path rounded =
        sheet("rounded", "%.6g", i -> String.format(Locale.ROOT, "%.6g,%.6g", y(i), x(i) + 3));
    assertThat(update(model, rounded)).contains("no new runs");
    assertThat(Dgp.run("check", model, rounded).succeeds().err())
        .contains("fitted to 18 of the 18 test runs");
    assertThat(update(model, sheet("blank", "%.15g", i -> (i == 3 ? "" : y(i)) + "," + (x(i) + 3))))
        .contains("keeps its earlier value");
    assertThat(update(model, sheet("units", "%.15g", i -> 1000 * y(i) + "," + (x(i) + 3))))
        .contains("replaces it");
    assertThat(ModelFile.load(folder.resolve("new.dgp")).runs().size()).isEqualTo(RUNS);
    assertThat(update(model, sheet("all", "%.15g", i -> (y(i) + 1) + "," + (x(i) + 4))))
        .contains("count as repeats");
  }

  @Test
  void aLoneNegativeCodeAmongLargeValuesIsNotTheBestDesign() throws IOException {
    Path model = fit(sheet("runs", "%.15g", i -> (i == 7 ? -999 : 3e7 * y(i)) + "," + x(i)));
    assertThat(Dgp.run("optimum", model, "--minimise", "y").table().numbers("y")[0]).isPositive();
  }

  @Test
  void anAnswerTellsOfASuspectRunAndOfAnUnfitModel() throws IOException {
    Path model =
        fit(sheet("runs", "%.15g", i -> (i == 7 ? 900 : y(i)) + "," + Math.sin(i * i * 12.9898)));
    assertThat(Dgp.run("risk", model, "--require", "y <= 250", "--samples", 256).succeeds().err())
        .contains("leaves out a suspect value", "the result 900 at x = ");
    assertThat(Dgp.run("optimum", model, "--minimise", "z").succeeds().err())
        .contains("'z' is unfit");
  }

  @Test
  void anOutputNeverReplacesAnInput() throws IOException {
    Path runs = sheet("runs", "%.15g", i -> y(i) + "," + x(i));
    String before = Files.readString(runs);
    assertThat(Dgp.run("fit", runs, "--model", runs).err()).contains("would overwrite");
    assertThat(runs).hasContent(before);
  }

  @Test
  void aResumedStudyUsesAnotherSettingOfTheModel() {
    Dgp.run("learn", "--simulator", "piecewise", "--runs", 6, "--iterations", 10, "--out", folder)
        .succeeds();
    assertThat(
            Dgp.run(
                    "learn",
                    "--simulator",
                    "piecewise",
                    "--runs",
                    6,
                    "--layers",
                    1,
                    "--out",
                    folder)
                .succeeds()
                .err())
        .contains("another value of --layers, so the model is fitted afresh");
    assertThat(Dgp.run("summary", folder.resolve("model.dgp")).succeeds().out())
        .contains("\nGP for y");
  }

  @Test
  void aDesignKeepsItsStepItsSmallValuesAndItsSum() {
    assertThat(
            BoundsTable.parse("t,0,1000,0.0625\ngap,0,1000")
                .describe(new double[] {42.0625, 0.043712}))
        .isEqualTo("t = 42.0625, gap = 0.0437");
    double[] parts =
        InputSpace.unit(3)
            .where(List.of("x1 + x2 + x3 = 1"))
            .rounded(new double[] {0.26876, 0.45696, 0.27428}, 0);
    assertThat(parts[0] + parts[1] + parts[2]).isCloseTo(1, within(1e-12));
  }

  @Test
  void aDesignIsToldWithTheDigitsThatKeepItWithinTheRules() {
    assertThat(
            BoundsTable.parse("r,1,5000\nc,1,500")
                .where(List.of("r * c <= 400000"))
                .describe(new double[] {2431.62, 164.499}))
        .isEqualTo("r = 2431.6, c = 164.5");
  }

  private static double x(int run) {
    return 1 + (run * 0.6180339887498949) % 1;
  }

  private static double y(int run) {
    return Math.exp(x(run));
  }

  private Path sheet(String name, String format, IntFunction<String> responses) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".csv"),
        IntStream.range(0, RUNS)
            .mapToObj(i -> String.format(Locale.ROOT, format, x(i)) + "," + responses.apply(i))
            .collect(Collectors.joining("\n", "x,y,z\n", "\n")));
  }

  private Path fit(Path runs) {
    Path model = folder.resolve("model.dgp");
    Dgp.run("fit", runs, "--response", "y,z", "--iterations", 30, "--chains", 1, "--model", model)
        .succeeds();
    return model;
  }

  private String update(Path model, Path runs) {
    return Dgp.run("update", model, runs, "--model", folder.resolve("new.dgp")).succeeds().err();
  }
}
