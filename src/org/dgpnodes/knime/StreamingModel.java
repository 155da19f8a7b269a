package org.dgpnodes.knime;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dgpnodes.analyse.TablePredictor;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.streamable.InputPortRole;
import org.knime.core.node.streamable.PartitionInfo;
import org.knime.core.node.streamable.PortInput;
import org.knime.core.node.streamable.PortObjectInput;
import org.knime.core.node.streamable.PortOutput;
import org.knime.core.node.streamable.RowInput;
import org.knime.core.node.streamable.RowOutput;
import org.knime.core.node.streamable.StreamableOperator;

/**
 * A node that takes a model and a table, and appends columns to the table. It holds one block of
 * rows at a time, whether or not KNIME streams it, so both ways give the same numbers.
 */
public abstract class StreamingModel extends StepModel {
  /**
   * A stream's length is not known beforehand. With blocks of this size, the first one tells
   * whether the table is long enough for the faster way to predict.
   */
  private static final int BLOCK = TablePredictor.MANY_ROWS;

  private final String source;

  /** The source is what messages call the table. */
  protected StreamingModel(List<Option<?>> options, String source) {
    super(options, List.of(MODEL, TABLE), List.of(TABLE));
    this.source = source;
  }

  /** The columns that are appended to a table with these. */
  protected abstract List<Heading> appended(Outline model, List<Heading> table, Settings given);

  @Override
  protected final @Nullable PortObjectSpec[] describe(Specs in, Settings given) {
    DataTableSpec spec = outputSpec(in.outline(0), in.model(0).space(), in.table(1), given);
    return new @Nullable PortObjectSpec[] {in.model(0).knowsAbscissae() ? spec : null};
  }

  /** Prepares for a table of at least this many rows, and gives each block's new columns. */
  protected abstract UnaryOperator<Table> appender(
      Surrogate model, int rows, Settings given, Work work);

  @Override
  protected final Result run(Execution in, Settings given) {
    BufferedDataTable table = in.input(1);
    DataTableSpec spec =
        outputSpec(in.model(0).outline(), Optional.of(in.model(0).space()), table.getSpec(), given);
    BufferedDataContainer container = in.container(spec);
    try (CloseableRowIterator rows = table.iterator()) {
      new Pass(in.model(0), table.getSpec(), spec, given, in.work())
          .run(() -> rows.hasNext() ? rows.next() : null, container::addRowToTable, table.size());
    }
    container.close();
    return Result.of(container.getTable()).drawing(in.model(0));
  }

  @Override
  public final InputPortRole[] getInputPortRoles() {
    return new InputPortRole[] {
      InputPortRole.NONDISTRIBUTED_NONSTREAMABLE, InputPortRole.NONDISTRIBUTED_STREAMABLE
    };
  }

  @Override
  public final StreamableOperator createStreamableOperator(
      PartitionInfo partition, PortObjectSpec[] specs) {
    return new StreamableOperator() {
      @Override
      public void runFinal(PortInput[] in, PortOutput[] out, ExecutionContext context)
          throws Exception {
        ModelPortObject model = (ModelPortObject) ((PortObjectInput) in[0]).getPortObject();
        RowInput rows = (RowInput) in[1];
        RowOutput sink = (RowOutput) out[0];
        perform(
            new NodeProgress(context),
            (given, work) -> {
              DataTableSpec spec =
                  outputSpec(
                      model.model().outline(),
                      Optional.of(model.model().space()),
                      rows.getDataTableSpec(),
                      given);
              new Pass(model.model(), rows.getDataTableSpec(), spec, given, work)
                  .run(() -> poll(rows), row -> push(sink, row), 0);
              return Result.of().drawing(model.model());
            });
        rows.close();
        sink.close();
      }
    };
  }

  /** The points need no level of a fidelity, since all are predicted at its last. */
  private DataTableSpec outputSpec(
      Outline model, Optional<InputSpace> space, DataTableSpec table, Settings given) {
    List<Heading> headings = TableSpecs.headings(table);
    Stream<Heading> level =
        space.flatMap(InputSpace::fidelity).stream()
            .map(own -> new Heading(own.input().name(), false));
    model.schema().requireInputs(Stream.concat(headings.stream(), level).toList(), source);
    return TableSpecs.overlay(table, appended(model, headings, given));
  }

  private static @Nullable DataRow poll(RowInput rows) {
    try {
      return rows.poll();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancelledException();
    }
  }

  private static void push(RowOutput sink, DataRow row) {
    try {
      sink.push(row);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancelledException();
    }
  }

  /** Rows one after another, and then null. */
  private interface Rows {
    @Nullable DataRow next();
  }

  private record WithoutBar(Progress inner) implements Progress {
    @Override
    public void note(String message) {
      inner.note(message);
    }

    @Override
    public void warn(String message) {
      inner.warn(message);
    }

    @Override
    public boolean cancelled() {
      return inner.cancelled();
    }
  }

  /** One pass over a table. */
  private final class Pass {
    private final Surrogate model;
    private final DataTableSpec from;
    private final DataTableSpec to;
    private final Settings given;
    private final Work work;

    Pass(Surrogate model, DataTableSpec from, DataTableSpec to, Settings given, Work work) {
      this.model = model;
      this.from = from;
      this.to = to;
      this.given = given;
      this.work = work;
    }

    /** The total is 0 if it is not known. */
    void run(Rows rows, Consumer<DataRow> sink, long total) {
      List<DataRow> block = take(rows);
      boolean whole = block.size() < BLOCK;
      // The step reports each block as a whole job, so with several the bar is moved from here.
      Work told = whole ? work : new Work(work.threads(), new WithoutBar(work.progress()));
      UnaryOperator<Table> appender = appender(model, block.size(), given, told);
      long done = 0;
      do {
        long end = done + block.size();
        String name = whole ? source : "rows " + (done + 1) + " to " + end + " of " + source;
        work.progress().advance(total == 0 ? 0 : 1.0 * done / total, "Predicting " + name);
        KnimeTables.Overlay overlay =
            new KnimeTables.Overlay(to, appender.apply(KnimeTables.read(from, block, name)));
        for (int i = 0; i < block.size(); i++) {
          sink.accept(overlay.apply(block.get(i), i));
        }
        done = end;
        block = block.size() < BLOCK ? List.of() : take(rows);
      } while (!block.isEmpty());
    }

    private List<DataRow> take(Rows rows) {
      List<DataRow> block = new ArrayList<>();
      for (DataRow row = rows.next();
          row != null;
          row = block.size() < BLOCK ? rows.next() : null) {
        work.checkCancelled();
        block.add(row);
      }
      return block;
    }
  }
}
