package org.dgpnodes.knime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.StringValue;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;

/** KNIME's rows as a {@link Table}, and back. */
final class KnimeTables {
  private KnimeTables() {}

  static Table read(DataTableSpec spec, List<DataRow> rows, String source) {
    return read(
        spec,
        rows.size(),
        sink -> IntStream.range(0, rows.size()).forEach(i -> sink.accept(rows.get(i), i)),
        source);
  }

  /**
   * Number and string columns keep their values. Other types only pass through, so they are left
   * blank.
   *
   * @param supply hands over each row with its index
   */
  static Table read(
      DataTableSpec spec, int rows, Consumer<ObjIntConsumer<DataRow>> supply, String source) {
    List<Heading> headings = TableSpecs.headings(spec);
    double[][] numbers =
        headings.stream()
            .map(heading -> new double[heading.numeric() ? rows : 0])
            .toArray(double[][]::new);
    String[][] texts =
        headings.stream()
            .map(heading -> new String[heading.numeric() ? 0 : rows])
            .toArray(String[][]::new);
    String[] keys = new String[rows];
    supply.accept(
        (row, index) -> {
          keys[index] = row.getKey().getString();
          for (int j = 0; j < headings.size(); j++) {
            if (headings.get(j).numeric()) {
              numbers[j][index] =
                  row.getCell(j) instanceof DoubleValue number
                      ? number.getDoubleValue()
                      : Double.NaN;
            } else {
              texts[j][index] =
                  row.getCell(j) instanceof StringValue text ? text.getStringValue() : "";
            }
          }
        });
    return new Table(
        source,
        IntStream.range(0, headings.size())
            .<Column>mapToObj(
                j ->
                    headings.get(j).numeric()
                        ? new Column.Numeric(headings.get(j).name(), numbers[j])
                        : new Column.Text(headings.get(j).name(), List.of(texts[j])))
            .toList(),
        row -> "row '" + keys[row] + "'");
  }

  /** Lays the columns of a table over KNIME's rows, whose other cells and keys stay as they are. */
  static final class Overlay {
    private final Table columns;
    private final int[] origins;

    /** The spec is that of the result. */
    Overlay(DataTableSpec spec, Table columns) {
      this.columns = columns;
      List<String> laid = columns.names();
      origins = spec.stream().mapToInt(column -> laid.indexOf(column.getName())).toArray();
    }

    DataRow apply(DataRow row, int index) {
      List<DataCell> cells = new ArrayList<>(origins.length);
      for (int j = 0; j < origins.length; j++) {
        cells.add(
            origins[j] < 0
                ? row.getCell(j)
                : cell(columns.columns().get(origins[j]), index, false));
      }
      return new DefaultRow(row.getKey(), cells);
    }
  }

  static DataCell cell(Column column, int row, boolean integer) {
    if (column instanceof Column.Numeric numeric) {
      double value = numeric.values()[row];
      return Double.isNaN(value)
          ? DataType.getMissingCell()
          : integer ? new IntCell((int) value) : new DoubleCell(value);
    }
    return column.text(row).isEmpty()
        ? DataType.getMissingCell()
        : new StringCell(column.text(row));
  }
}
