package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Progress;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.testing.Processes;
import org.dgpnodes.testing.TestFmus;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The built plug-in inside a real KNIME core. The scenarios, with their own checks, are in
 * test-knime.
 */
class KnimeIT {

  @BeforeEach
  void requireKnime() {
    RealKnime.require();
  }

  @Test
  void everyNodeKeepsItsContract() throws Exception {
    assertThat(Files.readAllLines(RealKnime.run("every-node").resolve("contract.txt")))
        .containsAll(Files.readAllLines(Path.of("test-data/contract/knime.txt")));
  }

  /** KNIME runs in a German locale, where a decimal point is a comma. */
  @Test
  void aLoopThatIsSavedAndCarriedOnMatchesTheCommandLine(@TempDir Path folder) throws Exception {
    Table knime =
        table(
            RealKnime.run("airfoil", "-Duser.language=de", "-Duser.country=DE")
                .resolve("runs.csv"));
    Processes.succeed(
        Processes.dgp(
            "learn",
            "--simulator",
            "airfoil",
            "--start",
            20,
            "--runs",
            42,
            "--update-iterations",
            8,
            "--out",
            folder));
    assertThat(knime.rows()).isEqualTo(42);
    assertSameNumbers(knime, table(folder.resolve("runs.csv")), 0);
  }

  @Test
  void aScenarioThatFailsIsNoticed() {
    assertThatThrownBy(() -> RealKnime.run("no-such-scenario"))
        .hasMessageContaining("IllegalArgumentException: no-such-scenario");
  }

  @Test
  void everyTemplateExecutes(@TempDir Path folder) throws Exception {
    String fmu =
        TestFmus.canBuild() ? TestFmus.build(2, folder.resolve("built.fmu")).toString() : "";
    assertThat(
            Files.readAllLines(
                RealKnime.run("run-templates", "-Ddgp.fmu=" + fmu).resolve("executed.txt")))
        .hasSize(11);
    Processes.require(!fmu.isEmpty(), "install gcc on Linux to execute the template for an FMU.");
  }

  @Test
  void aStudyOfNgspiceRunsToItsBudget() throws Exception {
    Processes.require(
        Processes.installed("ngspice"), "install ngspice to run a real simulator in KNIME.");
    double[] voltages = table(RealKnime.run("ngspice").resolve("runs.csv")).numbers("vout");
    assertThat(Arrays.stream(voltages).boxed())
        .hasSize(20)
        .allMatch(v -> v > -0.01 && v < 5.01)
        .anyMatch(v -> v < 0.5)
        .anyMatch(v -> v > 4.5);
  }

  @Test
  void aCurveIsOneResponseInEveryNodeAndItsTemplateFindsTheFiltersValues() throws Exception {
    Processes.require(
        Processes.installed("ngspice"), "install ngspice to run a real simulator in KNIME.");
    RealKnime.run("curves");
  }

  @Test
  void aStudyWithTwoResponsesACategoryAndARuleMatchesTheCommandLine(@TempDir Path folder)
      throws Exception {
    Processes.require(
        Processes.installed("ngspice"), "install ngspice to run a real simulator in KNIME.");
    Table knime = table(RealKnime.run("amplifier").resolve("runs.csv"));
    Processes.succeed(
        learnAmplifier(
            "--bounds",
            "examples/amplifier/bounds.csv",
            "--where",
            "collector >= 3 * emitter",
            "--response",
            "gain,milliwatts",
            "--start",
            12,
            "--runs",
            18,
            "--batch",
            3,
            "--iterations",
            20,
            "--update-iterations",
            8,
            "--out",
            folder));
    assertThat(Csv.format(knime))
        .hasLineCount(19)
        .startsWith("collector,emitter,transistor,gain,milliwatts\n")
        .isEqualTo(Csv.format(table(folder.resolve("runs.csv"))));
    assertThat(IntStream.range(0, 18))
        .allMatch(run -> knime.numbers("collector")[run] >= 3 * knime.numbers("emitter")[run]);
  }

  @Test
  void aStudyOfAFormulaIsResumedWithWiderBoundsAndVerifiedAsOnTheCommandLine(@TempDir Path folder)
      throws Exception {
    Processes.require(
        Processes.installed("ngspice"), "install ngspice to run a real simulator in KNIME.");
    Path knime = RealKnime.run("formulas");
    Path wide = Path.of("examples/amplifier/bounds.csv");
    Path narrow =
        Files.writeString(
            folder.resolve("narrow.csv"), Files.readString(wide).replace("10000", "4000"));
    Path study = folder.resolve("study");
    Processes.succeed(
        learnAmplifier(
            "--bounds",
            narrow,
            "--define",
            "merit = gain / milliwatts",
            "--maximise",
            "merit",
            "--require",
            "gain >= 10",
            "--start",
            10,
            "--runs",
            14,
            "--batch",
            2,
            "--iterations",
            40,
            "--update-iterations",
            8,
            "--out",
            study));
    assertSameTable(knime, study, "optimum.csv");
    Processes.succeed(Processes.dgp("learn", "--out", study, "--bounds", wide, "--runs", 18));
    assertSameTable(knime, study, "runs.csv");
    assertThat(Arrays.stream(table(study.resolve("runs.csv")).numbers("collector")).boxed())
        .hasSize(18)
        .anyMatch(ohms -> ohms > 4000);
    Processes.succeed(Processes.dgp("verify", study));
    assertSameTable(knime, study, "verification.csv");
  }

  /** The scenario counts the solver's calls. Its folder is that of any other study. */
  @Test
  void aWiredStudyOfCalculixMatchesTheCommandLineWhichCanCarryItOn(@TempDir Path folder)
      throws Exception {
    Processes.require(
        Processes.installed("ccx"), "install CalculiX to run a first study in KNIME.");
    Path knime = RealKnime.run("tube");
    Path narrow =
        Files.writeString(
            folder.resolve("narrow.csv"),
            Files.readString(Path.of("examples/tube/bounds.csv")).replace("90", "70"));
    Processes.succeed(
        Processes.dgp(
            "learn",
            "--command",
            "ccx tube",
            "--template",
            "examples/tube/tube.inp.template",
            "--bounds",
            narrow,
            "--read",
            "mass,regex,total mass for.*\\s+(\\S+),tube.dat",
            "--minimise",
            "mass",
            "--start",
            8,
            "--runs",
            12,
            "--parallel",
            2,
            "--iterations",
            20,
            "--out",
            folder.resolve("study")));
    assertSameTable(knime, folder.resolve("study"), "runs.csv");

    Path study = knime.resolve("own-simulator/data/loop");
    Processes.succeed(Processes.dgp("learn", "--out", study, "--runs", 21));
    assertThat(table(study.resolve("runs.csv")).rows()).isEqualTo(21);
    assertThat(Files.readAllLines(knime.resolve("calls.txt"))).hasSize(21).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "table-loop",
        "cancel",
        "study-node",
        "questions",
        "awkward",
        "conventions",
        "kept-loops",
        "mistakes"
      })
  void theScenarioPassesItsChecks(String scenario) throws Exception {
    RealKnime.run(scenario);
  }

  @Test
  void aLaboratoryFollowsTheTemplatesNoteForTwoMonths() throws Exception {
    assertThat(RealKnime.run("by-hand").resolve("by-hand/data/glazes.csv"))
        .content()
        .startsWith("run,silica,flux,clay,kiln,gloss,status,notes,day,crazing\n");
  }

  @Test
  void memoryDoesNotPileUpOverTwoHundredRounds() throws Exception {
    List<Long> kilobytes =
        Files.readAllLines(RealKnime.run("long-loop").resolve("heap-kb.txt")).stream()
            .map(Long::valueOf)
            .toList();
    System.out.println("Live heap in KB after each 40 rounds: " + kilobytes);
    assertThat(kilobytes).hasSizeGreaterThanOrEqualTo(5);
    // One factor at 200 runs is 320 KB, and one model 30 KB, so keeping either each round would
    // show.
    assertThat(kilobytes.get(kilobytes.size() - 1) - kilobytes.get(0)).isLessThan(3000);
  }

  @Test
  void savedWorkflowsOfEveryVersionOpenAndCarryOn() throws Exception {
    Path out = RealKnime.run("open-fixture");
    for (int version = 1; version <= 3; version++) {
      assertSameNumbers(
          table(out.resolve("saved-" + version + ".csv")),
          table(out.resolve("again-" + version + ".csv")),
          1e-6);
    }
  }

  /**
   * Not a test of the product, but the way to write its files anew: -Dknime.write=write-templates.
   */
  @TestFactory
  Stream<DynamicTest> write() {
    return Stream.ofNullable(System.getProperty("knime.write"))
        .map(scenario -> DynamicTest.dynamicTest(scenario, () -> RealKnime.run(scenario)));
  }

  private static ProcessBuilder learnAmplifier(Object... more) {
    return Processes.dgp(
        Stream.concat(
                Stream.of(
                    "learn",
                    "--command",
                    "ngspice -b amplifier.cir",
                    "--template",
                    "examples/amplifier/amplifier.cir.template",
                    "--read",
                    "gain,after,gain =",
                    "--read",
                    "milliwatts,after,milliwatts ="),
                Stream.of(more))
            .toArray());
  }

  private static Table table(Path file) {
    return TableReader.read(file, Progress.SILENT);
  }

  private static void assertSameTable(Path first, Path second, String file) {
    assertThat(Csv.format(table(first.resolve(file))))
        .isEqualTo(Csv.format(table(second.resolve(file))));
  }

  private static void assertSameNumbers(Table expected, Table actual, double tolerance) {

    for (String name :
        Heading.names(expected.headings().stream().filter(Heading::numeric).toList())) {
      assertThat(actual.numbers(name))
          .as(name)
          .containsExactly(expected.numbers(name), within(tolerance));
    }
  }
}
