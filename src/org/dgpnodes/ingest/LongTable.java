package org.dgpnodes.ingest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Words;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.CurveBuilder;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Table;

/**
 * A table with a row for each point of each run's curve. Rows with the same inputs are one run,
 * until the first abscissa comes round again.
 *
 * @param curves the columns that are curves along the {@code abscissa}
 */
record LongTable(Table table, List<String> curves, String abscissa) {
  /** Without named inputs, a column is taken for one if it has this many rows for each value. */
  private static final int ROWS_PER_VALUE = 3;

  /** The table with a row for each run. {@code inputs} is empty unless they are known. */
  Table byRun(List<String> inputs, Progress progress) {
    double[] at = table.finiteNumbers(List.of(abscissa))[0];
    List<Column> others = new ArrayList<>(table.columns());
    others.remove(table.column(abscissa));
    curves.forEach(name -> others.remove(table.column(name)));
    List<int[]> runs =
        runs(
            inputs.isEmpty()
                ? others.stream().filter(LongTable::couldBeInput).toList()
                : inputs.stream().map(table::column).toList(),
            at);
    if (runs.stream().allMatch(rows -> rows.length < 2)) {
      throw new BadInputException(
          "In "
              + table.source()
              + ", no two rows have the same inputs, so there is no curve against '"
              + abscissa
              + "'.");
    }
    Limits.RUNS.check(runs.size(), table.source());
    int[] first = runs.stream().mapToInt(rows -> rows[0]).toArray();
    List<Column> kept = new ArrayList<>();
    List<String> changing = new ArrayList<>();
    for (Column column : table.columns()) {
      if (others.contains(column) && runs.stream().allMatch(rows -> same(column, rows))) {
        kept.add(column.select(first));
      } else if (others.contains(column)) {
        changing.add("'" + column.name() + "'");
      } else if (!column.equals(table.column(abscissa))) {
        kept.add(curves(column.name(), runs, at, progress));
      }
    }
    progress.note(
        "The "
            + table.rows()
            + " rows of "
            + table.source()
            + " are the curves of "
            + Numbers.count(runs.size(), "run")
            + ".");
    if (!changing.isEmpty()) {
      progress.warn(
          "Left out, because they change within a run: "
              + Words.and(changing.stream())
              + ". To model one as a curve, name it in the setting 'response'.");
    }
    return new Table(table.source(), kept, run -> table.rowLabel().apply(first[run]));
  }

  /** The same table, whose curves are those of some columns that change within a run. */
  LongTable withCurvesAmong(List<String> responses, List<String> inputs) {
    List<int[]> runs =
        runs(
            inputs.stream().map(table::column).toList(), table.finiteNumbers(List.of(abscissa))[0]);
    return new LongTable(
        table,
        responses.stream()
            .filter(table::has)
            .filter(name -> !runs.stream().allMatch(rows -> same(table.column(name), rows)))
            .toList(),
        abscissa);
  }

  private static boolean couldBeInput(Column column) {
    return ROWS_PER_VALUE
            * IntStream.range(0, column.size()).mapToObj(column::text).distinct().count()
        <= column.size();
  }

  private static boolean same(Column column, int[] rows) {
    return Arrays.stream(rows).allMatch(row -> column.text(row).equals(column.text(rows[0])));
  }

  private List<int[]> runs(List<Column> keys, double[] at) {
    List<List<Integer>> runs = new ArrayList<>();
    Map<List<String>, List<Integer>> open = new HashMap<>();
    for (int row = 0; row < at.length; row++) {
      int here = row;
      List<String> key = keys.stream().map(column -> column.text(here)).toList();
      List<Integer> run = open.get(key);
      if (run == null || (at[row] == at[run.get(0)] && at[row] != at[run.get(run.size() - 1)])) {
        run = new ArrayList<>();
        open.put(key, run);
        runs.add(run);
      }
      run.add(row);
    }
    return runs.stream().map(rows -> rows.stream().mapToInt(Integer::intValue).toArray()).toList();
  }

  private Column curves(String name, List<int[]> runs, double[] at, Progress progress) {
    double[] values = table.numbers(name);
    List<Curve> all = new ArrayList<>();
    double error = 0;
    for (int[] rows : runs) {
      checkSingleValued(name, rows, at, values);
      checkNoTurn(rows, at);
      CurveBuilder builder = new CurveBuilder();
      Arrays.stream(rows).forEach(row -> builder.add(at[row], values[row]));
      try {
        all.add(builder.build());
      } catch (BadInputException e) {
        throw table.problem(rows[0], name, String.valueOf(e.getMessage()));
      }
      error = Math.max(error, builder.error());
    }
    if (error > 0) {
      progress.note(
          "Each curve of '"
              + name
              + "' keeps only the points that hold its shape. No other is more than "
              + Numbers.brief(error)
              + " away.");
    }
    int[] gaps =
        IntStream.range(0, values.length).filter(row -> Double.isNaN(values[row])).toArray();
    if (gaps.length > 0) {
      progress.warn(
          "In "
              + table.source()
              + ", '"
              + name
              + "' has no number in "
              + table.describe(gaps)
              + ". A gap within a curve is bridged by a straight line.");
    }
    return CurveColumns.column(name, all);
  }

  /**
   * Rows in no order at all turn at most steps. Few turns are those of a loop, as of hysteresis.
   */
  private void checkNoTurn(int[] rows, double[] at) {
    int[] moving =
        IntStream.range(1, rows.length).filter(i -> at[rows[i]] != at[rows[i - 1]]).toArray();
    int[] turns =
        IntStream.range(1, moving.length)
            .filter(
                k ->
                    at[rows[moving[k]]] > at[rows[moving[k] - 1]]
                        != at[rows[moving[k - 1]]] > at[rows[moving[k - 1] - 1]])
            .map(k -> rows[moving[k]])
            .toArray();
    if (turns.length > 0 && 4 * turns.length < rows.length) {
      throw table.problem(
          turns[0],
          abscissa,
          "the abscissa turns back, and a curve has one value at each. Give a loop against a step"
              + " or a time. If the rows are only out of order, sort them");
    }
  }

  /** Two rows at one abscissa are a jump. Where that is the rule, they are two runs. */
  private void checkSingleValued(String name, int[] rows, double[] at, double[] values) {
    Map<Double, Double> seen = new HashMap<>();
    int[] second =
        Arrays.stream(rows)
            .filter(row -> !seen.computeIfAbsent(at[row], first -> values[row]).equals(values[row]))
            .toArray();
    if (4 * second.length > rows.length) {
      throw table.problem(
          second[0],
          name,
          "another row has the same inputs and the same '"
              + abscissa
              + "', but another value. Name every input, and keep the rows of a repeated run"
              + " together");
    }
  }
}
