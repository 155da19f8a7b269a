package org.dgpnodes.simulate.slurm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.simulate.process.RunFolder;
import org.dgpnodes.simulate.process.Supervisor;
import org.dgpnodes.table.TextFiles;

/** Calls sbatch, squeue and scancel. One answer from squeue serves all the jobs of a study. */
final class SlurmClient {
  /** What Slurm says when the same call may well succeed later. */
  private static final Pattern PASSING =
      Pattern.compile(
          "(?i)Max\\w*Submit|Grp\\w*Submit|unable to contact slurm controller|socket timed"
              + " out|temporarily|try again|standby|zero bytes|communication \\w+"
              + " failure|connection refused|unexpected message|rate limit|too frequent|retry");

  /** Settings in the environment that would hide our jobs, or change what a submission means. */
  private static final Pattern IGNORED_VARIABLES =
      Pattern.compile("SQUEUE_.*|SCANCEL_.*|SBATCH_(WAIT|ARRAY_INX)");

  private final List<String> options;
  private final List<String> clusters;
  private Queue latest = new Queue(new Reply(false, ""), Map.of(), Long.MIN_VALUE);

  /** What a command printed. */
  record Reply(boolean succeeded, String text) {
    boolean mayPass() {
      return PASSING.matcher(text).find();
    }
  }

  /**
   * The user's jobs at one moment, with those that ended in the last few minutes.
   *
   * @param states by the job's name
   * @param askedAt in milliseconds
   */
  record Queue(Reply reply, Map<String, String> states, long askedAt) {}

  SlurmClient(List<String> options, Map<String, String> environment) {
    for (String option : options) {
      if (option.matches("-W|--wait|-a.*|--array.*|--wrap.*|--test-only")) {
        throw new BadInputException(
            "Leave " + option + " out of the options for sbatch. Each run is one ordinary job.");
      }
    }
    this.options = List.copyOf(options);
    String named = environment.getOrDefault("SBATCH_CLUSTERS", "");
    for (int i = 0; i < options.size(); i++) {
      String option = options.get(i);
      if (option.matches("-M|--clusters?") && i + 1 < options.size()) {
        named = options.get(i + 1);
      } else if (option.matches("-M.+|--clusters?=.+")) {
        named = option.replaceFirst("-M|--clusters?=", "");
      }
    }
    clusters = named.isEmpty() ? List.of() : List.of("--clusters=" + named);
  }

  /** Our own options come last, so that they prevail. */
  Reply submit(Path folder, String name) {
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
    command.addAll(options);
    command.addAll(
        List.of(
            "--job-name=" + name,
            "--chdir=" + folder.toAbsolutePath(),
            "--output=" + RunFolder.SLURM_LOG,
            folder.resolve(Supervisor.LAUNCH).toAbsolutePath().toString()));
    return call(command);
  }

  /** The name is unique, so it needs no --me, which scancel lacks before Slurm 22.05. */
  List<String> cancelling(String name) {
    return Stream.concat(Stream.of("scancel", "--name=" + name), clusters.stream()).toList();
  }

  Reply cancel(String name) {
    Reply reply = call(cancelling(name));
    return new Reply(reply.succeeded() && !reply.text().contains("error:"), reply.text());
  }

  /** The queue as it was at that time or later. {@code --all} includes hidden partitions. */
  synchronized Queue queueSince(long time) {
    if (latest.askedAt() <= time) {
      long now = System.currentTimeMillis();
      Reply reply =
          call(
              Stream.concat(
                      Stream.of(
                          "squeue",
                          "--me",
                          "--all",
                          "--states=all",
                          "--noheader",
                          "--format=%T %j"),
                      clusters.stream())
                  .toList());
      Map<String, String> states = new HashMap<>();
      // In a federation, the copies of a job that lost the race to start are listed as revoked.
      reply
          .text()
          .lines()
          .map(line -> line.strip().split(" ", 2))
          .filter(job -> job.length == 2 && !job[0].equals("REVOKED"))
          .forEach(job -> states.put(job[1], job[0]));
      // With several clusters, squeue succeeds even if one of them did not answer.
      boolean whole =
          reply.succeeded()
              && reply
                  .text()
                  .lines()
                  .noneMatch(
                      line ->
                          line.startsWith("slurm_load_jobs error")
                              || (line.startsWith("squeue: error")
                                  && PASSING.matcher(line).find()));
      latest = new Queue(new Reply(whole, reply.text()), states, now);
    }
    return latest;
  }

  private static Reply call(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> IGNORED_VARIABLES.matcher(name).matches());
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      String text = TextFiles.decode(process.getInputStream().readAllBytes()).strip();
      return new Reply(process.onExit().join().exitValue() == 0, text);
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
