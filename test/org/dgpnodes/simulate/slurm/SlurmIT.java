package org.dgpnodes.simulate.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.dgpnodes.table.TextFiles;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real one-node Slurm, which listens on loopback only. */
class SlurmIT {
  private static final List<Process> DAEMONS = new ArrayList<>();
  private static Path root;
  private static Process controller;

  @BeforeAll
  static void startCluster() throws Exception {
    Processes.require(
        Stream.of("slurmctld", "slurmd", "munged", "unshare").allMatch(Processes::installed)
            && System.getProperty("user.name").equals("root"),
        "install slurm-wlm and munge, and run as root, to test Slurm.");
    root = Files.createTempDirectory("dgp-slurm");
    Processes.succeed(new ProcessBuilder("mungekey", "--create", "--keyfile", root + "/key"));
    Files.writeString(
        root.resolve("slurm.conf"),
        """
        ClusterName=test
        SlurmctldHost=localhost(127.0.0.1)
        SlurmctldPort=%d
        SlurmdPort=%d
        CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
        SlurmUser=root
        AuthInfo=socket=ROOT/munge
        StateSaveLocation=ROOT/state
        SlurmdSpoolDir=ROOT/spool
        SlurmctldPidFile=ROOT/slurmctld.pid
        SlurmdPidFile=ROOT/slurmd.pid
        ProctrackType=proctrack/linuxproc
        TaskPlugin=task/none
        MpiDefault=none
        SelectType=select/cons_tres
        SelectTypeParameters=CR_CPU
        SlurmdParameters=config_overrides
        SchedulerParameters=batch_sched_delay=0
        ReturnToService=2
        PreemptType=preempt/partition_prio
        PreemptMode=CANCEL
        MessageTimeout=2
        NodeName=localhost NodeAddr=127.0.0.1 CPUs=4
        PartitionName=main Nodes=localhost Default=YES State=UP
        PartitionName=secret Nodes=localhost Hidden=YES State=UP
        PartitionName=urgent Nodes=localhost PriorityTier=2 State=UP
        """
            .formatted(freePort(), freePort())
            .replace("ROOT", root.toString()));
    daemon(
        "munged -F --force --key-file=ROOT/key --socket=ROOT/munge --pid-file=ROOT/munge.pid"
            + " --seed-file=ROOT/seed");
    Processes.await(() -> Files.exists(root.resolve("munge")));
    controller = daemon("slurmctld -D");
    daemon("slurmd -D");
  }

  @AfterEach
  void cancelLeftoverJobs() throws Exception {
    slurm("scancel", "--me");
  }

  @AfterAll
  static void stopCluster() throws IOException {
    DAEMONS.forEach(Processes::killTree);
    if (root != null) {
      FileUtils.deleteDirectory(root.toFile());
    }
  }

  @Test
  void aKilledStudyReattachesToItsJobsHoweverTheyAreHidden(@TempDir Path temporary)
      throws Exception {
    Path folder = Files.createDirectory(temporary.resolve("my study"));
    ProcessBuilder learn =
        learn(
            folder,
            "echo $1 $SLURM_JOB_ID >>../../../starts; while [ ! -e ../../../go ]; do sleep 0.1;"
                + " done; case $1 in 1) exit 7;; 2) sleep 600;; esac; echo $1",
            "--then",
            "test {x} != 3",
            "--timeout",
            12,
            "--sbatch=--partition=secret --clusters=far");
    Files.createFile(folder.resolve("far"));
    learn.environment().put("SQUEUE_PARTITION", "main");
    Process first = learn.start();
    Processes.await(() -> starts(folder).size() == 4);
    Processes.killTree(first);
    Files.delete(folder.resolve("calls"));
    String stopped = starts(folder).get(0).split(" ")[1];
    slurm("scancel", "--signal=STOP", stopped);
    assertThat(slurm("squeue", "--all", "--format=%T")).contains("STOPPED");
    String link =
        Files.createSymbolicLink(folder.resolve("link"), folder.resolve("study")).toString();
    learn.command(
        learn.command().stream().map(word -> word.equals("study") ? link : word).toList());
    Process second = learn.start();
    Processes.await(() -> calls(folder).contains("squeue"));
    slurm("scancel", "--signal=CONT", stopped);
    Files.createFile(folder.resolve("go"));
    assertThat(second.waitFor()).isZero();
    assertThat(calls(folder)).filteredOn("sbatch"::equals).hasSize(1);
    assertThat(starts(folder))
        .hasSize(5)
        .allMatch(line -> line.matches("\\d \\d+"))
        .extracting(line -> line.split(" ")[0])
        .doesNotHaveDuplicates();
    assertThat(Files.readString(folder.resolve("study/failures.csv")))
        .contains(
            "stage 1 of 2 (sh), the program ended with exit code 7",
            "timed out after 12 s",
            "stage 2 of 2 (test), the program ended with exit code 1");
    assertThat(Files.readAllLines(folder.resolve("study/runs.csv")))
        .containsExactlyInAnyOrder("x,y", "1,", "2,", "3,", "4,4", "5,5");
  }

  @Test
  void cancellingTheStudyCancelsItsJobsAndAnUnknownPartitionIsReported(@TempDir Path folder)
      throws Exception {
    Process study = learn(folder, "echo $$ >>../../../starts; exec sleep 600").start();
    Processes.await(() -> starts(folder).size() == 4);
    study.destroy();
    Processes.await(
        () ->
            starts(folder).stream()
                .allMatch(
                    pid ->
                        ProcessHandle.of(Long.parseLong(pid))
                            .flatMap(process -> process.info().command())
                            .isEmpty()));
    study.waitFor();
    assertThatThrownBy(
            () -> Processes.succeed(learn(folder, "echo $1", "--sbatch=--partition=absent")))
        .hasMessageContaining("Slurm refused the job");
  }

  @Test
  void preemptionASubmitLimitAndAControllerOutageCostNoPoint(@TempDir Path folder)
      throws Exception {
    // A real limit needs an accounting database, so the first sbatch gives Slurm's own words for
    // one.
    Files.writeString(folder.resolve("refusal"), "sbatch: error: QOSMaxSubmitJobPerUserLimit\n");
    Process study =
        learn(
                folder,
                "trap 'echo 99; exit 0' TERM; echo $1 >>../../../starts; while [ ! -e ../../../go"
                    + " ]; do sleep 0.1; done; echo $1")
            .start();
    Processes.await(() -> starts(folder).size() == 4);
    slurm("sbatch", "--partition=urgent", "--ntasks=4", "--output=/dev/null", "--wrap=true");
    Processes.await(() -> starts(folder).size() == 8);
    controller.destroy();
    controller.waitFor();
    Files.createFile(folder.resolve("go"));
    Processes.await(() -> TextFiles.read(folder.resolve("log")).contains("Unable to contact"));
    controller = daemon("slurmctld -D");
    assertThat(study.waitFor()).as(TextFiles.read(folder.resolve("log"))).isZero();
    assertThat(Files.readAllLines(folder.resolve("study/runs.csv")))
        .containsExactlyInAnyOrder("x,y", "1,1", "2,2", "3,3", "4,4", "5,5");
    assertThat(starts(folder)).hasSize(9);
  }

  private static String slurm(String... command) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(command).directory(root.toFile());
    builder.environment().put("SLURM_CONF", root + "/slurm.conf");
    return Processes.succeed(builder);
  }

  /**
   * Puts scripts before sbatch and squeue that note each call, and pass it on. A second cluster
   * needs an accounting database, so where the file "far" exists, they answer only calls that name
   * a cluster of that name.
   */
  private static Path spies(Path folder) throws IOException {
    Path bin = Files.createDirectories(folder.resolve("bin"));
    for (String command : List.of("sbatch", "squeue")) {
      Path spy =
          Files.writeString(
              bin.resolve(command),
"""
#!/bin/sh
here=$(dirname "$0")/..
[ -e "$here/refusal" ] && mv "$here/refusal" "$here/refused" && cat "$here/refused" && exit 1
if [ -e "$here/far" ]; then
  case "$*" in *--clusters=far*) ;; *) exit 0 ;; esac
  [ COMMAND = squeue ] && echo 'CLUSTER: far'
  for word; do shift; [ "$word" = --clusters=far ] || set -- "$@" "$word"; done
fi
PATH=${PATH#*:} COMMAND "$@"
code=$?
echo COMMAND >>"$here/calls"
exit $code
"""
                  .replace("COMMAND", command));
      assertThat(spy.toFile().setExecutable(true)).isTrue();
    }
    return bin;
  }

  private static List<String> calls(Path folder) {
    return lines(folder.resolve("calls"));
  }

  private static ProcessBuilder learn(Path folder, String script, Object... more)
      throws IOException {
    Files.writeString(folder.resolve("sim.sh"), script + "\n");
    Files.writeString(folder.resolve("bounds.csv"), "name,lower,upper,step\nx,1,5,1\n");
    ProcessBuilder builder =
        Processes.dgp(
            Stream.concat(
                    Stream.of(
                        "learn",
                        "--command",
                        "sh sim.sh {x}",
                        "--bounds",
                        "bounds.csv",
                        "--scheduler",
                        "slurm",
                        "--parallel",
                        4,
                        "--start",
                        4,
                        "--runs",
                        5,
                        "--iterations",
                        20,
                        "--out",
                        "study"),
                    Arrays.stream(more))
                .toArray());
    builder.environment().put("SLURM_CONF", root + "/slurm.conf");
    builder.environment().put("PATH", spies(folder) + ":" + System.getenv("PATH"));
    return builder
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile());
  }

  private static List<String> starts(Path folder) {
    return lines(folder.resolve("starts"));
  }

  private static List<String> lines(Path file) {
    return Processes.textSoFar(file).lines().toList();
  }

  /**
   * Slurm binds to the address of the host's name, so the daemons get a name of their own:
   * localhost.
   */
  private static Process daemon(String command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            "unshare",
            "--uts",
            "sh",
            "-c",
            "hostname localhost && exec /usr/sbin/" + command.replace("ROOT", root.toString()));
    builder.environment().put("SLURM_CONF", root + "/slurm.conf");
    Process daemon =
        builder
            .redirectErrorStream(true)
            .redirectOutput(Processes.workspace(command.split(" ")[0]).resolve("log").toFile())
            .start();
    DAEMONS.add(daemon);
    return daemon;
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
