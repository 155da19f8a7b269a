package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dgpnodes.core.Json;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.table.Csv;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
  @TempDir Path folder;

  @Test
  void theLocaleChangesNoNumber() throws IOException {
    Path bounds =
        Files.writeString(folder.resolve("bounds.csv"), "name,lower,upper\nINPUT,0.5,1234.5\n");
    Supplier<String> output =
        () ->
            Dgp.run("design", bounds, "--method", "LATIN").succeeds().out()
                + Dgp.run(
                        "learn",
                        "--command",
                        "echo {INPUT:%.3f}",
                        "--bounds",
                        bounds,
                        "--out",
                        folder,
                        "--try")
                    .succeeds()
                    .out();
    String expected = output.get();
    Locale original = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(output.get()).isEqualTo(expected).contains("echo 617.500");
      }
    } finally {
      Locale.setDefault(original);
    }
  }

  @Test
  void badFlagsAndBoundsAreNamed() throws IOException {
    Dgp.run("design", Files.writeString(folder.resolve("b.csv"), "name,lower,upper\nload,4,1\n"))
        .isRefusedWith("'load'", "not below its upper bound");
    Dgp.run("design", folder.resolve("absent.csv")).isRefusedWith("absent.csv", "no such file");
    Dgp.run("fit", "runs.csv", "--model", "m", "--layers", 4).isRefusedWith("--layers", "one of");
    Dgp.run("fit", "runs.csv").isRefusedWith("--model");
    Dgp.run("learn", "--out", folder, "--simulator", "piecewise", "--criterion", "entropy")
        .isRefusedWith("needs a level");
    Dgp.run("learn", "--out", folder, "--simulator", "piecewise", "--start", 50)
        .isRefusedWith("larger than the whole budget");
    Dgp.run("design", "b.csv", "--runs", 200_001).isRefusedWith("from 1 to 200000");
  }

  @Test
  void trimKeepsWhatItIsAskedTo() throws IOException {
    Path model = folder.resolve("m.dgp");
    Dgp.run(
            "fit",
            "test-data/awkward/clean.csv",
            "--model",
            model,
            "--preset",
            "paper",
            "--iterations",
            100,
            "--chains",
            2)
        .succeeds();
    String before = Dgp.run("acquire", model, "--draws", 9).succeeds().out();
    Dgp.run("trim", model, "--model", folder.resolve("auto.dgp")).succeeds();
    assertThat(Dgp.run("acquire", folder.resolve("auto.dgp"), "--draws", 9).out())
        .isEqualTo(before);
    Dgp.run("trim", model, "--burn", 100, "--model", model).isRefusedWith("leaves no draw");
    Dgp.run("trim", model, "--burn", 20, "--thin", 4, "--model", model).succeeds();
    assertThat(Json.MAPPER.readTree(Dgp.run("export", model).succeeds().out()).get("draws"))
        .hasSize(40);
  }

  @Test
  void aStudyThatIsStoppedAndResumedEndsAsOneThatRanThrough() throws IOException {
    learn("whole", 16).succeeds();
    learn("parts", 12).succeeds();
    // As if killed after the runs were recorded but before the model was.
    Files.copy(folder.resolve("parts/model.dgp"), folder.resolve("earlier.dgp"));
    learn("parts", 13).succeeds();
    Files.copy(
        folder.resolve("earlier.dgp"),
        folder.resolve("parts/model.dgp"),
        StandardCopyOption.REPLACE_EXISTING);
    learn("parts", 16).succeeds();
    assertThat(folder.resolve("parts/runs.csv"))
        .hasSameTextualContentAs(folder.resolve("whole/runs.csv"));
    assertThat(Files.readAllLines(folder.resolve("parts/progress.csv")))
        .hasSize(8)
        .startsWith("round,runs,failed,rmse,lowest,highest,seconds");

    learn("parts", 17, "--noise-sd", 1).isRefusedWith("different simulator");
  }

  @Test
  void aLoopStopsAtATargetATimeOrTheLastCandidate() throws IOException {
    assertThat(learn("target", 30, "--target-rmse", 5).succeeds().err())
        .contains("reached its target");
    assertThat(learn("time", 30, "--minutes", 0).succeeds().err()).contains("time limit");
    assertThat(
            Dgp.run(
                    "learn",
                    "--table",
                    "test-data/awkward/failed-runs.csv",
                    "--out",
                    folder.resolve("table"),
                    "--runs",
                    99,
                    "--batch",
                    7,
                    "--iterations",
                    20,
                    "--draws",
                    6)
                .succeeds()
                .err())
        .contains("No candidate is left");
    assertThat(Files.readAllLines(folder.resolve("table/runs.csv")))
        .hasSize(30)
        .doesNotHaveDuplicates()
        .filteredOn(line -> line.endsWith(","))
        .hasSize(5);
  }

  @Test
  void aFlatResponseIsExploredUntilItVariesAndNamesStayText() throws IOException {
    String name = "<script>$(touch pwned)\"x\"";
    Path bounds =
        Files.writeString(
            folder.resolve("b.csv"),
            Csv.join(Stream.of(List.of("name", "lower", "upper"), List.of(name, "0", "1"))));
    Dgp call =
        Dgp.run(
                "learn",
                "--command",
                "awk 'BEGIN { x = {" + name + "}; print (x > 0.98 || x < 0.02) ? 1 + x : 0 }'",
                "--response",
                "=1+1",
                "--bounds",
                bounds,
                "--start",
                3,
                "--runs",
                9,
                "--iterations",
                20,
                "--out",
                folder.resolve("flat"))
            .succeeds();
    assertThat(call.err()).contains("does not vary");
    assertThat(ModelFile.load(folder.resolve("flat/model.dgp")).fitted()).isTrue();
    assertThat(Files.readString(folder.resolve("flat/report.html")))
        .contains("&lt;script&gt;")
        .doesNotContain("<script>$(");
    assertThat(Files.readAllLines(folder.resolve("flat/runs.csv")).get(0)).endsWith(",'=1+1");
    assertThat(Processes.files(folder, "pwned")).isEmpty();
  }

  private Dgp learn(String name, int runs, Object... more) {
    return Dgp.run(
        Stream.concat(
                Stream.of(
                    "learn",
                    "--simulator",
                    "piecewise",
                    "--out",
                    folder.resolve(name),
                    "--runs",
                    runs,
                    "--iterations",
                    20,
                    "--update-iterations",
                    10),
                Arrays.stream(more))
            .toArray());
  }
}
