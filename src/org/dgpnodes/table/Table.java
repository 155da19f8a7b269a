package org.dgpnodes.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadCellException;
import org.dgpnodes.core.BadInputException;

/**
 * Columns of equal length, with what a message needs to point at a cell.
 *
 * @param source what to call the table, such as its file's name
 * @param rowLabel what to call a row, such as "line 7"
 * @param dakota whether Dakota wrote the table, which puts all the inputs before all the responses
 */
public record Table(
    String source, List<Column> columns, IntFunction<String> rowLabel, boolean dakota) {

  public Table(String source, List<Column> columns, IntFunction<String> rowLabel) {
    this(source, columns, rowLabel, false);
  }

  public Table {
    columns = List.copyOf(columns);
  }

  public static Table of(List<? extends Column> columns) {
    return new Table("the table", List.copyOf(columns), row -> "row " + (row + 1));
  }

  public static Table ofNumbers(List<String> names, double[][] values) {
    return of(
        IntStream.range(0, names.size())
            .mapToObj(j -> new Column.Numeric(names.get(j), values[j]))
            .toList());
  }

  /** A table from rows whose cells are numbers or text, as the headings say. */
  public static Table ofRows(List<Heading> headings, List<? extends List<?>> rows) {
    return of(
        IntStream.range(0, headings.size())
            .<Column>mapToObj(
                j ->
                    headings.get(j).numeric()
                        ? new Column.Numeric(
                            headings.get(j).name(),
                            rows.stream()
                                .mapToDouble(row -> ((Number) row.get(j)).doubleValue())
                                .toArray())
                        : new Column.Text(
                            headings.get(j).name(),
                            rows.stream().map(row -> String.valueOf(row.get(j))).toList()))
            .toList());
  }

  public int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  public List<Heading> headings() {
    return columns.stream()
        .map(column -> new Heading(column.name(), column instanceof Column.Numeric))
        .toList();
  }

  public boolean has(String name) {
    return Heading.find(names(), name) >= 0;
  }

  public Column column(String name) {
    return columns.get(Heading.require(names(), name, source));
  }

  /** A column's numbers, with NaN where one is missing. Any other text is an error. */
  public double[] numbers(String name) {
    Column column = column(name);
    if (column instanceof Column.Numeric numeric) {
      return numeric.values();
    }
    double[] values = new double[rows()];
    Arrays.setAll(
        values,
        row ->
            Cells.number(column.text(row))
                .orElseThrow(
                    () ->
                        problem(
                            row,
                            column.name(),
                            "'" + Cells.abridged(column.text(row), 60) + "' is not a number")));
    return values;
  }

  /** Several columns, in which every cell must be a finite number. */
  public double[][] finiteNumbers(List<String> names) {
    double[][] values = names.stream().map(this::numbers).toArray(double[][]::new);
    for (int row = 0; row < rows(); row++) {
      for (int j = 0; j < values.length; j++) {
        if (!Double.isFinite(values[j][row])) {
          throw problem(
              row,
              names.get(j),
              Double.isNaN(values[j][row]) ? "the value is missing" : "the value is infinite");
        }
      }
    }
    return values;
  }

  public BadInputException problem(int row, String column, String what) {
    return new BadCellException(source + ", " + rowLabel.apply(row), column, what);
  }

  /** Names the first few of some rows. */
  public String describe(int[] rows) {
    String first =
        Arrays.stream(rows).limit(6).mapToObj(rowLabel).collect(Collectors.joining(", "));
    return rows.length > 6 ? first + " and " + (rows.length - 6) + " more" : first;
  }

  public Table select(int[] rows) {
    return new Table(
        source,
        columns.stream().map(column -> column.select(rows)).toList(),
        row -> rowLabel.apply(rows[row]),
        dakota);
  }

  /**
   * This table with another's columns, which replace those of the same name and follow the rest.
   */
  public Table overlay(Table other) {
    Map<String, Column> merged = new LinkedHashMap<>();
    Stream.concat(columns.stream(), other.columns.stream())
        .forEach(column -> merged.put(column.name(), column));
    return new Table(source, List.copyOf(merged.values()), rowLabel, dakota);
  }
}
