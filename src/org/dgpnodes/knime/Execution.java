package org.dgpnodes.knime;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Design;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.RowKey;
import org.knime.core.data.StringValue;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.def.DefaultRow;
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
  private final NodeProgress progress;

  Execution(
      @Nullable PortObject[] ports, ExecutionContext context, Work work, NodeProgress progress) {
    this.progress = progress;
    this.ports = ports;
    this.context = context;
    this.work = work;
  }

  public Work work() {
    return work;
  }

  /** All that the work has told the user so far, its warnings included. */
  public List<String> notes() {
    return progress.notes();
  }

  /** Whether an optional port is connected. */
  public boolean has(int port) {
    return ports[port] != null;
  }

  public Surrogate model(int port) {
    return ((ModelPortObject) Objects.requireNonNull(ports[port])).model();
  }

  public @Nullable Table optionalTable(int port, String source) {
    return ports[port] == null ? null : table(port, source);
  }

  /** The bounds in the table at an optional port, or else those of the node's own grid. */
  public InputSpace bounds(int port, Settings settings) {
    Table table = optionalTable(port, "the bounds table");
    return table == null
        ? BoundsTable.parse(settings.text(Design.BOUNDS), settings.base(), work.progress())
        : BoundsTable.read(table, settings.base(), work.progress());
  }

  public Table table(int port, String source) {
    BufferedDataTable input = input(port);
    Limits.ROWS.check(input.size(), source);
    int rows = (int) input.size();
    long columns = input.getSpec().stream().count();
    Limits.checkMemory(rows * (60.0 + 16.0 * columns), "Reading " + source);
    return KnimeTables.read(input.getSpec(), rows, sink -> forEachRow(input, sink), source);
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
    return output(table, List.of());
  }

  /** A table in which these columns are integers. Nothing is ever rounded to make one so. */
  public BufferedDataTable output(Table table, List<String> integers) {
    List<String> whole =
        table.columns().stream()
            .filter(
                column ->
                    integers.contains(column.name())
                        && column instanceof Column.Numeric numeric
                        && IntegerColumns.fit(numeric.values()))
            .map(Column::name)
            .toList();
    return output(table, TableSpecs.of(table.headings(), whole));
  }

  public BufferedDataTable output(Table table, DataTableSpec spec) {
    BufferedDataContainer container = container(spec);
    List<String> integers = TableSpecs.integers(spec);
    for (int index = 0; index < table.rows(); index++) {
      int row = index;
      container.addRowToTable(
          new DefaultRow(
              RowKey.createRowKey(row),
              table.columns().stream()
                  .map(column -> KnimeTables.cell(column, row, integers.contains(column.name())))
                  .toList()));
    }
    container.close();
    return container.getTable();
  }

  /**
   * An input table with these columns laid over it. Its other cells and its row keys stay as they
   * are.
   */
  public BufferedDataTable overlay(int port, Table columns) {
    return overlay(port, columns, sink -> forEachRow(input(port), sink), UnaryOperator.identity());
  }

  /** The same, where an empty cell of one text column is empty text, and not a missing value. */
  public BufferedDataTable overlayKeepingEmpty(int port, Table columns, String text) {
    DataTableSpec spec = TableSpecs.overlay(input(port).getSpec(), columns.headings());
    List<Heading> headings = TableSpecs.headings(spec);
    int index = Heading.names(headings).indexOf(text);
    return overlay(
        port,
        columns,
        sink -> forEachRow(input(port), sink),
        row ->
            new DefaultRow(
                row.getKey(),
                IntStream.range(0, headings.size())
                    .mapToObj(
                        j ->
                            j == index && !(row.getCell(j) instanceof StringValue)
                                ? new StringCell("")
                                : row.getCell(j))
                    .toList()));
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
                .forEach(i -> sink.accept(Objects.requireNonNull(chosen.get(rows[i])), i)),
        UnaryOperator.identity());
  }

  private BufferedDataTable overlay(
      int port,
      Table columns,
      Consumer<ObjIntConsumer<DataRow>> source,
      UnaryOperator<DataRow> finish) {
    DataTableSpec spec = TableSpecs.overlay(input(port).getSpec(), columns.headings());
    KnimeTables.Overlay overlay = new KnimeTables.Overlay(spec, columns);
    BufferedDataContainer container = container(spec);
    source.accept((row, index) -> container.addRowToTable(finish.apply(overlay.apply(row, index))));
    container.close();
    return container.getTable();
  }

  BufferedDataContainer container(DataTableSpec spec) {
    return context.createDataContainer(spec);
  }

  BufferedDataTable input(int port) {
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
}
