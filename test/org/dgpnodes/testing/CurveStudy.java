package org.dgpnodes.testing;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.space.InitialDesign;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.study.Study;
import org.dgpnodes.study.StudyLoop;
import org.dgpnodes.study.StudyState;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** A formula whose one response is the curve v, and the shipped loop on it, in memory. */
public record CurveStudy(InputSpace space, Function<double[], Curve> function)
    implements Simulator {
  private static final Work WORK = Work.silent().withThreads(1);

  /** The runs of a space-filling design. */
  public Table runs(int count, long seed) {
    return runs(InitialDesign.of(space, SpaceFilling.MAXIMIN, count, seed, Progress.SILENT));
  }

  public Table runs(double[][] points) {
    List<Curve> curves =
        IntStream.range(0, points[0].length)
            .mapToObj(i -> function.apply(Columns.point(points, i)))
            .toList();
    return space.table(points).overlay(Table.of(List.of(CurveColumns.column("v", curves))));
  }

  /** The last model of a study, which calibrates to any measurements. */
  public Surrogate loop(Settings settings, @Nullable Table measured) {
    Study plain = new Study(space, responses(), this, null, null);
    Study study =
        measured == null
            ? plain
            : plain.calibratedTo(
                Calibrate.evidence(measured, plain.schema(), settings, Progress.SILENT));
    return StudyLoop.inMemory(new StudyState(Learn.spec(study, settings), WORK), each -> {}, WORK);
  }

  @Override
  public List<String> inputs() {
    return space.names();
  }

  @Override
  public List<String> responses() {
    return List.of("v");
  }

  @Override
  public List<String> curves() {
    return responses();
  }

  @Override
  public List<Outcome> run(List<Point> points, int runsSoFar, Work work) {
    return points.stream()
        .map(
            point -> {
              Curve curve = function.apply(inputs().stream().mapToDouble(point::number).toArray());
              return new Outcome(point, new double[] {curve.signature()}, "").with(only -> curve);
            })
        .toList();
  }

  @Override
  public String identity() {
    return "a formula for a curve";
  }
}
