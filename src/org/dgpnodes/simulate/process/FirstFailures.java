package org.dgpnodes.simulate.process;

import java.util.List;
import java.util.function.Consumer;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.process.RunArchive.Finished;
import org.dgpnodes.simulate.process.RunFolder.Verdict;

/**
 * Judges the failures that come before the program has worked anywhere. Either the set-up is wrong,
 * or the program works in only a part of the box. The first calls for an early stop, and the second
 * for new points, so after a stop the failures stay in doubt and the study goes on elsewhere.
 */
final class FirstFailures {
  /** After this many, the user should look at the program's error. */
  private static final int FEW = 5;

  /** If a tenth of the box works, this many random points all miss it with a chance of 4%. */
  private static final int MANY = 30;

  private final RunArchive archive;
  private final Progress progress;
  private final Consumer<Request> makeAgain;

  /** {@code makeAgain} makes another attempt at a finished run. */
  FirstFailures(RunArchive archive, Progress progress, Consumer<Request> makeAgain) {
    this.archive = archive;
    this.progress = progress;
    this.makeAgain = makeAgain;
  }

  /** Whether it is time to stop. Failures that the user has seen before get more patience. */
  boolean hopeless() {
    List<Failure> seen = failed(Verdict.DOUBT).stream().map(Finished::failure).toList();
    List<Failure> fresh = failed(Verdict.OPEN).stream().map(Finished::failure).toList();
    boolean patient =
        fresh.stream()
            .allMatch(each -> each.numerical() || seen.stream().anyMatch(each::resembles));
    if (patient && fresh.size() == FEW) {
      progress.warn(
          "No run has worked yet. For the last, "
              + fresh.get(FEW - 1).reason()
              + ". In case the program works in only a part of the bounds, up to "
              + (MANY - FEW)
              + " more points are tried.");
    }
    return fresh.size() >= (patient ? MANY : FEW);
  }

  /** Marks the failures so far, and returns the message with which the study stops. */
  String giveUp() {
    List<Finished> all = archive.finished();
    List<Finished> fresh = failed(Verdict.OPEN);
    fresh.forEach(this::setAside);
    Finished example = fresh.isEmpty() ? all.get(all.size() - 1) : fresh.get(0);
    return "The first "
        + Numbers.count(all.size(), "run")
        + " all failed, so the study has stopped. In "
        + example.folder().path()
        + ", "
        + example.result().failure()
        + ".\nThe command was: "
        + example.folder().output().log(RunFolder.COMMAND)
        + (example.failure().pointsOutside()
            ? ""
            : "\n"
                + "If the program is set up rightly, and works in only a part of the bounds,"
                + " start the study again with runs left in its budget. It goes on with other"
                + " points.")
        + (example.failure().said().isEmpty()
            ? ""
            : "\nThe program said:\n" + example.failure().said());
  }

  /** Marks a failure on which the study stops. */
  void setAside(Finished run) {
    run.folder().judge(run.failure().pointsOutside() ? Verdict.RETRY : Verdict.DOUBT);
  }

  /**
   * Now that the program has worked, decides on the failures in doubt. They belong to their points
   * if they were numerical, or if the program has since failed in the same way.
   */
  void settle() {
    List<Finished> doubted = failed(Verdict.DOUBT);
    if (doubted.isEmpty()) {
      return;
    }
    Failure first = doubted.get(0).failure();
    if (first.numerical()
        || failed(Verdict.OPEN).stream().anyMatch(run -> run.failure().resembles(first))
        || !mended()) {
      doubted.forEach(run -> run.folder().judge(Verdict.POINT));
    }
  }

  /** Whether there are failures from before a stop, and none since. */
  boolean nothingNew() {
    return failed(Verdict.OPEN).isEmpty() && !failed(Verdict.DOUBT).isEmpty();
  }

  /** Makes one of the runs in doubt again. If it works now, the others are to be made again too. */
  boolean mended() {
    Finished probe = failed(Verdict.DOUBT).get(0);
    progress.note("Running a point that failed at first, to see whether the set-up was at fault.");
    probe.folder().judge(Verdict.RETRY);
    makeAgain.accept(probe.request());
    if (!archive.result(probe.folder()).anyResponse()) {
      probe.folder().judge(Verdict.DOUBT);
      return false;
    }
    failed(Verdict.DOUBT).forEach(run -> run.folder().judge(Verdict.RETRY));
    return true;
  }

  private List<Finished> failed(Verdict verdict) {
    return archive.finished().stream()
        .filter(run -> !run.result().anyResponse() && run.folder().verdict() == verdict)
        .toList();
  }
}
