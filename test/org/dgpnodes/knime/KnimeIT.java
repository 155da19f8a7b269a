package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dgpnodes.core.Progress;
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

  static Table table(Path file) {
    return TableReader.read(file, Progress.SILENT);
  }

  static void assertSameNumbers(Table expected, Table actual, double tolerance) {

    for (String name :
        Heading.names(expected.headings().stream().filter(Heading::numeric).toList())) {
      assertThat(actual.numbers(name))
          .as(name)
          .containsExactly(expected.numbers(name), within(tolerance));
    }
  }
}
