package org.dgpnodes.space;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Table;

/** Reads points from a table, by the names of the inputs. */
public final class PointsTable {
  private PointsTable() {}

  /** Every value must be there, and be one that its input can code. */
  public static double[][] read(Table table, InputSpace space) {
    double[][] points = withGaps(table, space);
    for (int row = 0; row < table.rows(); row++) {
      for (int j = 0; j < points.length; j++) {
        Input input = space.inputs().get(j);
        double value = points[j][row];
        if (!(Math.abs(input.code(value)) < 1e50)) {
          throw table.problem(row, input.name(), fault(input, value));
        }
      }
    }
    return points;
  }

  /** The same, but with NaN where a value is missing. An unseen level is still an error. */
  public static double[][] withGaps(Table table, InputSpace space) {
    space.fidelity().ifPresent(own -> own.requireIn(table));
    return space.inputs().stream()
        .map(input -> input.categorical() ? levels(table, input) : numbers(table, input.name()))
        .toArray(double[][]::new);
  }

  private static String fault(Input input, double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "the value is missing" : "the value is infinite";
    }
    return input.logarithmic()
        ? "a log scale needs a value above 0"
        : "the value is absurdly far outside the bounds";
  }

  /** A model that was given 0 and 1 also takes false and true. */
  private static double[] numbers(Table table, String name) {
    if (table.column(name) instanceof Column.Text text
        && text.values().stream().allMatch(cell -> cell.matches("(?i)true|false|"))) {
      return text.values().stream()
          .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Boolean.parseBoolean(cell) ? 1 : 0)
          .toArray();
    }
    return table.numbers(name);
  }

  private static double[] levels(Table table, Input input) {
    Column column = table.column(input.name());
    Map<String, Integer> known = new HashMap<>();
    double[] values = new double[table.rows()];
    for (int row = 0; row < values.length; row++) {
      String cell = column.text(row);
      int level = known.computeIfAbsent(cell, input::level);
      if (level < 0 && !cell.isBlank()) {
        throw table.problem(
            row,
            input.name(),
            "'"
                + cell
                + "' is not one of the levels "
                + String.join(", ", input.levels())
                + ". To use a new level, add it to the bounds, and fit again with some runs of it");
      }
      values[row] = level < 0 ? Double.NaN : level;
    }
    return values;
  }

  /**
   * A table of points that are to be predicted or scored, which need not name the level of a
   * fidelity.
   */
  public static Table withLevel(Table points, InputSpace space) {
    return space.fidelity().map(own -> own.completed(points)).orElse(points);
  }

  /** Warns of coarse points, whose predictions are those of the last level all the same. */
  public static void warnOfLevels(
      Table table, InputSpace space, double[][] points, Progress progress) {
    space
        .fidelity()
        .ifPresent(
            own ->
                warn(
                    table,
                    row -> points[own.place()][row] < own.last(),
                    "'" + own.input().name() + "' is at a coarser level",
                    "What is predicted there is a run with " + own.describe(own.last()) + ".",
                    progress));
  }

  /** Warns of points outside the bounds or the rules. */
  public static void warnOutside(
      Table table, InputSpace space, double[][] points, String consequence, Progress progress) {
    for (int j = 0; j < points.length; j++) {
      Input input = space.inputs().get(j);
      double[] values = points[j];
      warn(
          table,
          row -> !input.contains(values[row]),
          "'"
              + input.name()
              + "' is outside the model's bounds ("
              + Numbers.exact(input.lower())
              + " to "
              + Numbers.exact(input.upper())
              + ")",
          consequence,
          progress);
    }
    double[] roundings =
        space.equalities() == 0
            ? new double[points.length]
            : Arrays.stream(points).mapToDouble(column -> Decimals.lastPlace(column) / 2).toArray();
    for (Rule rule : space.rules()) {
      warn(
          table,
          row -> !rule.holdsWithin(Columns.point(points, row), roundings),
          "the rule '" + rule + "' is broken",
          consequence,
          progress);
    }
  }

  private static void warn(
      Table table, IntPredicate outside, String what, String consequence, Progress progress) {
    int[] rows = IntStream.range(0, table.rows()).filter(outside).toArray();
    if (rows.length > 0) {
      progress.warn(
          "In "
              + table.source()
              + ", "
              + what
              + " in "
              + table.describe(rows)
              + ". "
              + consequence);
    }
  }
}
