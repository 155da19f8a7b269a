package org.dgpnodes.testing;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Loop;
import org.dgpnodes.study.RunColumns;
import org.dgpnodes.study.Study;
import org.dgpnodes.study.StudyLoop;
import org.dgpnodes.study.StudySpec;
import org.dgpnodes.study.StudyState;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** The shipped loop in memory and on one thread, for formulas with any number of responses. */
public record FormulaStudy(
    InputSpace space, List<String> responses, UnaryOperator<double[][]> function)
    implements Simulator {
  private static final Work WORK = Work.silent().withThreads(1);

  /** The last model of a study that starts from this design. */
  public Surrogate loop(double[][] design, int budget, Settings settings) {
    return loop(runs(design), null, budget, settings);
  }

  /** The same for a study that goes on from a model. */
  public Surrogate after(Surrogate model, int budget, Settings settings) {
    return loop(model.runs().table(space), model, budget, settings);
  }

  public Table runs(double[][] points) {
    return space.table(points).overlay(Table.ofNumbers(responses, function.apply(points)));
  }

  private Surrogate loop(Table runs, @Nullable Surrogate model, int budget, Settings settings) {
    StudySpec spec =
        Learn.spec(
            new Study(space, responses, this, null, null, runs, null),
            settings.with(Learn.START, runs.rows()).with(Loop.RUNS, budget));
    return StudyLoop.inMemory(new StudyState(spec, model, WORK), each -> {}, WORK);
  }

  @Override
  public List<String> inputs() {
    return space.names();
  }

  @Override
  public List<Outcome> run(List<Point> points, int runsSoFar, Work work) {
    double[][] values =
        function.apply(PointsTable.read(new RunColumns(space, responses).inputs(points), space));
    return IntStream.range(0, points.size())
        .mapToObj(i -> new Outcome(points.get(i), Columns.point(values, i), ""))
        .toList();
  }

  @Override
  public String identity() {
    return "formulas for " + responses;
  }
}
