package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dgpnodes.knime.KnimeIT.assertSameNumbers;
import static org.dgpnodes.knime.KnimeIT.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies in a real KNIME make the same runs as on the command line. */
class CommandLineMatchIT {

  @BeforeEach
  void requireKnime() {
    RealKnime.require();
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

  private static void assertSameTable(Path first, Path second, String file) {
    assertThat(Csv.format(table(first.resolve(file))))
        .isEqualTo(Csv.format(table(second.resolve(file))));
  }
}
