package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Progress;
import org.dgpnodes.simulate.Benchmark;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small inputs that break surrogate tools, each with its right outcome. */
class AwkwardFilesTest {
  private static final Path FILES = Path.of("test-data/awkward");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dakota.dat",
        "fortran.dat",
        "old-mac.csv",
        "with-row-ids.csv",
        "constant-input.csv"
      })
  void otherFormsGiveTheSameModelAsTheCleanFile(String file) throws IOException {
    fit("clean.csv").succeeds();
    byte[] clean = Files.readAllBytes(model());
    assertThat(fit(file).succeeds().err()).contains("Inputs: load, speed. Response: wear.");
    assertThat(model()).hasBinaryContent(clean);
  }

  @Test
  void aConstantInputIsLeftOutWithAWarning() {
    assertThat(fit("constant-input.csv").err())
        .contains("Warning: 'gravity' is the same in every run");
  }

  @Test
  void repeatsFitUnlessTheyConflictUnderATinyNugget() {
    for (String nugget : List.of("estimate", "1e-8")) {
      fit("repeated-runs.csv", "--nugget", nugget).succeeds();
      assertThat(Dgp.run("predict", model(), FILES.resolve("clean.csv")).table().numbers("mean"))
          .containsExactly(table("clean.csv").numbers("wear"), within(0.1));
    }
    fit("conflicting-repeats.csv").succeeds();
    fit("conflicting-repeats.csv", "--nugget", "1e-8")
        .isRefusedWith("line 2 and line 26", "Estimate the noise");
  }

  @Test
  void failedRunsAreKeptOutOfTheFitAndNeverProposed() {
    assertThat(fit("failed-runs.csv").succeeds().err()).contains("5 failed runs", "line 26");
    assertThat(ModelFile.load(model()).first().gp().data().size()).isEqualTo(24);
    assertThat(
            Dgp.run(
                    "acquire",
                    model(),
                    FILES.resolve("failed-runs.csv"),
                    "--repeats",
                    "--batch",
                    29,
                    "--draws",
                    4)
                .table()
                .numbers("wear"))
        .hasSize(24)
        .doesNotContain(Double.NaN, Double.POSITIVE_INFINITY);
  }

  @Test
  void otherOutputsOfTheFailedRunsAreNotInputs() throws IOException {
    Table table =
        Benchmark.airfoilTable()
            .select(
                IntStream.range(0, 8109)
                    .filter(
                        row ->
                            row % 301 == 0
                                || (row < 900
                                    && Benchmark.airfoilTable().column("lift").text(row).isEmpty()))
                    .toArray());
    Dgp call =
        Dgp.run(
            "fit",
            Files.writeString(folder.resolve("airfoil.csv"), Csv.format(table)),
            "--response",
            "lift",
            "--iterations",
            4,
            "--model",
            model());
    assertThat(call.succeeds().err())
        .contains("Inputs: alpha, log10_reynolds, mach. Response: lift. Not used: drag, moment.");
  }

  @Test
  void extremeUnitsFitAsWell() {
    ToDoubleFunction<String> error =
        file -> {
          fit(file, "--iterations", 400).succeeds();
          return Dgp.run("score", model()).table().numbers("value")[0];
        };
    // Wear spans about 3, and from seed to seed this error lies between 0.0006 and 0.002.
    assertThat(error.applyAsDouble("clean.csv")).isLessThan(0.004);
    assertThat(error.applyAsDouble("extreme-units.csv") / 1e12).isLessThan(0.004);
  }

  @Test
  void whatCannotBeFittedSaysWhy() {
    fit("constant-response.csv").isRefusedWith("'wear' does not vary");
    fit("one-run.csv").isRefusedWith("at least 3 runs");
    fit("typo.csv").isRefusedWith("line ", "column '", "is not a number");
    fit("clean.csv", "--inputs", "load,sped").isRefusedWith("no column 'sped'");
    assertThat(model()).doesNotExist();
  }

  @Test
  void pointsAreMatchedByName() throws IOException {
    fit("clean.csv").succeeds();
    Dgp call = Dgp.run("predict", model(), FILES.resolve("points-reordered.csv"));
    Table plain =
        Dgp.run(
                "predict",
                model(),
                Files.writeString(folder.resolve("points.csv"), "load,speed\n2,15\n1,12\n2,45\n"))
            .table();
    assertThat(call.table().numbers("mean")).startsWith(plain.numbers("mean"));
    assertThat(call.out())
        .startsWith("note,speed,load,mean,sd,lower,upper\na,15,2,")
        .endsWith("missing,,3,,,,\n");
    assertThat(call.err())
        .contains(
            "'speed' is outside the model's bounds", "line 4", "an input is missing in line 5");
  }

  private Dgp fit(String file, Object... more) {
    return Dgp.run(
        Stream.concat(
                Stream.of(
                    "fit",
                    FILES.resolve(file),
                    "--response",
                    "wear",
                    "--model",
                    model(),
                    "--iterations",
                    60),
                Arrays.stream(more))
            .toArray());
  }

  private Path model() {
    return folder.resolve("model.dgp");
  }

  private static Table table(String file) {
    return TableReader.read(FILES.resolve(file), Progress.SILENT);
  }
}
