package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.dgpnodes.core.FolderLock;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study of a real program, killed with SIGKILL at ten random moments. */
class KillIT {
  /** More than can start before the last kill, however fast the machine is. */
  private static final int RUNS = 28;

  @Test
  void noFinishedRunIsLostOrRepeated(@TempDir Path folder) throws Exception {
    Processes.require(
        Processes.installed("ngspice"), "install ngspice to kill and resume a real study.");
    Path study = folder.resolve("study");
    Path starts = Files.createFile(folder.resolve("starts.txt"));
    Path wrapper =
        Files.writeString(
            folder.resolve("solve.sh"),
            "basename \"$PWD\" >>\"$1\"; sleep 0.25; exec ngspice -b inverter.cir\n");
    String command = "sh '" + wrapper + "' '" + starts + "'";
    SplittableRandom random = new SplittableRandom(1);
    Map<String, Integer> startsWhenFinished = new HashMap<>();
    for (int kill = 0; kill < 10; kill++) {
      long before = starts.toFile().length();
      Process process =
          learn(command, study)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      Processes.await(() -> starts.toFile().length() > before || !process.isAlive());
      if (kill == 0) {
        assertThatThrownBy(() -> FolderLock.acquire(study)).hasMessageContaining("in use");
      }
      Thread.sleep(random.nextInt(700));
      assertThat(process.isAlive()).isTrue();
      // In turn the study alone, which leaves its run going, and everything, as in a power cut.
      if (kill % 2 == 0) {
        process.destroyForcibly().waitFor();
      } else {
        Processes.killTree(process);
      }
      for (File run :
          Objects.requireNonNull(
              study
                  .resolve("runs")
                  .toFile()
                  .listFiles(run -> new File(run, "exit.txt").exists()))) {
        startsWhenFinished.putIfAbsent(
            run.getName(), Collections.frequency(Files.readAllLines(starts), run.getName()));
      }
    }
    Processes.succeed(learn(command, study));
    List<String> started = Files.readAllLines(starts);
    assertThat(startsWhenFinished)
        .isNotEmpty()
        .allSatisfy(
            (run, count) ->
                assertThat(Collections.frequency(started, run)).as(run).isEqualTo(count));
    assertThat(new HashSet<>(started)).hasSize(RUNS);
    assertThat(started.size())
        .as("only a run killed in progress starts again")
        .isLessThanOrEqualTo(RUNS + 5);
    Processes.succeed(learn(command, folder.resolve("undisturbed")));
    assertThat(study.resolve("runs.csv"))
        .hasSameTextualContentAs(folder.resolve("undisturbed/runs.csv"));
  }

  private static ProcessBuilder learn(String command, Path out) {
    return Processes.dgp(
        "learn",
        "--command",
        command,
        "--template",
        "examples/inverter/inverter.cir.template",
        "--read",
        "vout,after,v(out)",
        "--bounds",
        "examples/inverter/bounds.csv",
        "--start",
        6,
        "--runs",
        RUNS,
        "--iterations",
        40,
        "--update-iterations",
        4,
        "--chains",
        1,
        "--draws",
        10,
        "--out",
        out);
  }
}
