package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.ResultMarks;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableCurves;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.simulate.TableRoles;
import org.dgpnodes.simulate.TableSimulator;
import org.dgpnodes.steps.Simulate;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Table Simulator. */
public final class TableSimulatorNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Simulate.TABLE_OPTIONS;
  }

  @Override
  protected void layOut(Form form, Specs in) {
    form.ifEmpty(Simulate.MATCH, "automatic");
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel {

    Node(List<Option<?>> options) {
      super(options, List.of(TABLE, TABLE), List.of(TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      TableCurves curves = TableCurves.at(in, 1);
      List<String> given = Heading.names(in.headings(0));
      if (curves.doubtful().stream().anyMatch(name -> Heading.find(given, name) < 0)) {
        // Such a column is a response if its cells turn out to be curves.
        return new PortObjectSpec[1];
      }
      TableRoles roles = Simulate.roles(in.headings(0), curves.asResults(in.headings(1)), settings);
      return new PortObjectSpec[] {
        ResultMarks.on(
            TableSpecs.overlay(
                in.table(0),
                Simulate.written(
                    in.headings(0),
                    roles.inputs(),
                    roles.responses(),
                    curves.packed(),
                    "the points table")),
            roles.responses())
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Table points = in.table(0, "the points table");
      Simulator simulator = simulator(points, in.table(1, "the finished runs"), settings);
      return Result.of(
          ResultMarks.on(
              in,
              in.overlay(
                  0,
                  Simulate.run(simulator, points, variable(RUNS_SO_FAR, 0), in.work()).columns()),
              simulator.responses()));
    }

    /** While the columns get their roles, one number stands for each curve. */
    private static Simulator simulator(Table points, Table finished, Settings settings) {
      List<Column> columns =
          finished.columns().stream()
              .map(
                  each ->
                      CurveColumns.isPacked(each)
                          ? new Column.Numeric(
                              each.name(), CurveColumns.numbers(finished, each.name()))
                          : each)
              .toList();
      Simulator roles =
          Simulate.table(
              points, new Table(finished.source(), columns, finished.rowLabel()), settings);
      return new TableSimulator(finished, roles.inputs(), roles.responses());
    }
  }
}
