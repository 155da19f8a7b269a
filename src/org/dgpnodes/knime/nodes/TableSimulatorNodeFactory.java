package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.ResultMarks;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.simulate.TableRoles;
import org.dgpnodes.steps.Simulate;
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
      TableRoles roles = Simulate.roles(in.headings(0), in.headings(1), settings);
      return new PortObjectSpec[] {
        ResultMarks.on(
            TableSpecs.overlay(
                in.table(0),
                Simulate.written(
                    in.headings(0),
                    roles.inputs(),
                    roles.responses(),
                    List.of(),
                    "the points table")),
            roles.responses())
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Table points = in.table(0, "the points table");
      Simulator simulator = Simulate.table(points, in.table(1, "the finished runs"), settings);
      return Result.of(
          ResultMarks.on(
              in,
              in.overlay(
                  0,
                  Simulate.run(simulator, points, variable(RUNS_SO_FAR, 0), in.work()).columns()),
              simulator.responses()));
    }
  }
}
