package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.dgpnodes.api.Surrogate;
import org.dgpnodes.core.Progress;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What has been released keeps working. Add to the files in test-data/contract and fixtures, and
 * never change them.
 */
class PromisesTest {
  private static final Path FIXTURES = Path.of("test-data/fixtures/v1");

  @Test
  void everyReleasedCommandAndFlagIsStillThere() throws IOException {
    assertThat(flags()).containsAll(Files.readAllLines(Path.of("test-data/contract/flags.txt")));
  }

  @Test
  void thePublicApiIsStillThere() throws IOException {
    assertThat(api()).containsAll(Files.readAllLines(Path.of("test-data/contract/api.txt")));
  }

  @Test
  void theApiFitsPredictsAndAcquires(@TempDir Path folder) {
    double[][] points =
        IntStream.range(0, 8).mapToObj(i -> new double[] {i}).toArray(double[][]::new);
    Surrogate.fit(
            List.of("x"),
            "y",
            points,
            IntStream.range(0, 8).mapToDouble(i -> i * i).toArray(),
            Map.of("iterations", "100"))
        .save(folder.resolve("m.dgp"));
    Surrogate model =
        Surrogate.load(folder.resolve("m.dgp"))
            .update(new double[][] {{0.5}}, new double[] {0.25}, Map.of());
    assertThat(model.predict(new double[][] {{3.5}}, Map.of()).mean()[0])
        .isCloseTo(12.25, within(0.3));
    assertThat(model.acquire(Map.of("batch", "2"))).hasDimensions(2, 1);
    assertThatThrownBy(() -> model.acquire(Map.of("bach", "2")))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aModelFileOfVersionOnePredictsWhatItDid() {
    assertPredictsAsBefore(FIXTURES, Path.of("test-data/awkward/clean.csv"));
  }

  /** It has two responses, one of them on a log scale, a category, a rule and a distribution. */
  @Test
  void aModelFileOfVersionTwoPredictsWhatItDid() {
    Path fixture = FIXTURES.resolveSibling("v2");
    assertPredictsAsBefore(fixture, fixture.resolve("points.csv"));
    Dgp.run("acquire", fixture.resolve("model.dgp")).succeeds();
    assertThat(Dgp.run("summary", fixture.resolve("model.dgp")).succeeds().out())
        .contains("Rules: collector <= 10 * emitter.", "log scale");
  }

  /** It has a definition and a question, and an update has added to its sorted runs. */
  @Test
  void aModelFileOfVersionThreePredictsWhatItDidAndKeepsItsQuestion() {
    Path fixture = FIXTURES.resolveSibling("v3");
    assertPredictsAsBefore(fixture, fixture.resolve("points.csv"));
    assertThat(Dgp.run("optimum", fixture.resolve("model.dgp")).succeeds().err())
        .contains(
            "The model's question: Which design has the highest merit, with milliwatts <= 20 and"
                + " transistor != power?");
  }

  /** Its chains have trends, different kernels and unequal weights. */
  @Test
  void aModelFileOfVersionFourPredictsWhatItDid() {
    Path fixture = FIXTURES.resolveSibling("v4");
    assertPredictsAsBefore(fixture, fixture.resolve("points.csv"));
    assertThat(Dgp.run("summary", fixture.resolve("model.dgp")).succeeds().out())
        .contains("a trend");
  }

  /** It has roles, a tolerance, measurements, a truncation, a correlation and a margin's scale. */
  @Test
  void aModelFileOfVersionFivePredictsWhatItDidAndKeepsItsScatter() {
    Path fixture = FIXTURES.resolveSibling("v5");
    assertPredictsAsBefore(fixture, fixture.resolve("points.csv"));
    assertThat(
            Dgp.run(
                    "risk",
                    fixture.resolve("model.dgp"),
                    "--at",
                    "d = 3",
                    "--samples",
                    256,
                    "--draws",
                    2)
                .succeeds()
                .err())
        .contains(
            "round 3 with a tolerance of 2%",
            "never below 5", "smoothed from 6 measurements", "load with k at 0.3");
  }

  private static void assertPredictsAsBefore(Path fixture, Path points) {
    Table expected = TableReader.read(fixture.resolve("predictions.csv"), Progress.SILENT);
    Table actual = Dgp.run("predict", fixture.resolve("model.dgp"), points).table();
    assertThat(actual.names()).isEqualTo(expected.names());
    expected.names().stream()
        .filter(name -> !name.equals("transistor"))
        .forEach(
            name -> Samples.assertClose(name, actual.numbers(name), expected.numbers(name), 1e-6));
  }

  @Test
  void aStudyFolderOfVersionOneResumes(@TempDir Path folder) throws IOException {
    FileUtils.copyDirectory(FIXTURES.resolve("study").toFile(), folder.toFile());
    Dgp.run(
            "learn",
            "--command",
            "echo {x}",
            "--bounds",
            FIXTURES.resolve("bounds.csv"),
            "--runs",
            6,
            "--out",
            folder)
        .succeeds();
    assertThat(Files.readAllLines(folder.resolve("runs.csv")))
        .hasSize(7)
        .startsWith(Files.readAllLines(FIXTURES.resolve("study/runs.csv")).toArray(String[]::new));
  }

  /** It has a category, a failed run, an imported and an excluded one, and one that is pending. */
  @Test
  void aStudyFolderOfVersionTwoResumes(@TempDir Path folder) throws IOException {
    Path fixture = FIXTURES.resolveSibling("v2");
    FileUtils.copyDirectory(fixture.resolve("study").toFile(), folder.toFile());
    Dgp call =
        Dgp.run(
                "learn",
                "--command",
                "echo a={x:%.3f} {kind}",
                "--read",
                "y,after,a=",
                "--fail-if",
                "a=0.994",
                "--update-iterations",
                4,
                "--bounds",
                fixture.resolve("study-bounds.csv"),
                "--existing",
                fixture.resolve("study-existing.csv"),
                "--runs",
                7,
                "--out",
                folder)
            .succeeds();
    assertThat(call.err()).doesNotContain("afresh", "Took in", "were read");
    List<String> runs = Files.readAllLines(folder.resolve("runs.csv"));
    assertThat(runs)
        .hasSize(9)
        .startsWith(Files.readAllLines(fixture.resolve("study/runs.csv")).toArray(String[]::new));
    assertThat(TableReader.read(folder.resolve("runs.csv"), Progress.SILENT).numbers("y")[7])
        .isCloseTo(
            TableReader.read(fixture.resolve("study/pending.csv"), Progress.SILENT).numbers("x")[0],
            within(5e-4));
    assertThat(folder.resolve("failures.csv"))
        .hasSameTextualContentAs(fixture.resolve("study/failures.csv"));
  }

  /** It has a template, a rule, a formula, failed runs, an imported one and a verified optimum. */
  @Test
  void aStudyFolderOfVersionThreeResumesFromItselfAlone(@TempDir Path folder) throws IOException {
    Path fixture = FIXTURES.resolveSibling("v3/study");
    FileUtils.copyDirectory(fixture.toFile(), folder.toFile());
    List<String> before = Files.readAllLines(fixture.resolve("history.csv"));
    assertThat(Dgp.run("verify", folder).succeeds().out())
        .isEqualTo(Files.readString(fixture.resolve("verification.csv")));
    assertThat(Files.readAllLines(folder.resolve("history.csv"))).isEqualTo(before);
    assertThat(Dgp.run("learn", "--out", folder, "--runs", 9).succeeds().err())
        .contains("Command: cat in.txt", "the lowest miss + x / 10, with y <= 0.8")
        .doesNotContain("afresh", "Took in", "were read", "Warning");
    assertThat(Files.readAllLines(folder.resolve("history.csv")))
        .hasSize(10)
        .startsWith(before.toArray(String[]::new));
    assertThat(Files.readAllLines(folder.resolve("runs.csv")))
        .startsWith(Files.readAllLines(fixture.resolve("runs.csv")).toArray(String[]::new));
  }

  static List<String> flags() {
    return Commands.ALL.stream()
        .flatMap(
            command ->
                command.spec().options().stream()
                    .map(option -> command.name() + " " + option.longestName()))
        .toList();
  }

  static List<String> api() {
    return new ClassFileImporter()
        .importPath("target/classes/org/dgpnodes/api").stream()
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(
                type ->
                    Stream.concat(
                        Arrays.stream(type.getDeclaredMethods()).map(Method::toGenericString),
                        Arrays.stream(type.getDeclaredFields()).map(Field::toGenericString)))
            .filter(member -> member.startsWith("public "))
            .sorted()
            .toList();
  }
}
