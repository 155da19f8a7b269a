package org.dgpnodes.simulate.process;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import org.dgpnodes.core.FolderLock;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Session;
import org.dgpnodes.simulate.Session.Stored;
import org.dgpnodes.simulate.process.RunArchive.Finished;
import org.dgpnodes.simulate.process.RunFolder.Verdict;

/** Makes the runs of a {@link CommandSimulator}, and holds the lock on their folder meanwhile. */
final class CommandSession implements Session {
  private final CommandSimulator simulator;
  private final Program program;
  private final Work work;
  private final FolderLock lock;
  private final RunArchive archive;
  private final FailureWatch failures;
  private final ReadingWatch readings;
  private final NamedFiles files;

  CommandSession(CommandSimulator simulator, Work work) {
    this.simulator = simulator;
    this.work = work;
    program = simulator.program();
    lock = FolderLock.acquire(simulator.folder());
    try {
      archive = new RunArchive(simulator.folder(), program);
      files = new NamedFiles(simulator.folder(), program);
      files
          .edits()
          .forEach(
              (name, runs) ->
                  work.progress()
                      .note(
                          "The file "
                              + name
                              + " was edited after the program's first "
                              + Numbers.count(runs, "run")
                              + ". If that changed the results, exclude those."));
      checkFiles();
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
    failures = new FailureWatch(simulator, archive, work, this::makeAgain);
    readings = new ReadingWatch(simulator, archive, work.progress());
  }

  @Override
  public List<Outcome> run(List<Request> batch) {
    return run(batch, (outcome, index) -> {});
  }

  @Override
  public List<Outcome> run(List<Request> batch, ObjIntConsumer<Outcome> early) {
    AtomicInteger done = new AtomicInteger();
    return work.withThreads(simulator.policy().parallel())
        .map(
            batch.size(),
            i -> {
              Outcome outcome = runOne(batch.get(i));
              early.accept(outcome, i);
              work.progress()
                  .advance(done.incrementAndGet() / (double) batch.size(), "Running the simulator");
              return outcome;
            });
  }

  @Override
  public Outcome runOne(Request asked) {
    Request request = asked.only(program.inputs());
    program.check(request.point());
    Point point = program.asWritten(request.point());
    RunFolder run = archive.folderFor(request);
    Verdict earlier = run.verdict();
    if (run.hasResult()) {
      RunResult result = archive.result(run);
      if (result.anyResponse() || !earlier.due()) {
        readings.checkUnits(run);
        return result.outcome(point, run, program.reading());
      }
      archive.restart(request);
    }
    failures.checkNotPaused();
    RunResult result = attempt(request, point);
    if (!result.anyResponse() && failures.deservesAnotherAttempt(run, earlier == Verdict.OUTAGE)) {
      run.judge(Verdict.RETRY);
      archive.restart(request);
      result = attempt(request, point);
      if (!result.anyResponse()) {
        failures.checkStillWorks(run);
      }
    }
    if (result.anyResponse()) {
      failures.worked();
      readings.checkUnits(run);
      readings.check();
    }
    return result.outcome(point, run, program.reading());
  }

  private void makeAgain(Request request) {
    archive.restart(request);
    attempt(request, program.asWritten(request.point()));
  }

  /** An edit before the program has ever worked is a mend, so the failures are made again. */
  private void checkFiles() {
    for (Path file : files.edited()) {
      List<Finished> finished = archive.finished();
      if (archive.hasWorked()) {
        files.recordEdit(file, finished.size());
        work.progress()
            .warn(
                "The file "
                    + file
                    + ", which the command names, has changed since the last of "
                    + Numbers.count(finished.size(), "run")
                    + " was made. If that changes the results, the model takes the difference for"
                    + " noise. Then undo the change, exclude the earlier runs, or choose a new"
                    + " folder.");
      } else {
        finished.forEach(run -> run.folder().judge(Verdict.RETRY));
      }
    }
  }

  /** Runs the program, or reattaches to it, with as many retries as the user allows. */
  private RunResult attempt(Request request, Point point) {
    RunFolder run = archive.folderFor(request);
    while (true) {
      run.prepare(program, point);
      if (!run.ended()) {
        SharedFiles shared =
            new SharedFiles(
                simulator.policy().parallel() > 1 ? program.locatedArguments() : List.of());
        checkFiles();
        files.beforeRun();
        simulator.launcher().complete(run, program, point, work);
        files.afterRun();
        shared.checkUnchanged(run);
      }
      SharedFiles.checkNoneHidesTheRunsOwn(program, run);
      RunResult result = archive.result(run);
      if (result.failure().isEmpty() || run.retriesUsed() >= simulator.policy().retries()) {
        return result;
      }
      archive.restart(request);
    }
  }

  @Override
  public List<Stored> stored() {
    return archive.finished().stream()
        .map(
            run ->
                new Stored(
                    run.request(),
                    run.result()
                        .outcome(
                            program.asWritten(run.request().point()),
                            run.folder(),
                            program.reading()),
                    List.copyOf(run.result().values().values())))
        .toList();
  }

  @Override
  public boolean begun(Request request) {
    return archive
        .find(request.only(program.inputs()))
        .filter(
            run -> !run.verdict().due() || (run.hasResult() && archive.result(run).anyResponse()))
        .isPresent();
  }

  @Override
  public boolean due(Request failed) {
    return archive
        .find(failed.only(program.inputs()))
        .filter(run -> !run.hasResult() || run.verdict().due() || archive.result(run).anyResponse())
        .isPresent();
  }

  @Override
  public void checkHasWorked() {
    failures.checkHasWorked();
  }

  @Override
  public void retry(Request request) {
    archive
        .find(request.only(program.inputs()))
        .filter(run -> run.hasResult() && !archive.result(run).anyResponse())
        .ifPresent(run -> run.judge(Verdict.RETRY));
  }

  @Override
  public void close() {
    lock.close();
  }
}
