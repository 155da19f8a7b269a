package org.dgpnodes.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgpnodes.core.Work;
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
        .hasMessageContaining("different responses");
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

  private static List<Point> at(List<Double> values) {
    return values.stream().map(x -> new Point(Map.of("x", new Value.Numeric(x)))).toList();
  }

  private List<Outcome> run(String script, List<Double> points, String... settings)
      throws IOException {
    Files.writeString(folder.resolve("sim.sh"), script + "\n");
    return External.simulator(
            List.of("x"),
            folder.resolve("runs"),
            Samples.settings(settings).with(External.COMMAND, "sh sim.sh {x}").in(folder))
        .run(at(points), 0, Work.silent());
  }
}
