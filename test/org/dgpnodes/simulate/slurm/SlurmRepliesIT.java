package org.dgpnodes.simulate.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scripts stand in for Slurm, to give the replies that a small test cluster cannot. */
class SlurmRepliesIT {
  @TempDir Path folder;

  private ProcessBuilder learn(String out, String sbatch, String squeue) throws IOException {
    Processes.require(Processes.installed("sh"), "install a POSIX shell to test Slurm's replies.");
    Path bin = Files.createDirectories(folder.resolve("bin"));
    String parse =
        "for word; do case $word in --chdir=*) run=${word#*=};; --job-name=*) echo ${word#*=}"
            + " >>jobs;; esac; done; ";
    for (Map.Entry<String, String> script :
        Map.of(
                "sbatch",
                parse + sbatch,
                "squeue",
                squeue,
                "scancel",
                "echo \"$*\" >>cancels; echo 'scancel: error: Access denied'; exit 1")
            .entrySet()) {
      assertThat(
              Files.writeString(
                      bin.resolve(script.getKey()), "#!/bin/sh\n" + script.getValue() + "\n")
                  .toFile()
                  .setExecutable(true))
          .isTrue();
    }
    Files.writeString(folder.resolve("bounds.csv"), "name,lower,upper\nx,1,9\n");
    ProcessBuilder builder =
        Processes.dgp(
            "learn",
            "--command",
            "echo {x}",
            "--bounds",
            "bounds.csv",
            "--scheduler",
            "slurm",
            "--start",
            1,
            "--runs",
            1,
            "--out",
            out);
    builder.environment().put("PATH", bin + ":" + System.getenv("PATH"));
    return builder
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile());
  }

  private String text(String file) {
    return Processes.textSoFar(folder.resolve(file));
  }

  @Test
  void aJobThatTimedOutIsKnownByItsLogOnceTheQueueHasForgottenIt() throws Exception {
    Process study =
        learn(
                "study",
                "echo 'slurmstepd: error: *** JOB 7 ON n1 CANCELLED AT 2026-01-01T00:00:00 DUE TO"
                    + " TIME LIMIT ***' >\"$run/slurm.log\"",
                "[ -e asked ] || { touch asked; echo 'slurm_load_jobs error: Something new'; exit"
                    + " 1; }")
            .start();
    Processes.await(() -> !study.isAlive());
    assertThat(text("log")).contains("Waiting for Slurm", "Something new", "the state TIMEOUT");
    assertThat(text("jobs")).hasLineCount(1);
  }

  @Test
  void aCopyHasJobsOfItsOwnAndAFailureToCancelIsTold() throws Exception {
    String running = "sed 's/^/RUNNING /' jobs";
    Process original = learn("study", "true", running).start();
    Processes.await(() -> !text("jobs").isEmpty());
    String first = text("jobs").strip();
    Processes.killTree(original);
    FileUtils.copyDirectory(folder.resolve("study").toFile(), folder.resolve("copy").toFile());
    Process copy = learn("copy", "true", running).start();
    Processes.await(() -> text("jobs").lines().count() == 2);
    copy.destroy();
    copy.waitFor();
    assertThat(text("cancels")).contains("--name=dgp-").doesNotContain("--me", first);
    assertThat(text("log")).contains("could not be cancelled", "Access denied");
  }
}
