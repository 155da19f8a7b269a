package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A study of a program through outages and changes of mind. No run is paid for twice. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The stand-in simulator is a shell script.")
class StudyTest extends ScriptStudy {
  @Test
  void anOutageCostsNoBudgetAndItsPointsAreRunOnResuming() throws IOException {
    learn(4).succeeds();
    program("echo 'solver: no seat' >&2; exit 1");
    learn(9).isRefusedWith("has paused", "solver: no seat");
    assertThat(runs().rows()).isEqualTo(4);
    double[] waiting = table("pending.csv").numbers("x");
    assertThat(waiting).hasSize(3);
    program(PRINT);
    learn(7).succeeds();
    assertThat(runs().numbers("y")).hasSize(7).contains(waiting);
    assertThat(folder.resolve("study/failures.csv")).doesNotExist();
  }

  @Test
  void failedRunsAreMadeAgainOnRequest() throws IOException {
    program("case $1 in [78].*) echo 'mesh too coarse' >&2; exit 3;; esac; " + PRINT);
    learn(4).succeeds();
    assertThat(folder.resolve("study/failures.csv"))
        .content()
        .contains("exit code 3", "mesh too coarse");
    program(PRINT);
    learn(4, "--retry-failed").succeeds();
    assertThat(runs().numbers("y")).hasSize(4).isEqualTo(runs().numbers("x"));
    assertThat(calls()).hasSize(5);
  }

  @Test
  void aMendedRuleAndAnAddedResponseAreReadFromTheStoredOutputs() throws IOException {
    learn(4).succeeds();
    edit(lines -> lines.replaceFirst("(?m)^([\\d.]+),.*", "$1,77"));
    learn(4, "--read", "y,after,c =", "--read", "z,after,a =")
        .isRefusedWith("Nothing has been changed");
    learn(4, "--read", "y,after,b =", "--read", "z,after,a =", "--response", "y,z").succeeds();
    double[] x = runs().numbers("x");
    assertThat(runs().numbers("y")).containsExactly(77, -x[1], -x[2], -x[3]);
    assertThat(model().runs().of("z").responses()).isEqualTo(x);
    assertThat(calls()).hasSize(4);
  }

  @Test
  void runsThatAreEditedInASpreadsheetCountAsTheyNowStand() throws IOException {
    learn(4).succeeds();
    double[] x = runs().numbers("x");
    String rows = "checked;2,5;%s;\r\n;%s;%<s;x\r\n;%s;%<s;\r\n;%s;5;\r\n;8;8;\r\n";
    edit(
        lines -> "note;Y;x;exclude\r\n" + rows.formatted(x[0], x[1], x[2], x[3]).replace('.', ','));
    assertThat(learn(4).succeeds().err())
        .contains("'y' was changed in run 1", "'x' was changed in run 4", "Took in 1 new row");
    assertThat(model().runs().inputs()[0]).containsExactly(x[0], x[2], 5, 8);
    assertThat(model().runs().of("y").responses()).containsExactly(2.5, x[2], x[3], 8);
    assertThat(folder.resolve("study/runs.csv"))
        .content()
        .startsWith("x,y,note,exclude\n%s,2.5,checked,\n%s,%<s,,x\n".formatted(x[0], x[1]));
    assertThat(calls()).hasSize(4);
  }

  @Test
  void theBoundsAndTheQuestionCanChange() throws IOException {
    learn(4).succeeds();
    bounds("x,5,20");
    String said = learn(6, "--minimise", "y").succeeds().err();
    assertThat(said)
        .contains(
            "x is now from 5 to 20", "--minimise is now 'y'", "fitted afresh", "lower bound of x");
    assertThat(Arrays.stream(runs().numbers("x")).skip(4)).hasSize(2).allMatch(x -> x >= 5);
    assertThat(Arrays.stream(table("optimum.csv").numbers("x"))).allMatch(x -> x >= 5);
    assertThat(model().runs().size()).isEqualTo(6);
    assertThat(calls()).hasSize(6);
  }

  @Test
  void existingRunsCountOnceTowardsTheDesignAndTheBudget() throws IOException {
    Path existing = Files.writeString(folder.resolve("old.csv"), "y,who,x\n2,me,2\n3,me,3\n");
    learn(5, "--existing", existing).succeeds();
    learn(6, "--existing", existing).succeeds();
    assertThat(runs().numbers("x")).hasSize(6).startsWith(2, 3).doesNotHaveDuplicates();
    assertThat(table("progress.csv").numbers("runs")).containsExactly(4, 5, 6);
    assertThat(calls()).hasSize(4);
  }

  @Test
  void parallelAloneChoosesThatManyRuns() {
    learn(10, "--parallel", 3).succeeds();
    assertThat(table("progress.csv").numbers("runs")).containsExactly(4, 7, 10);
  }

  /** The first run does not end until the eighth has started, which no batch would allow. */
  @Test
  void busyWorkersDoNotWaitForASlowRun() throws IOException {
    program(
        "if mkdir ../../../slow; then while [ $(wc -l <../../../calls) -lt 8 ]; do sleep 0.1; done;"
            + " fi; "
            + PRINT);
    learn(8, "--parallel", 2, "--keep-busy", "--timeout", 120).succeeds();
    assertThat(runs().numbers("y"))
        .hasSize(8)
        .doesNotHaveDuplicates()
        .isEqualTo(runs().numbers("x"));
    assertThat(calls()).hasSize(8);
  }

  @Test
  void busyWorkersPauseInAnOutageToo() throws IOException {
    learn(4).succeeds();
    program("echo 'cannot reach the licence server' >&2; exit 1");
    learn(8, "--parallel", 2, "--keep-busy").isRefusedWith("has paused");
    program(PRINT);
    learn(8, "--parallel", 2, "--keep-busy").succeeds();
    assertThat(runs().finiteNumbers(List.of("y"))[0]).hasSize(8);
  }

  @Test
  void aTrialShowsTheLineThatMatchedAndTheRuleForEachNumber() {
    assertThat(learn(4, "--try").succeeds().out())
        .contains("y = 5\n  from the line: a = 5", "--read 'b,after,b ='");
  }

  @Test
  void aFormatThatHidesAnInputIsRefused() throws IOException {
    bounds("x,0.001,0.002");
    learn(4, "--command", "echo {x:%.2f}").isRefusedWith("turns its bounds into 0 and 0");
  }

  @Test
  void theResponsesThatTheQuestionNamesAreModelled() {
    learn(
            5,
            "--read",
            "a,after,a =",
            "--read",
            "b,after,b =",
            "--minimise",
            "b",
            "--require",
            "a <= 6")
        .succeeds();
    assertThat(model().responses()).containsExactly("b", "a");
  }

  @Test
  void aTrialEndsWithItsOutcome() throws IOException {
    program("seq 100; exit 3");
    assertThat(learn(4, "--try").err())
        .contains("The run failed", "exit code 3")
        .doesNotContain("Command:");
  }
}
