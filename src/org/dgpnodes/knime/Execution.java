package org.dgpnodes.knime;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.RowKey;
import org.knime.core.data.StringValue;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;

/**
 * One execution of a node: its inputs as the steps want them, and its outputs as KNIME wants them.
 */
public final class Execution {
  private final @Nullable PortObject[] ports;
  private final ExecutionContext context;
  private final Work work;

  Execution(@Nullable PortObject[] ports, ExecutionContext context, Work work) {
    this.ports = ports;
    this.context = context;
    this.work = work;
  }

  public Work work() {
    return work;
  }

  public Surrogate model(int port) {
    return ((ModelPortObject) Objects.requireNonNull(ports[port])).model();
  }

  public @Nullable Table optionalTable(int port, String source) {
    return ports[port] == null ? null : table(port, source);
  }

  /**
   * Number and string columns keep their values. Other types only pass through, so they are left
   * blank.
   */
  public Table table(int port, String source) {
    BufferedDataTable input = input(port);
    Limits.ROWS.check(input.size(), source);
    List<Heading> headings = TableSpecs.headings(input.getSpec());
    int rows = (int) input.size();
    Limits.checkMemory(rows * (60.0 + 16.0 * headings.size()), "Reading " + source);
    double[][] numbers =
        headings.stream()
            .map(heading -> new double[heading.numeric() ? rows : 0])
            .toArray(double[][]::new);
    String[][] texts =
        headings.stream()
            .map(heading -> new String[heading.numeric() ? 0 : rows])
            .toArray(String[][]::new);
    String[] keys = new String[rows];
    forEachRow(
        input,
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

  /** The same, with Boolean columns as the text "true" and "false". */
  public Table tableWithBooleansAsText(int port, String source) {
    Table table = table(port, source);
    return table.overlay(
        Table.of(
            TableSpecs.booleans(input(port).getSpec()).stream()
                .map(
                    name ->
                        new Column.Text(
                            name,
                            Arrays.stream(table.numbers(name))
                                .mapToObj(
                                    value ->
                                        Double.isNaN(value) ? "" : Boolean.toString(value != 0))
                                .toList()))
                .toList()));
  }

  public BufferedDataTable output(Table table) {
    return output(table, TableSpecs.of(table.headings()));
  }

  public BufferedDataTable output(Table table, DataTableSpec spec) {
    BufferedDataContainer container = context.createDataContainer(spec);
    for (int index = 0; index < table.rows(); index++) {
      int row = index;
      container.addRowToTable(
          new DefaultRow(
              RowKey.createRowKey(row),
              table.columns().stream().map(column -> cell(column, row)).toList()));
    }
    container.close();
    return container.getTable();
  }

  /**
   * An input table with these columns laid over it. Its other cells and its row keys stay as they
   * are.
   */
  public BufferedDataTable overlay(int port, Table columns) {
    return overlay(port, columns, sink -> forEachRow(input(port), sink));
  }

  /** The same for some of its rows, in the order given. */
  public BufferedDataTable overlay(int port, int[] rows, Table columns) {
    Map<Integer, DataRow> chosen = new HashMap<>();
    Set<Integer> wanted = Arrays.stream(rows).boxed().collect(Collectors.toSet());
    forEachRow(
        input(port),
        (row, index) -> {
          if (wanted.contains(index)) {
            chosen.put(index, row);
          }
        });
    return overlay(
        port,
        columns,
        sink ->
            IntStream.range(0, rows.length)
                .forEach(i -> sink.accept(Objects.requireNonNull(chosen.get(rows[i])), i)));
  }

  private BufferedDataTable overlay(
      int port, Table columns, Consumer<ObjIntConsumer<DataRow>> source) {
    DataTableSpec spec = TableSpecs.overlay(input(port).getSpec(), columns.headings());
    List<String> laid = columns.names();
    int[] origins = spec.stream().mapToInt(column -> laid.indexOf(column.getName())).toArray();
    BufferedDataContainer container = context.createDataContainer(spec);
    source.accept(
        (row, index) ->
            container.addRowToTable(
                new DefaultRow(
                    row.getKey(),
                    IntStream.range(0, origins.length)
                        .mapToObj(
                            j ->
                                origins[j] < 0
                                    ? row.getCell(j)
                                    : cell(columns.columns().get(origins[j]), index))
                        .toList())));
    container.close();
    return container.getTable();
  }

  private BufferedDataTable input(int port) {
    return (BufferedDataTable) Objects.requireNonNull(ports[port]);
  }

  private void forEachRow(BufferedDataTable table, ObjIntConsumer<DataRow> action) {
    try (CloseableRowIterator rows = table.iterator()) {
      for (int index = 0; rows.hasNext(); index++) {
        work.checkCancelled();
        action.accept(rows.next(), index);
      }
    }
  }

  private static DataCell cell(Column column, int row) {
    if (column instanceof Column.Numeric numeric) {
      return Double.isNaN(numeric.values()[row])
          ? DataType.getMissingCell()
          : new DoubleCell(numeric.values()[row]);
    }
    return column.text(row).isEmpty()
        ? DataType.getMissingCell()
        : new StringCell(column.text(row));
  }
}
