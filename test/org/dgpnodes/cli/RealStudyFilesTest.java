package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Progress;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tables as real studies have them: decades, categories, mixtures, and columns whose role is in
 * doubt.
 */
class RealStudyFilesTest {
  @TempDir Path folder;

  @Test
  void aResponseThatSpansDecadesGetsALogScaleUnlessOverruled() throws IOException {
    assertThat(fit("decades.csv", "--iterations", "auto").err())
        .contains("modelled on a log scale");
    double[][] points = {{750, 850, 1000}, {100, 150, 80}};
    Table predicted = predict(Csv.format(Table.ofNumbers(List.of("kelvin", "stress"), points)));
    for (int i = 0; i < 3; i++) {
      assertThat(predicted.numbers("mean")[i])
          .isCloseTo(
              1e-4 * Math.exp(18000 / points[0][i]) * Math.pow(points[1][i] / 10, -4),
              withinPercentage(2));
      assertThat(predicted.numbers("lower")[i]).isPositive();
    }
    assertThat(fit("decades.csv", "--transform", "none").err()).doesNotContain("log scale");
    assertThat(fit("decades.csv", "--preset", "paper").err()).doesNotContain("log scale");
  }

  @Test
  void aTextColumnIsACategory() throws IOException {
    assertThat(fit("text-input.csv", "--iterations", "auto", "--pictures", folder).err())
        .contains("material (a category: aluminium, steel, titanium)");
    assertThat(
            predict("load,span,material\n2,5,steel\n2,5,Aluminium\n2,5,titanium\n").numbers("mean"))
        .containsExactly(new double[] {2.1593, 2.9 * 2.1593, 1.8 * 2.1593}, within(0.08));
    Dgp.run(
            "predict",
            model(),
            Files.writeString(folder.resolve("p.csv"), "load,span,material\n2,5,brass\n"))
        .isRefusedWith("line 2", "'brass' is not one of the levels");
    assertThat(
            Dgp.run("acquire", model(), "--draws", 4, "--where", "material != steel", "--batch", 3)
                .succeeds()
                .out())
        .containsPattern("aluminium|titanium")
        .doesNotContain("steel");
    Path effects = folder.resolve("effects.csv");
    assertThat(
            Dgp.run("sensitivity", model(), "--draws", 4, "--samples", 512, "--effects", effects)
                .table()
                .numbers("total")[2])
        .isBetween(0.3, 0.7);
    assertThat(effects).content().contains(",titanium\n");
    assertThat(folder.resolve("slices.png")).exists();
  }

  @Test
  void sharesThatAddUpAreNoticedAndKept() {
    assertThat(fit("mixture.csv", "--pictures", folder).err())
        .contains("Every run has cement + sand + water = 1,");
    for (String command : List.of("acquire", "optimum")) {
      Table next = Dgp.run(command, model(), "--draws", 4).table();
      assertThat(
              Stream.of("cement", "sand", "water")
                  .mapToDouble(name -> next.numbers(name)[next.rows() - 1])
                  .sum())
          .isCloseTo(1, within(1e-9));
    }
    fit("mixture.csv", "--where", "none");
    assertThat(ModelFile.load(model()).space().rules()).isEmpty();
  }

  @Test
  void columnsWhoseRoleIsInDoubtAreNamed() {
    assertThat(fit("two-outputs.dat", "--response", "sag").err())
        .contains("Inputs: load, span. Response: sag.", "'mass' (a further response");
    assertThat(fit("two-outputs.dat").err()).contains("Check that 'sag' is an input");
    assertThat(fit("whole-number-sweep.csv").err())
        .contains("Inputs: alpha, flap.", "Warning: 'alpha' counts by one", "in --inputs");
    assertThat(fit("shuffled-counters.csv").err()).contains("Inputs: load, span.", "'StdOrder'");
    assertThat(fit("clean.csv", "--response", "speed").err()).contains("stand after the response");
  }

  @Test
  void labelsOutcomesAndUnnamedCountersAreNotInputs() throws IOException {
    Path runs =
        Files.writeString(
            folder.resolve("runs.csv"),
            IntStream.range(0, 20)
                .mapToObj(
                    i ->
                        (i + 1)
                            + ",part"
                            + i
                            + ","
                            + (i * 7 % 20) / 2.0
                            + ","
                            + (i % 2 == 0)
                            + ","
                            + (Math.sin(i * 7 % 20 / 9.0) + i % 2)
                            + ","
                            + (i % 5 > 0)
                            + "\n")
                .collect(Collectors.joining("", "Nummer,tag,x,coated,y,converged\n", "")));
    assertThat(fit(runs.toString()).err())
        .contains(
            "Inputs: x, coated (a category: false, true). Response: y.",
            "'Nummer' (counts",
            "'tag' (text with too many",
            "'converged' (named like");
    assertThat(predict("x,coated\n3,0\n3,TRUE\n").numbers("mean"))
        .containsExactly(new double[] {Math.sin(6 / 9.0) + 1, Math.sin(6 / 9.0)}, within(0.05));
  }

  @Test
  void errorCodesAndAWildResultAreNamedAndDoNoHarm() throws IOException {
    double[] truth = {1.0665, 2.1593, 3.8161};
    assertThat(fit("error-codes.csv", "--iterations", 100).err())
        .contains("look like error codes", "-999 in line", "1.0E30 in line", "--bad-runs keep");
    assertThat(predict("load,span\n1,3\n2,5\n3,7\n").numbers("mean"))
        .containsExactly(truth, within(0.02));
    assertThat(fit("one-bad-run.csv", "--iterations", 100).err()).contains("suspect", "in line 14");
    assertThat(predict("load,span\n1,3\n2,5\n3,7\n").numbers("mean"))
        .containsExactly(truth, within(0.1));
    assertThat(Dgp.run("check", model()).succeeds().out())
        .startsWith("response,verdict,")
        .contains("\nsag,rough,", ",13,");
    assertThat(fit("error-codes.csv", "--bad-runs", "keep").err()).doesNotContain("error codes");
  }

  /** The last row has a gap, so its block takes the general reader. */
  @Test
  void aLargeTableIsPredictedInBlocksFromAFewDraws() throws IOException {
    fit("text-input.csv");
    SplittableRandom random = new SplittableRandom(1);
    List<String> rows =
        IntStream.range(0, 50_300)
            .mapToObj(
                i ->
                    random.nextDouble(0.5, 3.5)
                        + ","
                        + random.nextDouble(3, 7)
                        + (i % 2 == 0 ? ",steel\n" : ",titanium\n"))
            .toList();
    Dgp call =
        Dgp.run(
                "predict",
                model(),
                Files.writeString(
                    folder.resolve("many.csv"),
                    "load,span,material\n" + String.join("", rows) + "1,,steel\n"))
            .succeeds();
    assertThat(call.err()).contains("For so many rows", "an input is missing in line 50302");
    List<String> lines = call.out().lines().toList();
    assertThat(lines).hasSize(50_302);
    Table few =
        TableReader.parse(
            lines.get(0) + "\n" + String.join("\n", lines.subList(49_901, 50_301)),
            "output",
            Progress.SILENT);
    Table all = predict("load,span,material\n" + String.join("", rows.subList(49_900, 50_300)));
    assertThat(few.numbers("load")).isEqualTo(all.numbers("load"));
    for (String name : List.of("mean", "sd")) {
      double[] gaps =
          IntStream.range(0, 400)
              .mapToDouble(
                  i -> (few.numbers(name)[i] - all.numbers(name)[i]) / all.numbers("sd")[i])
              .toArray();
      assertThat(Math.sqrt(StatUtils.sumSq(gaps) / 400)).isLessThan(0.15);
    }
  }

  private Dgp fit(String file, Object... more) {
    return Dgp.run(
            Stream.concat(
                    Stream.of(
                        "fit",
                        Path.of("test-data/awkward").resolve(file),
                        "--model",
                        model(),
                        "--iterations",
                        40,
                        "--chains",
                        2),
                    Arrays.stream(more))
                .toArray())
        .succeeds();
  }

  private Table predict(String points) throws IOException {
    return Dgp.run("predict", model(), Files.writeString(folder.resolve("points.csv"), points))
        .table();
  }

  private Path model() {
    return folder.resolve("model.dgp");
  }
}
