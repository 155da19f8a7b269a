package org.dgpnodes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of runs when the disk fills, a signal comes or a folder is copied. */
class ProcessesIT {
  @TempDir Path folder;

  @BeforeEach
  void requireLinux() throws IOException {
    Processes.require(Files.isDirectory(Path.of("/proc/self")), "run on Linux to test processes.");
    Files.writeString(folder.resolve("bounds.csv"), "name,lower,upper\nx,1,9\n");
  }

  private ProcessBuilder learn(String script, Object... more) throws IOException {
    Files.writeString(
        folder.resolve("sim.sh"), "echo $1 >>'" + folder + "/calls'\n" + script + "\n");
    return Processes.dgp(
            Stream.concat(
                    Stream.of(
                        "learn",
                        "--command",
                        "sh sim.sh {x}",
                        "--bounds",
                        "bounds.csv",
                        "--start",
                        1,
                        "--runs",
                        1,
                        "--out",
                        "study"),
                    Stream.of(more))
                .toArray())
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile());
  }

  private List<String> lines(String file) {
    return Processes.textSoFar(folder.resolve(file)).lines().toList();
  }

  private static boolean isRunning(String pid) {
    return ProcessHandle.of(Long.parseLong(pid))
        .flatMap(process -> process.info().command())
        .isPresent();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "head -c 4088 /dev/zero | tr '\\0' ' '; sleep 0.2; cat /dev/zero >filler; echo 'y ="
            + " 492.75'; sleep 0.03; rm filler",
        "echo 'y = 492.75'; sleep 0.2; cat /dev/zero >../../../filler; true"
      })
  void aRunOnAFullDiskIsNotLearnedButMadeAgain(String script) throws Exception {
    Processes.require(
        Processes.installed("unshare") && System.getProperty("user.name").equals("root"),
        "run as root to test a full disk.");
    Files.createDirectory(folder.resolve("disk"));
    ProcessBuilder learn =
        learn(
            "[ -e '" + folder + "/mended' ] && echo 'y = 492.75' && exit\n" + script,
            "--out",
            "disk/study",
            "--read",
            "y,after,y");
    List<String> command =
        new ArrayList<>(
            List.of(
                "unshare",
                "--mount",
                "sh",
                "-c",
                "mount -t tmpfs -o size=4m none disk; \"$@\"; rm -f disk/filler; touch mended;"
                    + " \"$@\"; cp disk/study/runs.csv .",
                "sh"));
    command.addAll(learn.command());
    assertThat(Processes.succeed(learn.command(command)))
        .contains("The disk was full during the run");
    assertThat(lines("calls")).hasSize(2);
    assertThat(lines("runs.csv")).hasSize(2).last().asString().endsWith(",492.75");
  }

  @Test
  void aTimeOutEndsChildrenThatHaveLeftTheirParent() throws Exception {
    learn(
            "(sleep 300 & echo $! >>../../../children); setsid sh -c 'sleep 300 & echo $!"
                + " >>../../../children'; sleep 300",
            "--timeout",
            1)
        .start()
        .waitFor();
    assertThat(lines("children")).hasSize(2).noneMatch(ProcessesIT::isRunning);
  }

  @Test
  void aRunThatEndsJustAfterCtrlCIsKept() throws Exception {
    String script = "while [ ! -e .cancel ]; do sleep 0.02; done; sleep 0.1; echo $1";
    ProcessBuilder learn = learn(script);
    learn.command(Stream.concat(Stream.of("setsid"), learn.command().stream()).toList());
    Process study = learn.start();
    Processes.await(() -> !lines("calls").isEmpty());
    Processes.succeed(new ProcessBuilder("sh", "-c", "kill -TERM -" + study.pid()));
    study.waitFor();
    Processes.succeed(learn(script));
    assertThat(lines("calls")).hasSize(1);
    assertThat(lines("study/runs.csv")).hasSize(2);
  }

  @Test
  void resumingACopyLeavesTheOriginalsProgramAlone() throws Exception {
    Process original =
        learn(
                "case $PWD in */study/*) while [ ! -e ../../../go ]; do sleep 0.05; done;; esac;"
                    + " echo $1")
            .start();
    Processes.await(() -> !lines("study/runs/0001/.process").isEmpty());
    FileUtils.copyDirectory(folder.resolve("study").toFile(), folder.resolve("copy").toFile());
    Processes.succeed(Processes.dgp("learn", "--out", "copy").directory(folder.toFile()));
    Files.createFile(folder.resolve("go"));
    assertThat(original.waitFor()).isZero();
    assertThat(lines("study/runs.csv")).isEqualTo(lines("copy/runs.csv"));
  }

  @Test
  void aClosedPipeIsNoFaultButAFullDeviceIs() throws Exception {
    String dgp = "'" + Processes.HOME.resolve("dgp") + "' learn --help";
    assertThat(Processes.succeed(new ProcessBuilder("sh", "-c", dgp + " | true"))).isEmpty();
    assertThat(Processes.succeed(new ProcessBuilder("sh", "-c", "! " + dgp + " >/dev/full")))
        .contains("Is the disk full?");
  }

  @Test
  void outputThatALoggerPassesOnLateIsWaitedFor() throws Exception {
    Processes.succeed(learn("echo 1; (sleep 0.5; echo 2) &"));
    assertThat(lines("study/runs.csv").get(1)).endsWith(",2");
  }
}
