package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.dgpnodes.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No run is lost, mistaken for another or paid for twice. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The stand-in simulator is a shell script.")
class RunIdentityTest extends ScriptStudy {
  private static final String[] BOTH = {"--read", "y,after,a =", "--read", "z,after,b ="};
  private static final String TENTH = "case $1 in 2.[2-9]*) ;; *) echo '%s' >&2; exit 1;; esac; ";

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void sortedAndRoundedRowsKeepTheirOutputs(boolean withLedger) throws IOException {
    bounds("x,1550,1550.05");
    learn(5).succeeds();
    double[] x = runs().numbers("x");
    edit(
        lines ->
            Arrays.stream(x)
                .sorted()
                .mapToObj(value -> String.format(Locale.ROOT, "%.3f,%<.3f\n", value))
                .collect(Collectors.joining("", "x,y\n", "")));
    if (!withLedger) {
      Files.delete(folder.resolve("study/ledger.json"));
    }
    String said = learn(5, (Object[]) BOTH).succeeds().err();
    assertThat(said).doesNotContain("Warning: runs.csv", "was changed", "no stored output");
    assertThat(runs().numbers("x")).containsExactlyInAnyOrder(x).isEqualTo(runs().numbers("y"));
    assertThat(Arrays.stream(runs().numbers("z")).map(z -> -z).toArray())
        .isEqualTo(runs().numbers("x"));
    if (withLedger) {
      assertThat(said).contains("had been rounded").doesNotContain("afresh");
    }
    assertThat(calls()).hasSize(5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void runsThatAnOlderCopyLacksComeBack(boolean withLedger) throws IOException {
    learn(4).succeeds();
    String older = Files.readString(folder.resolve("study/runs.csv"));
    learn(6).succeeds();
    String newer = Files.readString(folder.resolve("study/runs.csv"));
    edit(lines -> older);
    if (!withLedger) {
      Files.delete(folder.resolve("study/ledger.json"));
    }
    assertThat(learn(6).succeeds().err()).contains("Brought back: runs 5, 6", "'exclude'");
    assertThat(folder.resolve("study/runs.csv")).hasContent(newer);
    assertThat(calls()).hasSize(6);
  }

  @Test
  void anOlderCopyDoesNotUndoAMendedRule() throws IOException {
    learn(4).succeeds();
    String older = Files.readString(folder.resolve("study/runs.csv"));
    resume("--read", "y,after,b =").succeeds();
    edit(lines -> older);
    assertThat(resume().succeeds().err()).contains("The newer values are kept");
    assertThat(Arrays.stream(runs().numbers("y"))).allMatch(y -> y < 0);
  }

  @Test
  void eachRunHasAnIdentityAnOriginAndACost() throws IOException {
    Path existing = Files.writeString(folder.resolve("old.csv"), "x,y\n2,2\n");
    learn(5, "--existing", existing).succeeds();
    List<String> ids = cells("history.csv", "id");
    resume("--runs", 6).succeeds();
    assertThat(cells("history.csv", "id")).doesNotHaveDuplicates().containsSequence(ids);
    assertThat(cells("history.csv", "origin"))
        .containsExactly(
            "imported",
            "initial design",
            "initial design",
            "initial design",
            "acquired in round 1",
            "acquired in round 2");
    assertThat(Arrays.stream(table("history.csv").numbers("seconds")).filter(Double::isFinite))
        .hasSize(5);
  }

  @Test
  void existingRunsThatASpreadsheetHasRoundedAreNotTakenInAgain() throws IOException {
    Path existing = Files.writeString(folder.resolve("old.csv"), "x,y\n2.12345,2.5\n3.98765,4\n");
    learn(4, "--existing", existing).succeeds();
    Files.writeString(existing, "x,y\n3.99,4\n2.12,2.5\n7.25,7\n");
    assertThat(learn(4, "--existing", existing).succeeds().err()).contains("Took in 1 run ");
  }

  @Test
  void aPointThatTheFormatRoundsIsPaidForOnce() throws IOException {
    bounds("x,1,6");
    String command = "sh '" + folder.resolve("sim.sh") + "' {x:%d}";
    assertThat(learn(9, "--command", command, "--start", 5, "--minimise", "y").succeeds().err())
        .contains("No candidate is left");
    assertThat(calls()).containsExactlyInAnyOrder("1", "2", "3", "4", "5", "6");
  }

  @Test
  void aNumberFormatDoesNotRoundARunPastARule() throws IOException {
    Files.writeString(folder.resolve("bounds.csv"), "name,lower,upper\nx,0,1\nb,0,1\nc,0,1\n");
    String command = "sh '" + folder.resolve("sim.sh") + "' {x:%.1f} {b:%.1f} {c:%.1f}";
    learn(12, "--command", command, "--start", 12, "--where", "x + b + c = 1").succeeds();
    assertThat(calls()).hasSize(12);
    Table runs = runs();
    for (int i = 0; i < runs.rows(); i++) {
      assertThat(runs.numbers("x")[i] + runs.numbers("b")[i] + runs.numbers("c")[i])
          .isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void aNumberFormatThatCannotKeepToARuleIsNamed() throws IOException {
    Files.writeString(folder.resolve("bounds.csv"), "name,lower,upper\nx,0,9\nb,0,9\n");
    String command = "sh '" + folder.resolve("sim.sh") + "' {x:%d} {b:%d}";
    assertThat(
            learn(5, "--command", command, "--start", 5, "--where", "x + b = 8.5").succeeds().err())
        .contains("too few digits to keep to the bounds and rules");
  }

  @Test
  void runsAtADroppedLevelStillCountTowardsTheBudget() throws IOException {
    String table = "name,lower,upper,levels\nx,1,9,\nk,,,p|q";
    Path bounds = Files.writeString(folder.resolve("bounds.csv"), table + "|r\n");
    learn(6, "--command", "sh '" + folder.resolve("sim.sh") + "' {x} {k}", "--start", 6).succeeds();
    Files.writeString(bounds, table + "\n");
    assertThat(resume("--bounds", bounds, "--runs", 7).succeeds().err())
        .contains("2 runs. They still count towards the budget");
    assertThat(calls()).hasSize(7);
    assertThat(model().runs().size()).isEqualTo(5);
  }

  @Test
  void aSolverThatDivergesInNineTenthsOfTheBoxGetsStarted() throws IOException {
    program(TENTH.formatted("solution diverged") + PRINT);
    assertThat(learn(14, "--seed", 4).succeeds().err()).contains("No run has worked yet");
    assertThat(runs().rows()).isEqualTo(14);
    assertThat(cells("history.csv", "status")).contains("ok");
  }

  @Test
  void afterAStopForItsFirstFailuresAStudyGoesOnWithOtherPoints() throws IOException {
    program(TENTH.formatted("error 7") + PRINT);
    learn(12, "--seed", 4).isRefusedWith("The first 5 runs all failed", "error 7");
    List<String> first = calls();
    resume().succeeds();
    assertThat(cells("history.csv", "status")).hasSize(12).contains("ok");
    assertThat(calls().stream().skip(5).filter(first::contains)).hasSizeLessThanOrEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 7})
  void firstFailuresCostNothingIfTheSetUpWasAtFault(int budget) throws IOException {
    program("[ -e ../../../library ] || exit 2; " + PRINT);
    learn(budget).isRefusedWith("all failed");
    Files.createFile(folder.resolve("library"));
    resume().succeeds();
    assertThat(cells("history.csv", "status")).hasSize(budget).containsOnly("ok");
  }

  @Test
  void aCommandThatNeverWorkedIsReplacedWithItsFailures() throws IOException {
    learn(4, "--command", "false {x}").isRefusedWith("all failed");
    learn(4).succeeds();
    assertThat(cells("history.csv", "status")).hasSize(4).containsOnly("ok");
    assertThat(table("progress.csv").numbers("failed")).containsExactly(0);
  }

  @Test
  void anEditedScriptIsNamedButNotAFileThatTheProgramWrites() throws IOException {
    program("echo $1 >>\"$2\"; " + PRINT);
    Path log = Files.createFile(folder.resolve("solver.log"));
    learn(4, "--command", "sh '" + folder.resolve("sim.sh") + "' {x} '" + log + "'").succeeds();
    assertThat(resume("--runs", 5).succeeds().err()).doesNotContain("has changed since");
    program("echo \"a = 1$1\"");
    assertThat(resume("--runs", 6).succeeds().err())
        .containsOnlyOnce("has changed since the last of 5 runs")
        .contains("sim.sh, which the command names");
    assertThat(resume().succeeds().err())
        .contains("sim.sh was edited after the program's first 5 runs");
  }

  @Test
  void existingRunsThatAreTheStudysOwnOrThatContradictItAreNotTakenIn() throws IOException {
    learn(4).succeeds();
    double[] x = runs().numbers("x");
    Path existing =
        Files.writeString(
            folder.resolve("copy.csv"),
            String.format(Locale.ROOT, "x,y\n%1$.3f,%1$.3f\n%2$.3f,%2$.3f\n", x[0], x[1]));
    assertThat(resume("--existing", existing).succeeds().err()).doesNotContain("Took in");
    Files.writeString(existing, "x,y\n2,2.1\n");
    resume("--existing", existing).succeeds();
    Files.writeString(existing, "x,y\n2,2.7\n");
    assertThat(resume("--existing", existing).succeeds().err())
        .contains("the responses in line 2 are not used");
    assertThat(runs().numbers("y")).hasSize(5).endsWith(2.1);
  }
}
