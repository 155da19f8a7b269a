package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.External;
import org.dgpnodes.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Several commands in one run. */
class ChainTest extends ScriptStudy {
  private Dgp attempt(String command, Object... more) {
    return Dgp.run(
        Stream.concat(
                Stream.of(
                    "learn",
                    "--try",
                    "--bounds",
                    folder.resolve("bounds.csv"),
                    "--out",
                    folder.resolve("study"),
                    "--command",
                    command),
                Stream.of(more))
            .toArray());
  }

  private List<String> remarks(String command) {
    return External.simulator(
            List.of("x", "a>b"),
            folder,
            Settings.DEFAULTS.with(External.COMMAND, command + " {x} {a>b}"))
        .remarks();
  }

  @Test
  void theStagesShareAFolderAndAreResumedAsOneSimulator() throws IOException {
    program("echo $1 >mesh");
    learn(3, "--start", 3, "--then", "cp mesh field", "--then", "sed 's/^/a = /' field").succeeds();
    assertThat(resume("--runs", 4).succeeds().err())
        .contains("\n  then: cp mesh field\n  then: sed");
    assertThat(runs().numbers("y")).hasSize(4).containsExactly(runs().numbers("x"));
    resume("--runs", 5, "--then", "sed 's/^/a = -/' mesh").isRefusedWith("different", "a = -");
    resume("--runs", 5, "--then", "none").isRefusedWith("different", "cp mesh field");
    assertThat(calls()).hasSize(4);
  }

  @Test
  void aFailureNamesItsStageQuotesOnlyItsErrorsAndEndsTheRun() {
    Dgp trial =
        attempt(
            "sh -c 'printf harmless >&2' {x}",
            "--then",
            "sh -c 'echo singular >&2; exit 3'",
            "--then",
            "touch late");
    assertThat(trial.out())
        .contains(
            "in stage 2 of 3 (sh), the program ended with exit code 3; its error output ends:"
                + " singular.");
    assertThat(folder.resolve("study/runs/trial/late")).doesNotExist();
  }

  @Test
  void theTimeLimitStopsALaterStage() {
    assertThat(attempt("echo {x}", "--then", "sleep 600", "--timeout", 1).out())
        .contains("in stage 2 of 2 (sleep), the program timed out after 1 s");
  }

  @Test
  void theNumbersOfTwoStagesDoNotRunTogether() {
    assertThat(attempt("printf {x}", "--then", "printf 7", "--read", "y,last").out())
        .contains("y = 7\n");
  }

  @Test
  void aMeshThatWasLeftBesideTheStudyIsNotTakenForTheRunsOwn() throws IOException {
    Path stale = Files.writeString(folder.resolve("mesh"), "1");
    Settings settings =
        Settings.DEFAULTS
            .in(folder)
            .with(External.COMMAND, "sh -c 'echo {x} >mesh'")
            .with(External.THEN, "cat mesh");
    Table point = Table.ofNumbers(List.of("x"), new double[][] {{2}});
    assertThatThrownBy(
            () ->
                External.simulator(List.of("x"), folder.resolve("runs"), settings)
                    .tryOnce(point, Work.silent()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("its own mesh", stale.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "solve > out, the > in, stdout.txt",
    "solve >>out, the >> in, sh -c",
    "solve 2>&1, the 2>&1 in, stderr.txt",
    "solve | tee, the | in, sh -c",
    "solve || true, the || in, sh -c",
    "mesh && solve, the && in, 'then'",
    "mesh; solve, the ; in, 'then'",
    "solve < deck, the < in, 'stdin'"
  })
  void aSignOfTheShellGetsAdvice(String command, String sign, String advice) {
    assertThat(remarks(command)).singleElement().asString().contains(sign, advice);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sh -c 'a | b > c'", "find -exec x ';'", "cmd /c solve > out", "java -cp a;b R&D"})
  void aSignThatIsMeantGetsNone(String command) {
    assertThat(remarks(command)).isEmpty();
  }

  @Test
  void aFlagThatIsGivenTwiceIsNamed() {
    assertThat(
            attempt(
                    "mesh {x}",
                    "--command",
                    "echo {x} && y",
                    "--seed",
                    1,
                    "--seed",
                    1,
                    "--refine",
                    "--no-refine")
                .succeeds()
                .err())
        .contains(
            "--command is given more than once, and only the last counts: 'echo {x} && y'",
            "with --then",
            "give the next in --then",
            "--refine is given more than once")
        .doesNotContain("--seed");
  }
}
