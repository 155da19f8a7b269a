package org.dgpnodes.simulate.process;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.process.RunArchive.Finished;
import org.dgpnodes.simulate.process.RunFolder.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Tells failures that are due to their points from those that are due to an outage or the set-up.
 * The test is a control run: a point that worked before is run again. If that fails too, the study
 * pauses, and the failures since the last success are not held against their points.
 */
final class FailureWatch {
  /** If this many fail before any succeeds, the fault is in the set-up and not in the points. */
  private static final int HOPELESS = 5;

  /** This many failures in a row call for a control run, which so adds a third at most to them. */
  private static final int SUSPICIOUS = 3;

  /** Words that call for a control run at once. They never decide the matter themselves. */
  private static final Pattern SYMPTOM =
      Pattern.compile(
          "(?i)licen[cs]e.{0,40}(server|manager|check.?out|error|fail|denied|unavailable|expired|not"
              + " (found|available))|(no|cannot|could not|unable to|failed to)"
              + " .{0,30}licen[cs]e|flex(lm|net)|no space left|quota exceeded|connection"
              + " (refused|timed out)|stale file handle|could not be started|command not found");

  private final CommandSimulator simulator;
  private final RunArchive archive;
  private final Work work;
  private volatile @Nullable BadInputException pause;

  FailureWatch(CommandSimulator simulator, RunArchive archive, Work work) {
    this.simulator = simulator;
    this.archive = archive;
    this.work = work;
  }

  /** Waits for any control run that is under way, so that no run is started into an outage. */
  synchronized void checkNotPaused() {
    BadInputException reason = pause;
    if (reason != null) {
      throw reason;
    }
  }

  /**
   * Looks into a failure, and throws if the study must pause.
   *
   * @param afterOutage whether this run's last attempt fell in an outage, which may still be on
   * @return whether the failure looked like an outage that has passed since
   */
  synchronized boolean deservesAnotherAttempt(RunFolder run, boolean afterOutage) {
    excuseIfPaused(run);
    List<Finished> finished = archive.finished();
    List<RunFolder> suspects = unexplained(finished);
    if (finished.stream().noneMatch(each -> each.result().anyResponse())) {
      if (suspects.size() >= HOPELESS) {
        throw giveUp(suspects);
      }
      return false;
    }
    boolean symptom =
        SYMPTOM.matcher(archive.result(run).failure() + "\n" + run.output().said()).find();
    if (symptom || afterOutage || suspects.size() >= SUSPICIOUS) {
      checkStillWorks(run);
    }
    return symptom;
  }

  /** Makes a control run, and throws if that fails too. */
  synchronized void checkStillWorks(RunFolder failed) {
    excuseIfPaused(failed);
    List<Finished> finished = archive.finished();
    List<RunFolder> suspects = new ArrayList<>(unexplained(finished));
    if (!suspects.contains(failed)) {
      suspects.add(failed);
    }
    Finished known =
        finished.stream()
            .filter(each -> each.result().anyResponse())
            .reduce((older, newer) -> newer)
            .orElseThrow();
    work.progress()
        .note("Running a point that worked before, to see whether the program still works.");
    RunFolder control = new RunFolder(simulator.folder().resolve("control"));
    Optional<String> failure = controlRun(control, known.request().point());
    suspects.forEach(run -> run.judge(failure.isEmpty() ? Verdict.POINT : Verdict.OUTAGE));
    if (failure.isPresent()) {
      throw paused(
          "The study has paused, because the program now fails even at a point where it worked"
              + " before. In "
              + control.path()
              + ", "
              + failure.get()
              + ".\nWhen that is put right, start the study again. The "
              + Numbers.count(suspects.size(), "run")
              + " that failed meanwhile will be made again, at no cost to the budget.",
          control);
    }
  }

  /** A first batch that is too small to reach the usual count is hopeless if all of it failed. */
  synchronized void checkFirstBatch() {
    List<Finished> finished = archive.finished();
    if (finished.stream().noneMatch(each -> each.result().anyResponse())) {
      throw giveUp(finished.stream().map(Finished::folder).toList());
    }
  }

  private void excuseIfPaused(RunFolder run) {
    if (pause != null) {
      run.judge(Verdict.OUTAGE);
      checkNotPaused();
    }
  }

  private Optional<String> controlRun(RunFolder control, Point asked) {
    Program program = simulator.program();
    Point point = program.asWritten(asked);
    if (Files.exists(control.path())) {
      control.cancel();
      control.setAside();
    }
    control.prepare(program, point);
    simulator.launcher().complete(control, program, point, work);
    RunResult result = RunResult.of(control, program.reading(), "");
    return result.anyResponse() ? Optional.empty() : Optional.of(result.failure());
  }

  /** The failures since the last success that have not been put down to anything yet. */
  private static List<RunFolder> unexplained(List<Finished> finished) {
    int first = finished.size();
    while (first > 0 && !finished.get(first - 1).result().anyResponse()) {
      first--;
    }
    return finished.subList(first, finished.size()).stream()
        .map(Finished::folder)
        .filter(run -> run.verdict() == Verdict.OPEN)
        .toList();
  }

  private BadInputException giveUp(List<RunFolder> failed) {
    failed.forEach(run -> run.judge(Verdict.RETRY));
    RunFolder first = failed.get(0);
    return paused(
        "The first "
            + Numbers.count(failed.size(), "run")
            + " all failed, so the study has stopped. In "
            + first.path()
            + ", "
            + archive.result(first).failure()
            + ".\nThe command was: "
            + first.output().log(RunFolder.COMMAND),
        first);
  }

  private BadInputException paused(String message, RunFolder example) {
    String said = example.output().said();
    BadInputException reason =
        new BadInputException(message + (said.isEmpty() ? "" : "\nThe program said:\n" + said));
    pause = reason;
    return reason;
  }
}
