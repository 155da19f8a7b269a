package org.dgpnodes.steps;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgpnodes.acquire.Choice;
import org.dgpnodes.core.Columns;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.study.RunColumns;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** The runs that a study hands out, in the form of Acquire's result. */
final class HandedRuns {
  private HandedRuns() {}

  /**
   * A point may have been rounded since it was chosen, or been chosen in an earlier sitting. With a
   * table of candidates it shows as its row, and otherwise as a further candidate.
   *
   * @param choice null if none was made in this round
   */
  static Acquire.Result of(
      List<Point> points,
      Acquire.@Nullable Result choice,
      @Nullable Table candidates,
      RunColumns columns) {
    InputSpace space = columns.space();
    double[][] handed = PointsTable.read(columns.inputs(points), space);
    if (choice != null && Arrays.deepEquals(choice.choice().points(), handed)) {
      return choice;
    }
    double[] pickScores =
        choice != null && choice.choice().picks().length == points.size()
            ? choice.choice().pickScores()
            : Columns.filled(points.size(), Double.NaN);
    Choice picked;
    if (candidates != null) {
      double[][] listed = PointsTable.read(candidates, space);
      int[] rows = rows(space.code(handed), space.code(listed));
      picked =
          new Choice(
              listed,
              choice == null
                  ? Columns.filled(candidates.rows(), Double.NaN)
                  : choice.choice().scores(),
              rows,
              Arrays.copyOf(pickScores, rows.length));
    } else if (choice != null) {
      double[] scores = choice.choice().scores();
      picked =
          new Choice(
              Columns.join(choice.choice().candidates(), handed),
              DoubleStream.concat(Arrays.stream(scores), Arrays.stream(pickScores)).toArray(),
              IntStream.range(scores.length, scores.length + points.size()).toArray(),
              pickScores);
    } else {
      picked =
          new Choice(handed, pickScores, IntStream.range(0, points.size()).toArray(), pickScores);
    }
    Table table = candidates == null ? space.table(picked.candidates()) : candidates;
    return new Acquire.Result(
        table,
        picked,
        Acquire.appended(table.headings()).name(),
        choice == null ? List.of() : choice.pictures());
  }

  /** For each point, the nearest candidate that no point before it has taken. */
  private static int[] rows(double[][] points, double[][] candidates) {
    Set<Integer> taken = new LinkedHashSet<>();
    for (int i = 0; i < points[0].length; i++) {
      int point = i;
      IntStream.range(0, candidates[0].length)
          .boxed()
          .filter(row -> !taken.contains(row))
          .min(
              Comparator.comparingDouble(
                  row -> Columns.squaredDistance(candidates, row, points, point)))
          .ifPresent(taken::add);
    }
    return taken.stream().mapToInt(Integer::intValue).toArray();
  }
}
