package org.dgpnodes.simulate.process;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Session;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.table.Table;

/**
 * Runs the user's program, each run in its own folder under {@code folder}. A run that is already
 * there is never made again, so a killed study resumes by asking for the same points.
 *
 * @param remarks see {@link Simulator#remarks}
 */
public record CommandSimulator(
    Program program, Launcher launcher, Path folder, Policy policy, List<String> remarks)
    implements Simulator {

  /**
   * How the runs are made.
   *
   * @param parallel how many are under way at once
   * @param retries how often one that fails is tried again straight away
   * @param retryFailed whether runs that failed in an earlier session are made again
   */
  public record Policy(int parallel, int retries, boolean retryFailed) {}

  @Override
  public List<String> inputs() {
    return program.inputs();
  }

  @Override
  public List<String> responses() {
    return program.reading().responses();
  }

  @Override
  public List<String> curves() {
    return program.reading().curves();
  }

  @Override
  public void checkLevels(Map<String, List<String>> levelsByInput) {
    program.checkLevels(levelsByInput);
  }

  @Override
  public Point asRun(Point asked) {
    return program.asWritten(asked);
  }

  @Override
  public String identity() {
    return program.identity().facts().toString();
  }

  @Override
  public Map<String, String> readings() {
    return program.reading().signatures();
  }

  @Override
  public Session open(Work work) {
    return new CommandSession(this, work);
  }

  @Override
  public List<Outcome> run(List<Point> points, int runsSoFar, Work work) {
    points.forEach(program::check);
    if (runsSoFar == 0) {
      remarks.forEach(work.progress()::warn);
    }
    try (Session session = open(work)) {
      List<Request> batch = Request.batch(points, inputs(), runsSoFar);
      if (policy.retryFailed()) {
        batch.forEach(session::retry);
      }
      List<Outcome> outcomes = session.run(batch);
      if (runsSoFar == 0) {
        session.checkHasWorked();
      }
      // A later run may have shown that the set-up was at fault in the first ones.
      boolean due =
          IntStream.range(0, batch.size())
              .anyMatch(i -> !outcomes.get(i).anyResponse() && session.due(batch.get(i)));
      return due ? session.run(batch) : outcomes;
    }
  }

  /** Runs the first row of a table in a folder of its own, apart from the study's runs. */
  public Trial tryOnce(Table points, Work work) {
    Point asked = Point.rows(points, inputs()).get(0);
    program.check(asked);
    Point point = program.asWritten(asked);
    RunFolder run = new RunFolder(folder.resolve("trial"));
    if (Files.exists(run.path())) {
      run.setAside();
    }
    run.prepare(program, point);
    launcher.complete(run, program, point, work);
    SharedFiles.checkNoneHidesTheRunsOwn(program, run);
    return Trial.of(run, program, point, remarks);
  }
}
