package org.dgpnodes.simulate;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.table.TextFiles;

/**
 * Runs a program as a Slurm job, in a folder that the cluster shares. The job's name follows from
 * the folder, so a resumed study finds its job even if it was killed before sbatch answered.
 */
final class SlurmLauncher extends Launcher {
  /** Fixed text. The command arrives as arguments, which "$@" passes on unread. */
  private static final String SCRIPT =
      """
      #!/bin/sh
      seconds=$1 input=$2
      shift 2
      timeout -k 10 "$seconds" "$@" <"$input" >stdout.txt 2>stderr.txt
      code=$?
      # When Slurm ends the job, the program may get the signal first. Wait for ours.
      [ $code -gt 128 ] && sleep 2
      [ $code = 124 ] && [ "$seconds" != 0 ] && code="the program timed out after $seconds s"
      echo "$code" >.exit && mv .exit exit.txt
      """;

  private static final String LOG = "slurm.log";
  private static final long LONGEST_POLL_MILLIS = 30_000;

  private final List<String> options;

  private record Reply(boolean succeeded, String text) {}

  SlurmLauncher(List<String> options) {
    this.options = List.copyOf(options);
  }

  @Override
  void complete(RunFolder folder, Program program, Point point, Work work) {
    String name = "--name=" + jobName(folder);
    Reply queued = queue(folder, name);
    if (!queued.succeeded()) {
      throw new BadInputException("Slurm's squeue failed: " + queued.text());
    }
    if (queued.text().isEmpty() && !folder.ended()) {
      submit(folder, program, point);
    }
    long interval = 500;
    long nextPoll = System.currentTimeMillis() + interval;
    int absences = 0;
    while (!folder.ended()) {
      if (cancelledDuringPause(work)) {
        Thread.interrupted();
        folder.cancel();
        call(folder, List.of("scancel", "--me", name));
        throw new CancelledException();
      }
      if (System.currentTimeMillis() >= nextPoll) {
        // A controller that does not answer says nothing about the job. A shared disk may lag
        // behind it.
        Reply reply = queue(folder, name);
        absences = reply.succeeded() && reply.text().isEmpty() ? absences + 1 : 0;
        if (absences == 3 && !folder.ended()) {
          folder.end(("the Slurm job ended before the program did. " + folder.log(LOG)).strip());
        }
        interval = Math.min(LONGEST_POLL_MILLIS, interval * 3 / 2);
        nextPoll = System.currentTimeMillis() + interval;
      }
    }
  }

  private static String jobName(RunFolder folder) {
    String attempt = folder.path().toAbsolutePath().normalize() + " " + folder.earlierAttempts();
    return "dgp-" + Identity.digest(attempt.getBytes(StandardCharsets.UTF_8));
  }

  /** Jobs that are already on their way out do not count as under way. */
  private static Reply queue(RunFolder folder, String name) {
    return call(
        folder,
        List.of(
            "squeue",
            "--me",
            "--noheader",
            "--format=%i",
            "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED",
            name));
  }

  private void submit(RunFolder folder, Program program, Point point) {
    AtomicFiles.write(folder.path().resolve(Supervisor.LAUNCH), SCRIPT);
    program.outputFiles().forEach(file -> AtomicFiles.delete(folder.path().resolve(file)));
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
    command.addAll(options);
    Collections.addAll(
        command,
        "--job-name=" + jobName(folder),
        "--output=" + LOG,
        Supervisor.LAUNCH,
        Numbers.exact(program.timeLimit()),
        program.stdin().isEmpty() ? "/dev/null" : program.stdin());
    command.addAll(program.words(point));
    Reply reply = call(folder, command);
    if (!reply.succeeded()) {
      throw new BadInputException("Slurm refused the job: " + reply.text());
    }
  }

  private static Reply call(RunFolder folder, List<String> command) {
    String errors = ".slurm-errors";
    try {
      Process process =
          new ProcessBuilder(command)
              .directory(folder.path().toFile())
              .redirectError(folder.path().resolve(errors).toFile())
              .start();
      String text = TextFiles.decode(process.getInputStream().readAllBytes()).strip();
      boolean succeeded = process.onExit().join().exitValue() == 0;
      return new Reply(succeeded, succeeded ? text : folder.log(errors));
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot run Slurm's "
              + command.get(0)
              + ". Is this a machine that submits to the cluster? "
              + e.getMessage(),
          e);
    }
  }
}
