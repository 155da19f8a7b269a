package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code dgp learn --try}, on a script and on the examples' real solvers. */
class TrialCommandTest {
  private static final String TIMED = "sh -c 'echo mass = {x}; echo Total solver time: 0.03'";

  @TempDir Path folder;

  private Dgp trial(String command, String bounds, Object... more) throws IOException {
    Path file =
        Files.writeString(folder.resolve("bounds.csv"), "name,lower,upper,levels\n" + bounds);
    Stream<Object> usual =
        Stream.of(
            "learn",
            "--try",
            "--command",
            command,
            "--bounds",
            file,
            "--out",
            folder.resolve("out"));
    return Dgp.run(Stream.concat(usual, Stream.of(more)).toArray()).succeeds();
  }

  /** The rule of the first number that a search for these words finds. */
  private static String firstRule(Dgp trial, String words) {
    Matcher offer =
        Pattern.compile("Numbers found(?s:.*?)" + Pattern.quote(words) + ".*\n +--read '(.*)'")
            .matcher(trial.out());
    assertThat(offer.find()).as(trial.out()).isTrue();
    return offer.group(1);
  }

  private static double value(Dgp trial, String name) {
    Matcher read = Pattern.compile("Value read: " + name + " = (\\S+)").matcher(trial.out());
    assertThat(read.find()).as(trial.out()).isTrue();
    return Double.parseDouble(read.group(1));
  }

  @Test
  void withNoRuleItAsksForOneAndReadsNothing() throws IOException {
    for (List<String> flags : List.of(List.<String>of(), List.of("--response", "mass"))) {
      Dgp trial = trial(TIMED, "x,1,2,", flags.toArray());
      assertThat(trial.out() + trial.err()).doesNotContain("Value read");
      assertThat(trial.err()).contains("No number has been picked yet");
      assertThat(firstRule(trial, " = ")).isEqualTo("mass,after,mass =");
    }
  }

  @Test
  void aProgramThatOnlyWritesAFileHasNotFailed() throws IOException {
    Dgp trial = trial("sh -c 'echo {x} > result.dat'", "x,1,2,");
    assertThat(trial.out()).doesNotContain("failed").contains("1.5 in result.dat");
  }

  @Test
  void aProgramThatFailsIsNotAskedForANumber() throws IOException {
    assertThat(trial("sh -c 'echo {x}; exit 3'", "x,1,2,").err())
        .contains("exit code 3")
        .doesNotContain("picked");
  }

  @Test
  void aLastNumberThatWasAskedForIsReadAndQuestioned() throws IOException {
    assertThat(trial(TIMED, "x,1,2,", "--read", "y,last").err())
        .contains("Value read: y = 0.03", "seems to be the running time");
  }

  @Test
  void theTubesMassIsFoundByItsNameAndReadForAnotherDesign() throws IOException {
    Processes.require(Processes.installed("ccx"), "install CalculiX to try the tube.");
    String template = "--template=examples/tube/tube.inp.template";
    Dgp middle =
        trial(
            "ccx tube",
            "width,20,60,\nheight,30,90,\nwall,2,6,\nmaterial,,,steel|aluminium",
            template);
    assertThat(firstRule(middle, " = ")).startsWith("vy,");
    Dgp other =
        trial(
            "ccx tube",
            "width,20,40,\nheight,40,60,\nwall,1,3,\nmaterial,,,aluminium|steel",
            template,
            "--read",
            firstRule(middle, "mass"),
            "--read",
            firstRule(middle, "vy, displacements"));
    // Beam theory, for a section of 30 by 50 with walls of 2.
    double inertia = (30 * Math.pow(50, 3) - 26 * Math.pow(46, 3)) / 12;
    assertThat(value(other, "total_mass"))
        .isCloseTo((30 * 50 - 26 * 46) * 1000 * 2.7e-6, withinPercentage(2));
    assertThat(value(other, "vy"))
        .isCloseTo(500 * 1e9 / (3 * 70000 * inertia), withinPercentage(5));
  }

  @Test
  void ngspicesResultsComeFirst() throws IOException {
    Processes.require(Processes.installed("ngspice"), "install ngspice to try the amplifier.");
    Dgp trial =
        trial(
            "ngspice -b amplifier.cir",
            "collector,2000,6000,\nemitter,300,600,\ntransistor,,,signal|power",
            "--template=examples/amplifier/amplifier.cir.template");
    assertThat(trial.out())
        .containsPattern(
            "read them:\nmilliwatts = .*\n.*\ngain = .*\n +--read 'gain,after,gain ='");
  }
}
