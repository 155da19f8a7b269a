package org.dgpnodes.testing;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/**
 * A formula y of a and b at each level of the fidelity "mesh", which is the first input. A run
 * takes five times as many seconds as one at the level before.
 */
public record Meshes(InputSpace space, List<DoubleBinaryOperator> levels) implements Simulator {
  public static final DoubleBinaryOperator FINE = (a, b) -> Math.sin(7 * a) * Math.cos(4 * b) + a;

  /** Its coarse level is off by a factor and a slope. */
  public static final Meshes LINEAR = of((a, b) -> 0.7 * FINE.applyAsDouble(a, b) - b + 2);

  public static Meshes of(DoubleBinaryOperator coarse) {
    return new Meshes(bounds("coarse|fine", "1|10"), List.of(coarse, FINE));
  }

  public static InputSpace bounds(String levels, String costs) {
    return BoundsTable.parse(
        "mesh,,,,," + levels + ",,,,fidelity,,,,,," + costs + "\na,0,1\nb,0,1");
  }

  /** So many runs at each level, of which none shares its point with another. */
  public Table runs(int... counts) {
    double[][] points = new double[3][0];
    for (int level = 0; level < counts.length; level++) {
      if (counts[level] > 0) {
        double[][] own = SpaceFilling.MAXIMIN.sample(counts[level], 2, Seeds.stream(level, "runs"));
        points =
            Columns.join(
                points, new double[][] {Columns.filled(counts[level], level), own[0], own[1]});
      }
    }
    double[] values =
        Arrays.stream(Columns.transpose(points, points[0].length))
            .mapToDouble(x -> levels.get((int) x[0]).applyAsDouble(x[1], x[2]))
            .toArray();
    return space.table(points).overlay(Table.ofNumbers(List.of("y"), new double[][] {values}));
  }

  /** A quick fit. */
  public Surrogate fit(Table runs, Work work) {
    return Fit.run(runs, space, Samples.settings("iterations=30", "chains=2"), work);
  }

  /** Runs at the last level, without a column for the mesh. */
  public static Table tests() {
    double[][] points = Samples.uniform(2, 60, 5);
    return Table.ofNumbers(
        List.of("a", "b", "y"),
        new double[][] {
          points[0],
          points[1],
          IntStream.range(0, 60)
              .mapToDouble(i -> FINE.applyAsDouble(points[0][i], points[1][i]))
              .toArray()
        });
  }

  @Override
  public List<String> inputs() {
    return space.names();
  }

  @Override
  public List<String> responses() {
    return List.of("y");
  }

  @Override
  public List<Outcome> run(List<Point> points, int runsSoFar, Work work) {
    return points.stream()
        .map(
            point -> {
              int level = space.inputs().get(0).level(point.get("mesh").text());
              double y = levels.get(level).applyAsDouble(point.number("a"), point.number("b"));
              return new Outcome(point, new double[] {y}, "", Math.pow(5, level));
            })
        .toList();
  }

  @Override
  public String identity() {
    return "a formula at several levels";
  }
}
