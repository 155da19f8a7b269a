package org.dgpnodes.simulate.process;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.dgpnodes.core.FolderLock;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Session;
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

  CommandSession(CommandSimulator simulator, Work work) {
    this.simulator = simulator;
    this.work = work;
    program = simulator.program();
    lock = FolderLock.acquire(simulator.folder());
    try {
      archive = new RunArchive(simulator.folder(), program);
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
    failures = new FailureWatch(simulator, archive, work);
    readings = new ReadingWatch(simulator, archive, work.progress());
  }

  @Override
  public List<Outcome> run(List<Request> batch) {
    AtomicInteger done = new AtomicInteger();
    List<Outcome> outcomes =
        work.withThreads(simulator.policy().parallel())
            .map(
                batch.size(),
                i -> {
                  Outcome outcome = runOne(batch.get(i));
                  work.progress()
                      .advance(
                          done.incrementAndGet() / (double) batch.size(), "Running the simulator");
                  return outcome;
                });
    if (!batch.isEmpty() && batch.get(0).runsSoFar() == 0) {
      failures.checkFirstBatch();
    }
    return outcomes;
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
        return result.outcome(point);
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
      readings.check();
    }
    return result.outcome(point);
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
        simulator.launcher().complete(run, program, point, work);
        shared.checkUnchanged(run);
      }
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
                    run.result().outcome(program.asWritten(run.request().point())),
                    !run.result().anyResponse() && run.folder().verdict().due(),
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
