package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Progress;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One question has one answer, and a model keeps its question. */
class AnswersTest {
  private static final Path FAULTS = Path.of("test-data/faults");

  @TempDir Path folder;

  private Path fit(Path runs, Object... flags) {
    Path model = folder.resolve(runs.getFileName() + ".dgp");
    Dgp.run(Stream.concat(Stream.of("fit", runs, "--model", model), Stream.of(flags)).toArray())
        .succeeds();
    return model;
  }

  private Path fit(String name, Object... flags) {
    return fit(FAULTS.resolve(name + ".csv"), flags);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aResponseThatIsMissingFromTheFirstRowsIsStillSeenToFailThere() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(FAULTS.resolve("sorted-gaps.csv")));
    Collections.reverse(lines.subList(1, lines.size()));
    List<double[]> picks =
        Stream.of(
                FAULTS.resolve("sorted-gaps.csv"), write("reversed.csv", String.join("\n", lines)))
            .map(
                runs ->
                    Dgp.run(
                            "acquire",
                            fit(runs, "--response", "y,z", "--iterations", 40),
                            "--response",
                            "z",
                            "--batch",
                            3)
                        .table()
                        .numbers("x"))
            .toList();
    assertThat(picks.get(0)).isEqualTo(picks.get(1));
    assertThat(StatUtils.min(picks.get(0))).isGreaterThan(0.35);
  }

  @Test
  void aRiskHasOneProbabilityInBothItsTables() {
    Path responses = folder.resolve("responses.csv");
    Table metrics =
        Dgp.run(
                "risk",
                fit("rough", "--iterations", 40),
                "--require",
                "y <= 1",
                "--samples",
                2048,
                "--responses",
                responses)
            .table();
    assertThat(TableReader.read(responses, Progress.SILENT).numbers("failure_probability"))
        .containsExactly(metrics.numbers("value")[0]);
  }

  @Test
  void repeatsThatAreNoisyInOnlyOneResponseAllCount() {
    Path model = fit("replicates-1", "--response", "mass,stress", "--iterations", 20);
    assertThat(
            Dgp.run("update", model, FAULTS.resolve("replicates-2.csv"), "--model", model)
                .succeeds()
                .err())
        .doesNotContain("replaces");
    assertThat(ModelFile.load(model).emulator("stress").runs().responses())
        .hasSize(20)
        .startsWith(-0.0152284)
        .contains(-0.0976485);
  }

  @Test
  void aLimitAtZeroRulesOutTheLogScale() {
    Path model = fit("margin", "--bounds", FAULTS.resolve("margin-bounds.csv"));
    assertThat(ModelFile.load(model).first().transform().logarithmic()).isTrue();
    Dgp risk = Dgp.run("risk", model, "--require", "margin >= 0", "--samples", 4096);
    assertThat(0.0019)
        .isBetween(risk.table().numbers("value")[1], risk.table().numbers("value")[2]);
    assertThat(risk.err()).contains("fitted on its own scale");
    assertThat(
            Dgp.run("acquire", model, "--minimise", "margin", "--require", "margin >= -1e6")
                .succeeds()
                .err())
        .doesNotContain("own scale");
    assertThat(
            ModelFile.load(fit("margin", "--require", "margin >= 0", "--iterations", 10))
                .first()
                .transform()
                .logarithmic())
        .isFalse();
    assertThat(
            Dgp.run(
                    "risk",
                    fit("margin", "--transform", "log", "--iterations", 10),
                    "--require",
                    "margin >= 0",
                    "--samples",
                    256)
                .succeeds()
                .err())
        .contains("takes it for granted that it stays above 0");
  }

  @Test
  void aFrontKeepsItsTiesAndNoDesignThatIsBeaten() {
    Table front =
        Dgp.run(
                "optimum",
                fit(
                    "ties",
                    "--bounds",
                    FAULTS.resolve("ties-bounds.csv"),
                    "--minimise",
                    "cost",
                    "--maximise",
                    "quality"))
            .table();
    for (String kind : List.of("Pareto run", "predicted front")) {
      assertThat(
              IntStream.range(0, front.rows())
                  .filter(row -> front.column("design").text(row).equals(kind))
                  .map(row -> (int) (10 * front.numbers("n")[row] + front.numbers("t")[row])))
          .containsExactlyInAnyOrder(14, 24, 34, 43, 44);
    }
  }

  @Test
  void everyUseOfAnUnfitModelWarns() throws IOException {
    Path model = fit("pure-noise", "--iterations", 40);
    Stream.of(
            Dgp.run("sensitivity", model, "--samples", 32),
            Dgp.run(
                "calibrate",
                model,
                write("measured.csv", "response,value,sd\ny,0,1\n"),
                "--samples",
                100),
            Dgp.run("predict", model, FAULTS.resolve("pure-noise.csv")),
            Dgp.run("optimum", model),
            Dgp.run("risk", model, "--require", "y <= 1", "--samples", 256))
        .forEach(call -> assertThat(call.succeeds().err()).contains("'y' is unfit"));
  }

  private Path priced() {
    return fit(
        "ties",
        "--bounds",
        FAULTS.resolve("ties-bounds.csv"),
        "--iterations",
        120,
        "--define",
        "value = quality / cost",
        "--maximise",
        "value",
        "--require",
        "quality >= 3.9");
  }

  @Test
  void everyQuestionTakesWhatItIsNotGivenFromTheModel() throws IOException {
    Path model = priced();
    Dgp own = Dgp.run("optimum", model);
    assertThat(own.err())
        .contains("The model's question: Which design has the highest value, with quality >= 3.9?");
    assertThat(own.table().numbers("value")).containsExactly(new double[] {0.2, 0.2}, within(1e-3));
    assertThat(Dgp.run("optimum", model, "--minimise", "cost").table().numbers("cost")[0])
        .isEqualTo(20);
    assertThat(Dgp.run("optimum", model, "--require", "none").table().numbers("value")[0])
        .isEqualTo(0.3);
    assertThat(Dgp.run("optimum", model, "--require", "cost <= 35").succeeds().err())
        .contains("also requires quality >= 3.9, which this one leaves out");
    assertThat(
            Dgp.run("optimum", model, "--define", "value = quality - cost / 100")
                .table()
                .numbers("cost")[0])
        .isEqualTo(40);
    assertThat(Dgp.run("risk", model, "--samples", 1024).table().numbers("value")[0])
        .isCloseTo(0.4, within(0.01));
    assertThat(Dgp.run("acquire", model, "--repeats").succeeds().err())
        .contains("the highest value");
    Dgp.run("optimum", model, "--no-model-question").isRefusedWith("needs a response to minimise");
    Dgp.run("report", model, "--out", folder.resolve("report.html")).succeeds();
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("Which design has the highest value");
  }

  @Test
  void theQuestionOutlivesUpdatesAndCanBeChangedByOne() throws IOException {
    Path model = priced();
    Dgp.run(
            "update",
            model,
            write("more.csv", "n,t,cost,quality,noise\n2,4,20,4,1\n2,4,20,4,2\n"),
            "--response",
            "noise",
            "--model",
            model)
        .succeeds();
    Dgp.run("trim", model, "--thin", 2, "--model", model).succeeds();
    assertThat(Dgp.run("summary", model).succeeds().out())
        .contains("the highest value, with quality >= 3.9", "Defined: value = quality / cost.");
    Dgp.run(
            "update",
            model,
            FAULTS.resolve("ties.csv"),
            "--require",
            "quality >= 4.9",
            "--model",
            model)
        .succeeds();
    assertThat(Dgp.run("optimum", model).table().numbers("cost")[0]).isEqualTo(30);
  }

  @Test
  void aDefinedResponseIsPredictedAndAnalysedButNeverFitted() {
    Path model = priced();
    assertThat(ModelFile.load(model).responses()).containsExactly("quality", "cost");
    Table predicted =
        Dgp.run("predict", model, FAULTS.resolve("ties.csv"), "--define", "size = n * t").table();
    for (int row = 0; row < predicted.rows(); row++) {
      assertThat(predicted.numbers("value_mean")[row])
          .isCloseTo(
              predicted.numbers("quality")[row] / predicted.numbers("cost")[row],
              withinPercentage(1));
      assertThat(predicted.numbers("size_upper")[row])
          .isEqualTo(predicted.numbers("n")[row] * predicted.numbers("t")[row]);
    }
    assertThat(
            Dgp.run(
                    "sensitivity",
                    model,
                    "--define",
                    "sum = 2 * t + cost / 10",
                    "--response",
                    "sum",
                    "--draws",
                    4)
                .table()
                .numbers("total"))
        .containsExactly(new double[] {2 / 7.0, 5 / 7.0}, within(0.02));
    Dgp.run("check", model, "--response", "value").isRefusedWith("is computed by a formula");
  }

  @Test
  void aLimitThatTheModelHoldsIsPredictedAndSought() {
    Path model = fit("rough", "--level", 1, "--iterations", 40);
    Path points = FAULTS.resolve("rough.csv");
    assertThat(Dgp.run("predict", model, points).table().numbers("probability_above"))
        .isEqualTo(
            Dgp.run("predict", model, points, "--level", 1).table().numbers("probability_above"));
    assertThat(Dgp.run("acquire", model).succeeds().out())
        .isEqualTo(Dgp.run("acquire", model, "--criterion", "entropy", "--level", 1).out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--define | cost = 2 * n | has the name of a response",
        "--define | p = q; q = p + 1 | goes round in a circle",
        "--define | p = n; p = t | is defined twice",
        "--define | cost * 2 | must be written as name = formula",
        "--minimise | cots / n | cost",
        "--minimise | 3 | names no response and no input",
        "--require | cost | The requirement is refused",
        "--require | cost <= 1 / 0 | is not a finite number"
      })
  void aFormulaThatMakesNoSenseIsRefusedBeforeTheFit(String flag, String text, String message) {
    Dgp.run(
            "fit",
            FAULTS.resolve("ties.csv"),
            "--response",
            "cost,quality",
            flag,
            text,
            "--model",
            folder.resolve("m.dgp"))
        .isRefusedWith(message);
  }

  @Test
  void aQuestionDoesNotTurnAResultIntoAnInputInSilence() {
    Path runs = FAULTS.resolve("ties.csv");
    Dgp.run("fit", runs, "--minimise", "cost", "--model", folder.resolve("m.dgp"))
        .isRefusedWith("nothing says which columns are inputs");
    assertThat(
            Dgp.run(
                    "fit",
                    runs,
                    "--response",
                    "quality",
                    "--minimise",
                    "cost",
                    "--iterations",
                    4,
                    "--model",
                    folder.resolve("m.dgp"))
                .succeeds()
                .err())
        .contains("The question names cost, which the model takes for freely chosen inputs");
  }

  private Path beam() throws IOException {
    StringBuilder runs = new StringBuilder("w,h,stress\n");
    for (int i = 0; i < 25; i++) {
      double w = 1 + (7 * i % 25) / 8.0;
      double h = 1 + i / 12.0;
      runs.append(w + "," + h + "," + 12 / (w * h * h) + "\n");
    }
    return fit(write("beam.csv", runs.toString()), "--layers", 1, "--iterations", 40);
  }

  @Test
  void aStrictLimitOnAFormulaWithFlatPartsExcludesItsEnd() throws IOException {
    Path model = beam();
    for (String requirement :
        List.of(
            "floor(stress) < 2",
            "max(0, 2 - stress) > 0",
            "floor(stress) < 2 or w > 9",
            "not floor(stress) >= 2")) {
      Table best = Dgp.run("optimum", model, "--minimise", "h", "--require", requirement).table();
      assertThat(best.numbers("h")[1]).as(requirement).isCloseTo(Math.sqrt(1.5), within(0.05));
    }
  }

  @Test
  void aRiskIsBoundedByTheChanceThatItsConditionApplies() throws IOException {
    Path scatter =
        write(
            "scatter.csv",
            "name,lower,upper,distribution,mean,sd\nw,1,4,normal,2.3,0.1\nh,1,3,normal,1.9,0.01\n");
    Table risk =
        Dgp.run(
                "risk",
                beam(),
                "--bounds",
                scatter,
                "--require",
                "if w > 2.5 then stress <= 2",
                "--samples",
                2048)
            .table();
    assertThat(risk.numbers("value")[2]).isLessThan(0.015);
  }
}
