package org.dgpnodes.space;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;

/**
 * Puts the measurements of the files that a bounds table names into that table, so that a model and
 * a study hold the numbers themselves. Each input takes the column of its own name.
 */
final class MeasuredFiles {
  private MeasuredFiles() {}

  /** Relative paths count from {@code base}. Inputs from one file keep their rank correlations. */
  static Table inlined(Table bounds, Path base, Progress progress) {
    int[] rows = IntStream.range(0, bounds.rows()).filter(row -> namesFile(bounds, row)).toArray();
    if (rows.length == 0) {
      return bounds;
    }
    List<String> names = cells(bounds, BoundsTable.NAME);
    List<String> files = cells(bounds, ScatterCells.MEASUREMENTS);
    List<String> measurements = new ArrayList<>(files);
    List<String> correlations = cells(bounds, ScatterCells.CORRELATION);
    Map<String, Table> tables = new HashMap<>();
    double[][] values = new double[bounds.rows()][];
    for (int row : rows) {
      Table table =
          tables.computeIfAbsent(
              files.get(row), file -> TableReader.read(path(bounds, row, base), progress));
      Limits.MEASUREMENTS.check(table.rows(), table.source());
      values[row] = table.numbers(names.get(row));
      int[] gaps =
          IntStream.range(0, table.rows()).filter(i -> !Double.isFinite(values[row][i])).toArray();
      if (gaps.length > 0) {
        progress.warn(
            "In "
                + table.source()
                + ", '"
                + names.get(row)
                + "' has no value in "
                + table.describe(gaps)
                + ".");
      }
      measurements.set(
          row, ScatterCells.cell(Arrays.stream(values[row]).filter(Double::isFinite).toArray()));
      Map<String, Double> pairs = stated(bounds, row, names);
      Arrays.stream(rows)
          .filter(other -> other < row && files.get(other).equals(files.get(row)))
          .filter(other -> !stated(bounds, other, names).containsKey(names.get(row)))
          .forEach(
              other ->
                  pairs.putIfAbsent(names.get(other), correlation(values[row], values[other])));
      correlations.set(row, ScatterCells.cell(pairs));
    }
    return with(
        with(bounds, ScatterCells.MEASUREMENTS, measurements),
        ScatterCells.CORRELATION,
        correlations);
  }

  /** For a check of the rest, made-up measurements stand in for those of each file. */
  static Table unread(Table bounds) {
    List<String> cells = cells(bounds, ScatterCells.MEASUREMENTS);
    IntStream.range(0, bounds.rows())
        .filter(row -> namesFile(bounds, row))
        .forEach(row -> cells.set(row, "1|2|3|4|5"));
    return with(bounds, ScatterCells.MEASUREMENTS, cells);
  }

  private static boolean namesFile(Table bounds, int row) {
    String cell = BoundsTable.text(bounds, ScatterCells.MEASUREMENTS, row);
    return !cell.isEmpty() && !cell.contains("|") && Double.isNaN(Numbers.parse(cell));
  }

  private static Path path(Table bounds, int row, Path base) {
    String cell = BoundsTable.text(bounds, ScatterCells.MEASUREMENTS, row);
    try {
      return base.resolve(cell);
    } catch (InvalidPathException e) {
      throw bounds.problem(
          row,
          ScatterCells.MEASUREMENTS,
          "this is neither a file's name nor numbers with | between them");
    }
  }

  private static Map<String, Double> stated(Table bounds, int row, List<String> names) {
    return ScatterCells.correlations(bounds.select(new int[] {row}), names);
  }

  /** The Gaussian copula that has Spearman's correlation ρ has 2 sin(πρ / 6) as its own. */
  private static double correlation(double[] one, double[] other) {
    int[] both =
        IntStream.range(0, one.length).filter(i -> Double.isFinite(one[i] + other[i])).toArray();
    double ranks =
        both.length < 3
            ? 0
            : new SpearmansCorrelation()
                .correlation(Columns.select(one, both), Columns.select(other, both));
    return Double.isNaN(ranks) ? 0 : Numbers.rounded(2 * Math.sin(Math.PI * ranks / 6), 4);
  }

  private static List<String> cells(Table bounds, String column) {
    return new ArrayList<>(
        IntStream.range(0, bounds.rows())
            .mapToObj(row -> BoundsTable.text(bounds, column, row))
            .toList());
  }

  private static Table with(Table bounds, String column, List<String> cells) {
    return bounds.overlay(
        Table.of(
            List.of(
                new Column.Text(
                    bounds.has(column) ? bounds.column(column).name() : column, cells))));
  }
}
