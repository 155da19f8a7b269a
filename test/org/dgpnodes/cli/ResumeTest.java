package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.dgpnodes.core.Work;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.StudyCall;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.testing.Processes;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A study that one comes back to with nothing but its folder. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The stand-in simulator is a shell script.")
class ResumeTest extends ScriptStudy {
  private static final String[] BOTH = {"--read", "a,after,a =", "--read", "b,after,b ="};

  @Test
  void theFolderAloneGivesTheRunsThatTheWholeCallWould() throws IOException {
    learn(6, "--maximise", "y", "--where", "x <= 7").succeeds();
    String whole = Files.readString(folder.resolve("study/runs.csv"));
    FileUtils.deleteDirectory(folder.resolve("study").toFile());
    learn(4, "--maximise", "y", "--where", "x <= 7").succeeds();
    Files.delete(folder.resolve("bounds.csv"));
    assertThat(resume("--runs", 6).succeeds().err())
        .contains("Command: sh '" + folder.resolve("sim.sh"), "--runs is now '6', and was '4'")
        .doesNotContain("afresh");
    assertThat(folder.resolve("study/runs.csv")).hasContent(whole);
    assertThat(resume().succeeds().err()).contains("The budget of 6 runs is spent");
    assertThat(calls()).hasSize(12);
  }

  @Test
  void aStudyResumesAfterItsFolderOrItsWholeProjectHasMoved() throws IOException {
    Path project = Files.createDirectory(folder.resolve("project"));
    Files.writeString(project.resolve("solve.sh"), "cat \"$1\"\n");
    Files.writeString(project.resolve("deck.template"), "a = {x}\n");
    Settings settings =
        Samples.settings(
            "command=sh solve.sh deck.template",
            "template=deck.template",
            "runs=4",
            "layers=1",
            "iterations=20",
            "chains=1");
    new Learn(
            StudyCall.of(settings.in(project), BoundsTable.parse("x,1,9")),
            project.resolve("study"),
            Work.silent())
        .run();
    Path moved = Files.move(project, folder.resolve("moved"));
    Files.writeString(moved.resolve("deck.template"), "a = 1{x}\n");
    assertThat(Dgp.run("learn", "--out", moved.resolve("study"), "--runs", 5).succeeds().err())
        .contains("with solve.sh from " + moved.toRealPath(), "deck.template has changed since");
    Files.delete(moved.resolve("deck.template"));
    Files.move(moved.resolve("study"), folder.resolve("study"));
    resume("--runs", 6).succeeds();
    assertThat(runs().numbers("y"))
        .hasSize(6)
        .usingComparatorWithPrecision(1e-12)
        .containsExactly(runs().numbers("x"));
    Files.delete(moved.resolve("solve.sh"));
    resume("--runs", 7).isRefusedWith("needs solve.sh");
  }

  @Test
  void aFlagChangesOnePartOfTheQuestionAndIsRemembered() {
    learn(
            4,
            Stream.concat(Stream.of(BOTH), Stream.of("--maximise", "a", "--require", "b >= -5"))
                .toArray())
        .succeeds();
    assertThat(table("optimum.csv").numbers("x")[1]).isBetween(3.0, 5.1);
    resume("--require", "none").succeeds();
    resume().succeeds();
    assertThat(table("optimum.csv").numbers("x")[1]).isGreaterThan(6);
    assertThat(resume("--minimise", "a").succeeds().err())
        .contains("--minimise is now 'a'", "--maximise is back to its default");
    assertThat(table("optimum.csv").numbers("x")[1]).isLessThan(3);
    resume("--maximise", "b").succeeds();
    assertThat(model().question().objectives()).extracting(Objective::name).containsExactly("b");
    resume("--criterion", "alc").succeeds();
    assertThat(folder.resolve("study/optimum.csv")).doesNotExist();
  }

  @Test
  void aMistakeIsNotRemembered() {
    learn(4, "--minimise", "y").succeeds();
    resume("--minimise", "mass", "--runs", 9).isRefusedWith("mass");
    resume("--command", "echo {x}").isRefusedWith("different simulator settings");
    assertThat(resume().succeeds().err()).contains("minimise 'y'", "The budget of 4 runs");
  }

  @Test
  void aCallThatNamesTheSimulatorAndItsBoundsStatesTheWholeStudy() {
    learn(4, "--minimise", "y").succeeds();
    assertThat(learn(4).succeeds().err()).contains("--minimise is back to its default");
    assertThat(folder.resolve("study/optimum.csv")).doesNotExist();
  }

  @Test
  void oneMoreResponseWiderBoundsAndAnotherModelAreOneFlagEach() throws IOException {
    learn(4).succeeds();
    bounds("x,1,90");
    assertThat(resume().succeeds().err()).contains("bounds.csv has changed since");
    resume("--read", "z,after,b =", "--response", "y,z").succeeds();
    resume("--bounds", folder.resolve("bounds.csv"), "--runs", 5).succeeds();
    assertThat(resume("--kernel", "matern32").succeeds().err())
        .contains("another value of --kernel");
    assertThat(model().responses()).containsExactly("y", "z");
    assertThat(model().first().spec().kernel()).isEqualTo(Kernel.MATERN32);
    assertThat(runs().numbers("x")[4]).isGreaterThan(9);
    assertThat(calls()).hasSize(5);
  }

  @Test
  void aStudyOfATableResumesWithoutThatTable() throws IOException {
    Path table =
        Files.writeString(folder.resolve("all.csv"), "x,y\n1,1\n2,4\n3,9\n4,16\n5,25\n6,36\n");
    resume("--table", table, "--runs", 4, "--layers", 1, "--iterations", 20).succeeds();
    Files.delete(table);
    resume("--runs", 6).succeeds();
    assertThat(runs().numbers("y")).containsExactlyInAnyOrder(1, 4, 9, 16, 25, 36);
  }

  @Test
  void aFolderThatHoldsNoSettingsSaysSo() throws IOException {
    resume().isRefusedWith("There is no study in");
    Dgp.run("status", folder.resolve("study")).isRefusedWith("There is no study in");
    FileUtils.copyDirectory(
        new File("test-data/fixtures/v2/study"), folder.resolve("study").toFile());
    resume().isRefusedWith("earlier release");
    assertThat(status()).contains("runs,6", "failed,1", "excluded,1", "waiting,1", "running,0");
  }

  @Test
  void statusShowsAStudyWhileItRuns() throws Exception {
    program(
        "if [ $(wc -l <../../../calls) = 3 ]; then until [ -e ../../../go ]; do sleep 0.05; done;"
            + " fi; "
            + PRINT);
    CompletableFuture<Dgp> study = CompletableFuture.supplyAsync(() -> learn(5, "--timeout", 200));
    try {
      Processes.await(() -> Files.exists(folder.resolve("calls")) && status().contains("runs,2"));
      assertThat(status()).contains("under_way,1", "waiting,1", "budget,5", "running,1");
    } finally {
      Files.createFile(folder.resolve("go"));
    }
    study.get().succeeds();
    assertThat(status()).contains("runs,5", "failed,0", "under_way,0", "left,0", "running,0");
  }

  @Test
  void verifyRunsTheOptimumOnceAndSetsItBesideThePrediction() throws IOException {
    learn(4, "--read", "a,after,a =", "--read", "b,after,b =").succeeds();
    verify().isRefusedWith("no optimum to verify");
    resume("--define", "twice = 2 * a", "--minimise", "(a - 4) ^ 2", "--require", "b >= -8")
        .succeeds();
    double optimum = table("optimum.csv").numbers("x")[1];
    Dgp first = verify().succeeds();
    assertThat(first.out()).startsWith("response,predicted,lower,upper,actual\n");
    assertThat(first.err())
        .contains("run 5 of the study", "requirements are met: b >= -8", "95% interval");
    assertThat(cells("verification.csv", "response"))
        .containsExactly("a", "b", "twice", "(a - 4) ^ 2");
    assertThat(first.table().numbers("actual"))
        .containsExactly(
            new double[] {optimum, -optimum, 2 * optimum, Math.pow(optimum - 4, 2)}, within(1e-9));
    assertThat(model().runs().size()).isEqualTo(5);
    assertThat(table("optimum.csv").numbers("x")[0]).isEqualTo(optimum);
    resume().succeeds();
    assertThat(verify().succeeds().out()).isEqualTo(first.out());
    assertThat(calls()).hasSize(5);
    assertThat(model().provenance().get(4).origin()).isEqualTo("verification");
    assertThat(model().question().text()).contains("the lowest (a - 4) ^ 2, with b >= -8");
  }

  @Test
  void verifySaysWhenTheRunDisappoints() throws IOException {
    learn(
            4,
            "--read",
            "a,after,a =",
            "--read",
            "b,after,b =",
            "--maximise",
            "a",
            "--require",
            "b >= -5")
        .succeeds();
    program("echo \"a = $1\"; echo 'b = -70'");
    assertThat(verify().succeeds().err())
        .contains("requirements are not met", "outside the predicted 95% interval for b");
  }

  @Test
  void patienceWatchesTheBestRunAndStartsAnewWithAnotherQuestion() throws IOException {
    assertThat(learn(30, "--minimise", "y", "--patience", 2).succeeds().err())
        .contains("the last 2 improved the best run");
    int made = calls().size();
    assertThat(resume().succeeds().err()).contains("More runs no longer help");
    assertThat(calls()).hasSize(made);
    resume("--maximise", "y").succeeds();
    assertThat(calls().size()).isBetween(made + 2, 29);
  }

  private Dgp verify() {
    return Dgp.run("verify", folder.resolve("study"));
  }

  private List<String> status() {
    return Dgp.run("status", folder.resolve("study")).succeeds().out().lines().toList();
  }

  @Test
  void verifyRoundsTheOptimumTowardsTheRequirements() {
    String command = "sh '" + folder.resolve("sim.sh") + "' {x:%.1f}";
    learn(
            8,
            "--command",
            command,
            "--start",
            8,
            "--read",
            "a,after,a =",
            "--read",
            "b,after,b =",
            "--maximise",
            "a",
            "--require",
            "b >= -4.99",
            "--nugget",
            1e-8)
        .succeeds();
    assertThat(table("optimum.csv").numbers("x")[1]).isBetween(4.95, 4.99);
    assertThat(verify().succeeds().table().numbers("actual")).containsExactly(4.9, -4.9);
  }

  @Test
  void aStudyThatReturnsToAQuestionDoesNotPayToVerifyItAgain() throws IOException {
    learn(4, "--read", "a,after,a =", "--minimise", "(a - 4) ^ 2").succeeds();
    String first = verify().succeeds().out();
    assertThat(resume("--minimise", "(a - 6) ^ 2").succeeds().err())
        .contains("have changed, but the budget is spent");
    verify().succeeds();
    resume("--minimise", "(a - 4) ^ 2").succeeds();
    assertThat(verify().succeeds().out()).isEqualTo(first);
    assertThat(calls()).hasSize(6);
    assertThat(resume().succeeds().err()).doesNotContain("have changed");
  }

  @Test
  void aRuleThatCannotFinishStopsTheStudyAndCostsNoRun() throws IOException {
    program("yes 'some words' | head -n 3000; echo \"a = $1\"");
    learn(4, "--read", "y,regex,some(?:.|\\n)*a = (\\S+)")
        .isRefusedWith("repeats a group too often");
    learn(4).succeeds();
    assertThat(calls()).hasSize(4);
  }

  @Test
  void aUnitThatChangesItsPrefixStopsTheStudyUntilTheRuleTakesItIn() throws IOException {
    program("case $1 in [1-4]*) echo \"a = $1 mV\";; *) echo \"a = $1 V\";; esac");
    learn(4).isRefusedWith("The unit of 'y' changes between runs");
    learn(4).isRefusedWith("The unit of 'y' changes between runs");
    learn(4, "--read", "y,regex,= (?<si>\\S+ ?\\w+)").succeeds();
    assertThat(calls()).hasSize(4);
    assertThat(Arrays.stream(runs().numbers("y")).boxed()).allMatch(y -> y < 0.005 || y >= 5);
  }
}
