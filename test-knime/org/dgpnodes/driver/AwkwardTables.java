package org.dgpnodes.driver;

import static org.dgpnodes.driver.Driver.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.workflow.NodeID;

/** Tables as KNIME's other nodes hand them over. */
final class AwkwardTables {
  private static final DataTableSpec SPEC =
      new DataTableSpec(
          new String[] {"note", "teeth", "cycles", "wear"},
          new DataType[] {StringCell.TYPE, IntCell.TYPE, LongCell.TYPE, DoubleCell.TYPE});

  private final Flow flow;

  private AwkwardTables(Flow flow) {
    this.flow = flow;
  }

  static void run(Path out) throws Exception {
    AwkwardTables tables = new AwkwardTables(Flow.create(out.resolve("awkward")));
    tables.usable();
    tables.refused();
    new AwkwardTables(Flow.create(out.resolve("bounds"))).bounds();
  }

  /**
   * Bounds with a column that we do not know, a rule with branches, and a solver with two like
   * labels.
   */
  private void bounds() throws Exception {
    DataTableSpec spec =
        new DataTableSpec(
            new String[] {"name", "lower", "upper", "sigma"},
            new DataType[] {StringCell.TYPE, DoubleCell.TYPE, DoubleCell.TYPE, DoubleCell.TYPE});
    NodeID bounds =
        flow.manager()
            .createAndAddNode(
                new TableSource(
                    spec,
                    List.of(
                        List.of(
                            new StringCell("a"),
                            new DoubleCell(0),
                            new DoubleCell(1),
                            new DoubleCell(0.1)),
                        List.of(
                            new StringCell("b"),
                            new DoubleCell(0),
                            new DoubleCell(1),
                            new DoubleCell(0.1)))));
    NodeID design = flow.add("Design", List.of(bounds), "runs=4", "where=a = 0 or a >= 0.9");
    NodeID runs =
        flow.add(
            "ExternalSimulator",
            List.of(design),
            "command=echo energy = 1.5-3, energy ratio = {a}",
            "read=y,after,energy");
    flow.execute();
    check(
        flow.message(design).contains("'sigma'") && flow.message(design).contains("'sd'"),
        flow.message(design));
    List<String> lines = flow.lines(runs, 0);
    check(lines.stream().filter(line -> line.matches("0(\\.0)?,.*")).count() == 2, lines);
    check(lines.stream().filter(line -> line.contains(",0.0015")).count() == 4, lines);
  }

  private void usable() throws Exception {
    NodeID fit =
        flow.add("Fit", List.of(source(changed(3, 3, DataType.getMissingCell()))), "iterations=60");
    NodeID gappy =
        flow.add("Predict", List.of(fit, source(changed(1, 1, DataType.getMissingCell()))));
    NodeID empty = source(List.of());
    NodeID none = flow.add("Predict", List.of(fit, empty));
    NodeID unchanged = flow.add("Update", List.of(fit, empty));
    flow.execute();
    check(
        flow.node(fit)
            .getOutPort(1)
            .getPortObject()
            .getSummary()
            .endsWith("for wear on teeth, cycles, from 12 runs (1 failed)"),
        "Whole numbers are not inputs.");
    check(flow.message(fit).contains("row 'case 3'"), flow.message(fit));
    check(
        flow.lines(gappy, 0).get(2).endsWith(",,,,") && !flow.lines(gappy, 0).get(1).endsWith(","),
        flow.lines(gappy, 0));
    check(
        flow.table(gappy, 0).getSpec().getColumnSpec("cycles").getType().equals(LongCell.TYPE),
        "A passing column changed its type.");
    check(
        flow.table(gappy, 0).iterator().next().getKey().getString().equals("case 0"),
        "The row keys changed.");
    check(
        flow.lines(none, 0).equals(List.of("note,teeth,cycles,wear,mean,sd,lower,upper")),
        flow.lines(none, 0));
    check(flow.message(unchanged).contains("no new runs"), flow.message(unchanged));

    NodeID lacking = flow.add("Predict", List.of(fit, flow.add("Design", List.of())));
    check(flow.message(lacking).contains("no column 'teeth'"), flow.message(lacking));
  }

  private void refused() throws Exception {
    expect(
        source(changed(4, 2, DataType.getMissingCell())),
        "row 'case 4', column 'cycles': the value is missing");
    expect(source(List.of()), "at least 3 runs");
    expect(source(changed(0, 0, new StringCell("")).subList(0, 1)), "at least 3 runs");
    List<List<DataCell>> flat = changed(0, 0, new StringCell(""));
    flat.forEach(row -> row.set(3, new DoubleCell(1)));
    expect(source(flat), "does not vary");
    List<List<DataCell>> typo = changed(0, 0, new StringCell("1.2x"));
    IntStream.range(1, typo.size()).forEach(i -> typo.get(i).set(0, new StringCell(i + ".5")));
    expect(source(typo), "row 'case 0', column 'note': '1.2x' is not a number");
  }

  private void expect(NodeID runs, String message) throws Exception {
    NodeID fit = flow.add("Fit", List.of(runs));
    flow.manager().executeAllAndWaitUntilDone();
    check(flow.message(fit).contains(message), flow.message(fit));
    flow.manager().removeNode(fit);
  }

  private NodeID source(List<List<DataCell>> rows) {
    return flow.manager().createAndAddNode(new TableSource(SPEC, rows));
  }

  private static List<List<DataCell>> changed(int row, int column, DataCell cell) {
    List<List<DataCell>> rows =
        IntStream.range(0, 12)
            .<List<DataCell>>mapToObj(
                i ->
                    new ArrayList<>(
                        List.of(
                            new StringCell("<html><b>=1+1"),
                            new IntCell(i * 5 % 12),
                            new LongCell(10_000_000_000L + 1000L * i),
                            new DoubleCell(Math.sin(i * 5 % 12 / 3.0) + i / 10.0))))
            .toList();
    rows.get(row).set(column, cell);
    return rows;
  }
}
