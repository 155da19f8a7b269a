package org.dgpnodes.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.jspecify.annotations.Nullable;

/** Named columns of numbers or of text, which never change. A missing number is NaN. */
public final class DataTable {
  /** The table with no columns, from which others are built. */
  public static final DataTable EMPTY = new DataTable(Table.of(List.of()));

  final Table table;

  DataTable(Table table) {
    this.table = table;
  }

  /** Reads CSV, a solver's table or an Excel workbook, as the command line does. */
  public static Result<DataTable> read(Path file) {
    return Calls.run(
        Options.DEFAULTS,
        List.of(),
        (settings, work) -> new DataTable(TableReader.read(file, work.progress())));
  }

  /** This table with a column of numbers, which replaces any of that name. */
  public DataTable with(String name, double... numbers) {
    return with(new Column.Numeric(name, numbers.clone()));
  }

  /** This table with a column of text, such as the levels of a category. */
  public DataTable with(String name, List<String> texts) {
    return with(new Column.Text(name, texts));
  }

  /**
   * This table with a column that has a curve in each row. A NaN leaves its point out, and a row
   * with fewer than two points has no curve.
   *
   * @param values by row and abscissa
   */
  public DataTable withCurves(String name, double[] abscissae, double[][] values) {
    return Calls.translated(
        () ->
            with(
                CurveColumns.column(
                    name,
                    Arrays.stream(values).map(row -> Curves.of(name, abscissae, row)).toList())));
  }

  private DataTable with(Column column) {
    if (!names().isEmpty() && column.size() != rows()) {
      throw new IllegalArgumentException(
          "The table has "
              + rows()
              + " rows, but '"
              + column.name()
              + "' has "
              + column.size()
              + ".");
    }
    Stream<Column> replaced =
        table.columns().stream().map(each -> each.name().equals(column.name()) ? column : each);
    Stream<Column> added = names().contains(column.name()) ? Stream.empty() : Stream.of(column);
    return Calls.translated(() -> new DataTable(Table.of(Stream.concat(replaced, added).toList())));
  }

  public List<String> names() {
    return table.names();
  }

  public int rows() {
    return table.rows();
  }

  public double[] numbers(String name) {
    return Calls.translated(() -> table.numbers(name).clone());
  }

  /** A column's cells as they are written. A missing one is empty. */
  public List<String> texts(String name) {
    return Calls.translated(
        () -> IntStream.range(0, rows()).mapToObj(table.column(name)::text).toList());
  }

  /** Writes the table as CSV. */
  public void save(Path file) {
    Calls.translated(
        () -> {
          AtomicFiles.write(file, toString());
          return file;
        });
  }

  /** The table as CSV. */
  @Override
  public String toString() {
    return Csv.format(table);
  }

  /** The engine's form of an optional table, for which {@link #EMPTY} means none. */
  @Nullable Table orNull() {
    return names().isEmpty() ? null : table;
  }
}
