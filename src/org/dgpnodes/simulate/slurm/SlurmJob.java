package org.dgpnodes.simulate.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.process.Launcher;
import org.dgpnodes.simulate.process.RunFolder;
import org.dgpnodes.simulate.process.Supervisor;

/**
 * Sees one run through Slurm. The job's name is saved in the run's folder before it is submitted,
 * so a resumed study finds its job even if it was killed before sbatch answered, and by whatever
 * path it now reaches the folder.
 */
final class SlurmJob {
  private static final String NAME = ".job";
  private static final String PLACE = ".job-folder";
  private static final String ABSENT = "";

  /** The states in the squeue manual that a job never leaves. In any other, it is still alive. */
  private static final Set<String> FINAL =
      Set.of(
          ABSENT,
          "BOOT_FAIL",
          "CANCELLED",
          "COMPLETED",
          "DEADLINE",
          "FAILED",
          "NODE_FAIL",
          "OUT_OF_MEMORY",
          "PREEMPTED",
          "TIMEOUT");

  /** The job asked for more than it was given, which depends on its point. */
  private static final Set<String> OWN_FAULT = Set.of("OUT_OF_MEMORY", "TIMEOUT");

  private static final Set<String> BAD_LUCK = Set.of("BOOT_FAIL", "NODE_FAIL", "PREEMPTED");

  private static final int MOST_SUBMISSIONS = 20;
  private static final long FIRST_POLL_MILLIS = 2_000;
  private static final long LONGEST_POLL_MILLIS = 30_000;

  /** NFS keeps stale listings for a minute by default, and a busy server can add to that. */
  private static final long DISK_LAG_MILLIS = 600_000;

  /** Sites have errors of their own, so even one that we do not know is given this long to pass. */
  private static final long UNKNOWN_ERROR_MILLIS = 600_000;

  private static final int CANCEL_ATTEMPTS = 3;

  private final SlurmClient client;
  private final RunFolder folder;
  private final String script;
  private final Work work;
  private String name;
  private boolean warned;

  SlurmJob(SlurmClient client, RunFolder folder, String script, Work work) {
    this.client = client;
    this.folder = folder;
    this.script = script;
    this.work = work;
    name = folder.output().log(NAME);
    if (name.isEmpty() && Files.exists(folder.file(Supervisor.LAUNCH))) {
      // Release 1.0 derived the name from the path.
      String attempt = folder.path().toAbsolutePath().normalize() + " " + folder.earlierAttempts();
      name = "dgp-" + Identity.digest(attempt);
    }
  }

  /**
   * Whether the job was submitted from another folder that still has it, of which this one is a
   * copy.
   */
  private boolean isCopy() {
    String place = folder.output().log(PLACE);
    try {
      return !place.isEmpty()
          && new RunFolder(Path.of(place)).output().log(NAME).equals(name)
          && !Files.isSameFile(Path.of(place), folder.path());
    } catch (IOException e) {
      throw BadInputException.cannot("read", Path.of(place), e);
    }
  }

  void complete() {
    name = !name.isEmpty() && isCopy() ? "" : name;
    String found = name.isEmpty() ? ABSENT : state(System.currentTimeMillis());
    if (found.equals("COMPLETING")) {
      // A job that the last session cancelled must be gone before another uses its folder.
      found = awaitEnd();
    }
    boolean submitted =
        !FINAL.contains(found) || OWN_FAULT.contains(found) || found.equals("COMPLETED");
    for (int submissions = 0; !ended(); submissions++) {
      if (!submitted) {
        submit();
      }
      submitted = false;
      String state = settled(awaitEnd());
      if (OWN_FAULT.contains(state) && !ended()) {
        folder.end(
            ("Slurm ended the job with the state "
                    + state
                    + ". "
                    + folder.output().log(RunFolder.SLURM_LOG))
                .strip());
      } else if (BAD_LUCK.contains(state) && submissions < MOST_SUBMISSIONS) {
        work.progress()
            .note(
                "The job for "
                    + folder.path()
                    + " ended as "
                    + state
                    + ", and is submitted again.");
      } else if (!ended()) {
        AtomicFiles.write(folder.file(NAME), newName());
        throw new BadInputException(
            "The Slurm job for "
                + folder.path()
                + " ended "
                + (state.isEmpty() ? "" : "as " + state + " ")
                + "and left no result. The nodes must share that folder. Start the study again to"
                + " submit the job anew. "
                + folder.output().log(RunFolder.SLURM_LOG));
      }
    }
    if (!await(() -> SlurmScript.outputArrived(folder), DISK_LAG_MILLIS)) {
      throw new BadInputException(
          "The output in "
              + folder.path()
              + " is still shorter than the job wrote it. Check the shared disk, and start the"
              + " study again.");
    }
  }

  /**
   * The state once a lagging disk has had its time. A job that Slurm has forgotten may yet show in
   * its log how it ended.
   */
  private String settled(String state) {
    if (!state.equals("COMPLETED") && !state.equals(ABSENT)) {
      return state;
    }
    await(
        () -> ended() || (state.equals(ABSENT) && !SlurmScript.stateInLog(folder).isEmpty()),
        DISK_LAG_MILLIS);
    return ended() || !state.equals(ABSENT) ? state : SlurmScript.stateInLog(folder);
  }

  /** Waits out a submit limit or a controller that is down. Any other refusal is final. */
  private void submit() {
    name = newName();
    AtomicFiles.delete(folder.file(RunFolder.SLURM_LOG));
    AtomicFiles.write(folder.file(PLACE), folder.path().toAbsolutePath().toString());
    AtomicFiles.write(folder.file(NAME), name);
    AtomicFiles.write(folder.file(Supervisor.LAUNCH), script);
    for (long pause = FIRST_POLL_MILLIS; ; pause = longer(pause)) {
      SlurmClient.Reply reply = client.submit(folder.path(), name);
      if (reply.succeeded()) {
        return;
      }
      waitOrGiveUp(reply, false, "Slurm refused the job: ");
      long refused = System.currentTimeMillis();
      await(() -> false, pause);
      // A submission whose answer was lost may have been accepted all the same.
      if (!state(refused).equals(ABSENT) || ended()) {
        return;
      }
    }
  }

  /**
   * Returns the job's final state. A job that is about to be requeued can look final for a moment,
   * so the state has to be seen twice.
   */
  private String awaitEnd() {
    boolean lookedFinal = false;
    for (long pause = FIRST_POLL_MILLIS;
        ;
        pause = lookedFinal ? FIRST_POLL_MILLIS : longer(pause)) {
      long since = System.currentTimeMillis();
      if (await(this::ended, pause)) {
        return "COMPLETED";
      }
      String state = state(since);
      if (FINAL.contains(state) && lookedFinal) {
        return state;
      }
      lookedFinal = FINAL.contains(state);
    }
  }

  /** A controller that does not answer says nothing about the job, so we ask until it does. */
  private String state(long since) {
    SlurmClient.Queue queue = client.queueSince(since);
    long patience = System.currentTimeMillis() + UNKNOWN_ERROR_MILLIS;
    for (long pause = FIRST_POLL_MILLIS; !queue.reply().succeeded(); pause = longer(pause)) {
      waitOrGiveUp(
          queue.reply(),
          System.currentTimeMillis() < patience,
          "Slurm's squeue has failed for ten minutes. The jobs go on, and the study finds them when"
              + " it is started again. It said: ");
      if (await(this::ended, pause)) {
        return "COMPLETED";
      }
      queue = client.queueSince(queue.askedAt());
    }
    String state = queue.states().getOrDefault(name, ABSENT);
    return state.equals(ABSENT) ? SlurmScript.stateInLog(folder) : state;
  }

  private void waitOrGiveUp(SlurmClient.Reply reply, boolean patient, String refusal) {
    if (!patient && !reply.mayPass()) {
      throw new BadInputException(refusal + reply.text());
    }
    if (!warned) {
      work.progress().warn("Waiting for Slurm, which said: " + reply.text());
      warned = true;
    }
  }

  /** Listing the folder makes an NFS client ask the server afresh. */
  private boolean ended() {
    folder.output().files();
    return folder.ended();
  }

  /** Waits until the condition holds or the time is up, and cancels the job with the work. */
  private boolean await(BooleanSupplier condition, long millis) {
    long end = System.currentTimeMillis() + millis;
    while (!condition.getAsBoolean()) {
      if (System.currentTimeMillis() >= end) {
        return false;
      }
      if (Launcher.cancelledDuringPause(work, 250)) {
        folder.cancel();
        cancel();
        throw new CancelledException();
      }
    }
    return true;
  }

  private void cancel() {
    SlurmClient.Reply reply = client.cancel(name);
    for (int attempt = 1; attempt < CANCEL_ATTEMPTS && !reply.succeeded(); attempt++) {
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      reply = client.cancel(name);
    }
    if (!reply.succeeded()) {
      work.progress()
          .warn(
              "The job for "
                  + folder.path()
                  + " could not be cancelled, and may still be running. To end it, run: "
                  + String.join(" ", client.cancelling(name))
                  + "\nSlurm said: "
                  + reply.text());
    }
  }

  private static String newName() {
    return "dgp-" + UUID.randomUUID();
  }

  private static long longer(long pause) {
    return Math.min(LONGEST_POLL_MILLIS, pause * 3 / 2);
  }
}
