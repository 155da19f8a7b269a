package org.dgpnodes.knime.nodes;

import java.util.List;
import java.util.stream.Collectors;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.knime.Condition;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Simulate;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.port.PortObjectSpec;

/** External Simulator. */
public final class ExternalSimulatorNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return External.NODE_OPTIONS;
  }

  @Override
  protected void layOut(Form form, Specs in) {
    form.section("", External.INHERIT)
        .section("Program", External.COMMAND, External.TEMPLATES, External.STDIN)
        .section("Responses", External.READ, External.FAIL_IF)
        .section("Running", External.FOLDER, External.PARALLEL, External.TIMEOUT)
        .showIf(Condition.is(External.SCHEDULER, "slurm"), External.SBATCH);
    options().stream()
        .filter(option -> !option.equals(External.INHERIT))
        .forEach(option -> form.showIf(Condition.is(External.INHERIT, "false"), option));
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel {
    /** The flow variable that carries one node's settings to the next. */
    private static final String SHARED = "dgp.simulator";

    Node(List<Option<?>> options) {
      super(options, List.of(TABLE), List.of(TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      Simulator simulator = External.simulator(in.headings(0), effective(settings));
      DataTableSpec runs =
          TableSpecs.overlay(
              in.table(0),
              Simulate.written(
                  in.headings(0), simulator.inputs(), simulator.responses(), "the points table"));
      return new PortObjectSpec[] {TableSpecs.overlay(runs, List.of(External.failure(simulator)))};
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Table points = in.table(0, "the points table");
      Simulator simulator = External.simulator(points.headings(), effective(settings));
      Simulate.Result result = Simulate.run(simulator, points, variable(RUNS_SO_FAR, 0), in.work());
      Table failures =
          Table.of(List.of(new Column.Text(External.failure(simulator).name(), result.failures())));
      return Result.of(in.overlay(0, result.columns().overlay(failures)));
    }

    private Settings effective(Settings own) {
      if (!own.get(External.INHERIT)) {
        pushFlowVariableString(
            SHARED,
            Csv.join(
                External.NODE_OPTIONS.stream()
                    .map(option -> List.of(option.key(), own.text(option)))));
        return own;
      }
      String shared =
          variable(SHARED)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "'Same as upstream' is on, but there is no External Simulator before this"
                              + " one. If there is one inside a component, let the variable "
                              + SHARED
                              + " out through its Component Output."));
      return new Settings(
          Csv.split(shared).stream()
              .collect(Collectors.toMap(row -> row.get(0), row -> row.get(1))),
          own.base());
    }
  }
}
