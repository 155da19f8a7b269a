package org.dgpnodes.simulate.process;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.process.RunArchive.Finished;
import org.dgpnodes.simulate.process.RunFolder.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Tells failures that are due to their points from those that are due to an outage or the set-up.
 * The test is a control run: a point that worked before is run again. If that fails too, the study
 * pauses, and the failures since the last success are not held against their points.
 */
final class FailureWatch {
  /** This many failures in a row call for a control run, which so adds a third at most to them. */
  private static final int SUSPICIOUS = 3;

  private final CommandSimulator simulator;
  private final RunArchive archive;
  private final Work work;
  private final FirstFailures first;
  private boolean settled;
  private volatile @Nullable BadInputException pause;

  FailureWatch(
      CommandSimulator simulator, RunArchive archive, Work work, Consumer<Request> makeAgain) {
    this.simulator = simulator;
    this.archive = archive;
    this.work = work;
    first = new FirstFailures(archive, work.progress(), makeAgain);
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
    if (!archive.hasWorked()) {
      if (first.hopeless()) {
        throw paused(first.giveUp());
      }
      return false;
    }
    List<Finished> finished = archive.finished();
    Failure failure = new Failure(archive.result(run).failure(), run.output().said());
    if (failure.numerical() && !afterOutage && belongedToAPoint(failure, finished)) {
      run.judge(Verdict.POINT);
    } else if (failure.pointsOutside()
        || afterOutage
        || unexplained(finished).size() >= SUSPICIOUS) {
      checkStillWorks(run);
    }
    return failure.pointsOutside();
  }

  /** A solver that fails to converge as it did before needs no further control run. */
  private static boolean belongedToAPoint(Failure failure, List<Finished> finished) {
    return finished.stream()
        .anyMatch(
            run ->
                !run.result().anyResponse()
                    && run.folder().verdict() == Verdict.POINT
                    && run.failure().resembles(failure));
  }

  /** Takes note that a run has given a response. */
  synchronized void worked() {
    if (!settled) {
      settled = true;
      first.settle();
    }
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
      String said = control.output().said();
      throw paused(
          "The study has paused, because the program now fails even at a point where it worked"
              + " before. In "
              + control.path()
              + ", "
              + failure.get()
              + ".\nWhen that is put right, start the study again. The "
              + Numbers.count(suspects.size(), "run")
              + " that failed meanwhile will be made again, at no cost to the budget."
              + (said.isEmpty() ? "" : "\nThe program said:\n" + said));
    }
  }

  /** With no other point left to try, one that failed before a stop shows if all is mended. */
  synchronized void checkHasWorked() {
    if (!archive.finished().isEmpty()
        && !archive.hasWorked()
        && !(first.nothingNew() && first.mended())) {
      throw paused(first.giveUp());
    }
  }

  private void excuseIfPaused(RunFolder run) {
    if (pause != null) {
      if (archive.hasWorked()) {
        run.judge(Verdict.OUTAGE);
      } else {
        archive.finished().stream()
            .filter(each -> each.folder().equals(run))
            .forEach(first::setAside);
      }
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

  private BadInputException paused(String message) {
    BadInputException reason = new BadInputException(message);
    pause = reason;
    return reason;
  }
}
