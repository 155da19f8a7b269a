package org.dgpnodes.simulate.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.steps.External;
import org.dgpnodes.testing.Processes;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The stand-in simulators are shell scripts.")
class CommandSimulatorTest {
  private Path folder;

  @BeforeEach
  void makeAFolderWithSpaces(@TempDir Path temporary) throws IOException {
    folder = Files.createDirectory(temporary.resolve("my study"));
  }

  @Test
  void templatesStandardInputAndSeveralResponsesWork() throws IOException {
    Files.writeString(folder.resolve("deck.in.template"), "x={x:%.2f} {own}\r\n");
    List<Outcome> outcomes =
        run(
            "cat; printf 'a,b\\n1,%s\\n' $1 >out.csv",
            List.of(0.5, 2.0),
            "template=deck.in.template",
            "stdin=deck.in",
            "read=y,after,x=\nz,column,b,out.csv",
            "parallel=2");
    assertThat(outcomes)
        .extracting(Outcome::responses)
        .containsExactly(new double[] {0.5, 0.5}, new double[] {2, 2});
    assertThat(Files.readString(folder.resolve("runs/0001/deck.in")))
        .matches("x=(0.50|2.00) \\{own}\r\n");
  }

  @Test
  void eachKindOfFailureHasItsReasonAndTheStudyGoesOn() throws Exception {
    List<Outcome> outcomes =
        run(
            "case $1 in 1) echo 5;; 2) exit 3;; 3) sleep 600 & echo $! >../../child; wait;; 4) echo"
                + " diverged;; 5) kill -SEGV $$;; esac",
            List.of(1.0, 2.0, 3.0, 4.0, 5.0),
            "timeout=2");
    assertThat(outcomes)
        .extracting(Outcome::failure)
        .containsExactly(
            "",
            "the program ended with exit code 3",
            "the program timed out after 2 s",
            "could not read y: the output has no number",
            "the program ended with exit code 139");
    long child = Long.parseLong(Files.readString(folder.resolve("child")).strip());
    Processes.await(
        () -> ProcessHandle.of(child).flatMap(process -> process.info().command()).isEmpty());
  }

  @Test
  void aRetryStartsCleanAndAFinishedRunIsNeverMadeAgain() throws IOException {
    String script =
        "echo $1 >>../../calls; [ -e litter ] && exit 9; touch litter; [ $(wc -l <../../calls) = 1"
            + " ] && exit 1; echo $1";
    for (int twice = 0; twice < 2; twice++) {
      assertThat(run(script, List.of(7.0, 8.0), "retries=1"))
          .extracting(Outcome::failure)
          .containsOnly("");
    }
    assertThat(Files.readAllLines(folder.resolve("calls"))).containsExactly("7", "7", "8");
    assertThatThrownBy(() -> run(script, List.of(7.0), "read=y,after,other"))
        .hasMessageContaining("none of the finished runs");
  }

  @Test
  void ifTheFirstRunsAllFailTheProgramsOwnErrorIsShownAndItCanBeMended() throws IOException {
    List<Double> points = IntStream.range(0, 20).mapToObj(Double::valueOf).toList();
    assertThatThrownBy(() -> run("echo 'licence server not found' >&2; exit 1", points))
        .hasMessageContaining("The first 5 runs all failed")
        .hasMessageContaining("licence server not found");
    assertThat(run("echo $1", points.subList(0, 2))).extracting(Outcome::failure).containsOnly("");
    assertThatThrownBy(
            () ->
                External.simulator(
                        List.of("x"),
                        folder.resolve("other"),
                        Samples.settings("command=no-such-program {x}"))
                    .run(at(List.of(1.0)), 0, Work.silent()))
        .hasMessageContaining("could not be started");
  }

  @Test
  void aFileInTheBaseFolderNeverStandsInForARunsOwn() throws IOException {
    Files.writeString(folder.resolve("out.txt"), "99");
    Files.writeString(folder.resolve("rc.cir"), "99");
    Files.writeString(folder.resolve("rc.cir.template"), "{x}");
    assertThat(
            run(
                "cp $1 $2",
                List.of(1.0, 2.0),
                "command=sh sim.sh ./rc.cir ./out.txt",
                "template=rc.cir.template",
                "read=y,last,,out.txt",
                "parallel=2"))
        .extracting(Outcome::responses)
        .containsExactly(new double[] {1}, new double[] {2});
    assertThat(folder.resolve("out.txt")).hasContent("99");
  }

  @Test
  void aFileThatParallelRunsAllWriteStopsThemAndTheirAnswersAreNotKept() throws IOException {
    Files.writeString(folder.resolve("scratch"), "");
    String[] settings = {"command=sh sim.sh {x} scratch", "parallel=2"};
    String script = "echo $1 >\"$2\"; cat \"$2\"";
    assertThatThrownBy(() -> run(script, List.of(1.0, 2.0), settings))
        .hasMessageContaining("All runs share it");
    Files.delete(folder.resolve("scratch"));
    assertThat(run(script, List.of(1.0, 2.0), settings))
        .extracting(Outcome::responses)
        .containsExactly(new double[] {1}, new double[] {2});
  }

  @Test
  void aRunThatSaysItFailedHasFailedEvenIfItIsToldLater() throws IOException {
    String script =
        "echo $1 >>../../calls; [ $1 = 2 ] && echo 'Solution NOT  CONVERGED, sorry' >&2; echo $1";
    assertThat(run(script, List.of(1.0, 2.0))).extracting(Outcome::failure).containsOnly("");
    List<Outcome> outcomes =
        run(script, List.of(1.0, 2.0), "fail-if=diverged\nnot converged, sorry");
    assertThat(outcomes).extracting(Outcome::anyResponse).containsExactly(true, false);
    assertThat(outcomes.get(1).failure())
        .startsWith("the output says 'Solution NOT CONVERGED, sorry'");
    assertThat(Files.readAllLines(folder.resolve("calls"))).hasSize(2);
  }

  @Test
  void aResponseThatNeverChangesStopsTheRunsAndAMendedRuleReadsThemAgain() throws IOException {
    String script = "echo $1 >>../../calls; echo \"tip = $1\"; echo 'Copyright 2022'";
    List<Double> points = List.of(1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
    assertThatThrownBy(() -> run(script, points))
        .hasMessageContaining("first 5 runs")
        .hasMessageContaining("the line 'Copyright 2022'");
    assertThat(run(script, points, "read=y,after,tip"))
        .extracting(outcome -> outcome.responses()[0])
        .isEqualTo(points);
    assertThat(run(script, points)).hasSize(6);
    assertThat(Files.readAllLines(folder.resolve("calls"))).hasSize(6);
  }

  @Test
  void aLastNumberThatIsTheSolversRunningTimeIsQuestioned() {
    assertThatThrownBy(() -> run("echo \"Total CalculiX Time: $1\"", List.of(1.0, 2.0)))
        .hasMessageContaining("in the line 'Total CalculiX Time: 1'");
  }

  @Test
  void theInputThatIsRecordedIsTheOneThatTheProgramGot() throws IOException {
    List<Outcome> outcomes =
        run(
            "echo \"a=$1 b=$2\"",
            List.of(0.126),
            "command=sh sim.sh {x} {x:%.2f}",
            "read=a,after,a=\nb,after,b=");
    assertThat(outcomes.get(0).point().number("x")).isEqualTo(0.13);
    assertThat(outcomes.get(0).responses()).containsOnly(0.13);
  }

  @Test
  void anUnformattedNumberFitsTwentyCharacters() throws IOException {
    Outcome outcome = run("echo $1 | cut -c 1-20", List.of(-1e-5 / 3)).get(0);
    assertThat(outcome.responses()[0])
        .isEqualTo(outcome.point().number("x"))
        .isCloseTo(-1e-5 / 3, within(1e-18));
  }

  @Test
  void aTimeOutLetsTheProgramReturnItsLicence() throws IOException {
    List<Outcome> outcomes =
        run(
            "[ $1 = 1 ] && exec echo 1; trap 'echo returned >&2; exit 0' TERM; sleep 600 & wait",
            List.of(1.0, 2.0),
            "timeout=1");
    assertThat(outcomes.get(1).failure())
        .isEqualTo("the program timed out after 1 s; its error output ends: returned");
  }

  @Test
  void anOutagePausesTheRunsAndIsNotHeldAgainstItsPoints() throws IOException {
    String script =
        "[ $1 = 2 ] && [ ! -e ../../mended ] && touch ../../down; [ -e ../../down ] && { echo 'no"
            + " reply' >&2; exit 1; }; echo $1";
    List<Double> points = List.of(1.0, 2.0, 3.0, 4.0, 5.0);
    for (int twice = 0; twice < 2; twice++) {
      assertThatThrownBy(() -> run(script, points))
          .hasMessageContaining("has paused")
          .hasMessageContaining("no reply");
    }
    Files.move(folder.resolve("down"), folder.resolve("mended"));
    assertThat(run(script, points)).extracting(outcome -> outcome.responses()[0]).isEqualTo(points);
  }

  @Test
  void aBadRegionIsNoOutageAndItsRunsAreMadeAgainOnlyOnRequest() throws IOException {
    String script = "echo $1 >>../../calls; [ $1 = 1 ] || [ -e ../../mended ] && echo $1";
    List<Double> points = List.of(1.0, 2.0, 3.0, 4.0);
    run(script, points);
    Files.createFile(folder.resolve("mended"));
    assertThat(run(script, points))
        .extracting(Outcome::anyResponse)
        .containsExactly(true, false, false, false);
    assertThat(run(script, points, "retry-failed=true")).allMatch(Outcome::anyResponse);
    assertThat(Files.readAllLines(folder.resolve("calls")))
        .containsExactly("1", "2", "3", "4", "1", "2", "3", "4");
  }

  @Test
  void aLicenceThatIsRefusedOnceCostsNoPoint() throws IOException {
    String script =
        "[ $1 = 2 ] && mkdir ../../once && { echo 'License checkout failed'; exit 1; }; echo $1";
    assertThat(run(script, List.of(1.0, 2.0))).allMatch(Outcome::anyResponse);
  }

  private static List<Point> at(List<Double> values) {
    return values.stream().map(x -> new Point(Map.of("x", new Value.Numeric(x)))).toList();
  }

  private List<Outcome> run(String script, List<Double> points, String... settings)
      throws IOException {
    Files.writeString(folder.resolve("sim.sh"), script + "\n");
    Settings given = Samples.settings(settings);
    return External.simulator(
            List.of("x"),
            folder.resolve("runs"),
            (given.get(External.COMMAND).isEmpty()
                    ? given.with(External.COMMAND, "sh sim.sh {x}")
                    : given)
                .in(folder))
        .run(at(points), 0, Work.silent());
  }
}
