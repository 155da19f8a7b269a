package org.dgpnodes.driver;

import static org.dgpnodes.driver.Driver.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeModel;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.streamable.DataTableRowInput;
import org.knime.core.node.streamable.PartitionInfo;
import org.knime.core.node.streamable.PortInput;
import org.knime.core.node.streamable.PortObjectInput;
import org.knime.core.node.streamable.PortOutput;
import org.knime.core.node.streamable.RowOutput;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.NodeID;

/** What KNIME's users expect of any node. */
final class Conventions {
  private static final String[] TINY = {"iterations=20", "chains=1"};

  /** More rows than one block of Predict holds. */
  private static final int LONG_TABLE = 52_000;

  private final Flow flow;
  private final StandardNodes standard;
  private final NodeID design;
  private final NodeID runs;
  private final NodeID fit;

  private Conventions(Path out) throws Exception {
    flow = Flow.createInSpace(out.resolve("a study"));
    standard = new StandardNodes(flow);
    design = flow.add("Design", List.of(), "bounds=teeth,10,40,1\nload,0,1");
    runs = standard.product(design, "force", "teeth", "load");
    fit = flow.fit(runs, design, TINY);
  }

  static void run(Path out) throws Exception {
    Conventions conventions = new Conventions(out);
    conventions.wholeNumbers();
    conventions.fileLocations(out);
    conventions.booleanColumn();
    conventions.filteredBounds();
    conventions.streaming();
    savedNodesKeepTheirTypes(Archives.fixture(1, out));
  }

  private void wholeNumbers() throws Exception {
    Flow.Loop loop =
        flow.loop(fit, 11, points -> standard.product(points, "force", "teeth", "load"));
    flow.set(loop.update(), "iterations=4");
    NodeID best = flow.add("BestDesign", List.of(loop.end()));
    flow.execute();
    for (BufferedDataTable table :
        List.of(
            flow.table(design, 0),
            flow.table(loop.acquire(), 0),
            flow.table(loop.end(), 1),
            flow.table(best, 0))) {
      expectType(table, "teeth", IntCell.TYPE);
      expectType(table, "load", DoubleCell.TYPE);
    }
    expectType(flow.table(loop.end(), 2), "runs", IntCell.TYPE);
    expectType(flow.table(fit, 1), "chains", IntCell.TYPE);
  }

  private static void savedNodesKeepTheirTypes(Flow old) {
    NodeID end = old.named("Active Learning Loop End");
    old.manager().resetAndConfigureAll();
    old.execute();
    expectType(old.table(end, 2), "runs", DoubleCell.TYPE);
    expectType(old.table(old.named("Fit DGP"), 1), "chains", DoubleCell.TYPE);
  }

  private void fileLocations(Path out) throws Exception {
    Path data = flow.folder().resolve("data");
    writesTo(data.resolve("a b.dgp"), "knime://knime.workflow/data/a b.dgp");
    writesTo(out.resolve("beside.dgp"), "knime://knime.workflow/../beside.dgp");
    writesTo(out.resolve("top.dgp"), "knime://knime.mountpoint/top.dgp");
    writesTo(data.resolve("file url.dgp"), data.resolve("file url.dgp").toUri().toString());
    writesTo(Path.of(System.getProperty("user.home"), "home.dgp"), "~/home.dgp");
    NodeID remote = flow.add("Writer", List.of(fit), "file=s3://bucket/a.dgp");
    check(flow.message(remote).contains("is not a file on this machine"), flow.message(remote));
    flow.manager().removeNode(remote);

    flow.addPathVariable("relative", "RELATIVE", "knime.workflow.data", "by variable.dgp");
    flow.addPathVariable("local", "LOCAL", null, data.resolve("a b.dgp").toString());
    flow.addPathVariable("archive", "RELATIVE", "knime.workflow", "archive");
    flow.bind(flow.add("Writer", List.of(fit)), "file-path", "relative");
    flow.bind(flow.add("Reader", List.of()), "file-path", "local");
    Files.writeString(data.resolve("deck.template"), "{load}\n");
    NodeID program =
        flow.add(
            "ExternalSimulator",
            List.of(standard.firstRow(design, 0)),
            "command=cat deck",
            "template=knime://knime.workflow/data/deck.template");
    flow.bind(program, "folder-path", "archive");
    flow.execute();
    check(Files.exists(data.resolve("by variable.dgp")), "The path variable was not followed.");
    check(Files.exists(flow.folder().resolve("archive/0001/deck")), "The run is elsewhere.");
  }

  private void writesTo(Path file, String setting) throws Exception {
    NodeID writer = flow.add("Writer", List.of(fit), "file=" + setting);
    flow.execute();
    check(Files.isRegularFile(file), setting + " did not make " + file);
    flow.manager().removeNode(writer);
  }

  private void booleanColumn() throws Exception {
    DataTableSpec spec =
        new DataTableSpec(
            new String[] {"a", "n", "y", "converged"},
            new DataType[] {DoubleCell.TYPE, IntCell.TYPE, DoubleCell.TYPE, BooleanCell.TYPE});
    List<List<DataCell>> rows =
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    List.<DataCell>of(
                        new DoubleCell(Math.cos(i)),
                        new IntCell(i * 5 % 12),
                        new DoubleCell(Math.cos(i) + i * 5 % 12),
                        i % 5 == 0 ? BooleanCell.FALSE : BooleanCell.TRUE))
            .toList();
    NodeID fitted =
        flow.add(
            "Fit", List.of(flow.manager().createAndAddNode(new TableSource(spec, rows))), TINY);
    flow.execute();
    String summary = flow.node(fitted).getOutPort(1).getPortObject().getSummary();
    check(summary.contains("for y on a, n, from"), summary);
    check(flow.message(fitted).contains("converged"), flow.message(fitted));
  }

  /** The filter keeps only "teeth", so "load" must never be promised as an input. */
  private void filteredBounds() throws Exception {
    NodeID filter = standard.firstRow(design, 1);
    NodeID narrow = flow.add("Fit", List.of(runs), "response=force");
    flow.wire(filter, 0, narrow, 1);
    NodeID acquire = flow.add("Acquire", List.of(narrow));
    check(flow.node(acquire).getOutPort(1).getPortObjectSpec() == null, "Names were guessed.");
    flow.manager().executeUpToHere(filter);
    Programs.await(() -> flow.node(acquire).getOutPort(1).getPortObjectSpec() != null);
    DataTableSpec next = (DataTableSpec) flow.node(acquire).getOutPort(1).getPortObjectSpec();
    check(next.containsName("teeth") && !next.containsName("load"), next);
    flow.manager().removeNode(acquire);
    flow.manager().removeNode(narrow);
  }

  /** Calls Predict as KNIME's streaming executor does, on more rows than one block holds. */
  private void streaming() throws Exception {
    NodeID points = manyPoints(LONG_TABLE);
    NodeID predict = flow.add("Predict", List.of(fit, points));
    flow.execute();
    check(WebHost.view(flow.node(predict)).contains("For so many rows"), "All draws were used.");
    NativeNodeContainer node = (NativeNodeContainer) flow.node(predict);
    NodeModel model = node.getNodeModel();
    check(model.getInputPortRoles()[1].isStreamable(), "Predict does not offer to stream.");
    CountedInput input = new CountedInput(flow.table(points, 0));
    List<DataRow> streamed = new ArrayList<>();
    RowOutput output =
        new RowOutput() {
          @Override
          public void push(DataRow row) {
            check(
                !streamed.isEmpty() || input.read < LONG_TABLE, "The whole table was read first.");
            streamed.add(row);
          }

          @Override
          public void close() {}
        };
    PortObjectInput fitted = new PortObjectInput(flow.node(fit).getOutPort(1).getPortObject());
    NodeContext.pushContext(node);
    model
        .createStreamableOperator(
            new PartitionInfo(0, 1),
            new PortObjectSpec[] {fitted.getPortObject().getSpec(), input.getDataTableSpec()})
        .runFinal(
            new PortInput[] {fitted, input},
            new PortOutput[] {output},
            node.createExecutionContext());
    NodeContext.removeLastContext();
    check(streamed.size() == LONG_TABLE, streamed.size());
    int index = 0;
    for (DataRow whole : flow.table(predict, 0)) {
      DataRow row = streamed.get(index++);
      check(
          row.getKey().equals(whole.getKey())
              && row.stream().toList().equals(whole.stream().toList()),
          row + " differs from " + whole);
    }
  }

  private NodeID manyPoints(int count) {
    DataTableSpec spec =
        new DataTableSpec(
            new String[] {"teeth", "load"}, new DataType[] {IntCell.TYPE, DoubleCell.TYPE});
    List<List<DataCell>> rows =
        IntStream.range(0, count)
            .mapToObj(
                i -> List.<DataCell>of(new IntCell(10 + i % 31), new DoubleCell(1.0 * i / count)))
            .toList();
    return flow.manager().createAndAddNode(new TableSource(spec, rows));
  }

  private static void expectType(BufferedDataTable table, String column, DataType type) {
    check(table.getSpec().getColumnSpec(column).getType().equals(type), table.getSpec());
  }

  private static final class CountedInput extends DataTableRowInput {
    private int read;

    CountedInput(BufferedDataTable table) {
      super(table);
    }

    @Override
    public DataRow poll() throws InterruptedException {
      read++;
      return super.poll();
    }
  }
}
