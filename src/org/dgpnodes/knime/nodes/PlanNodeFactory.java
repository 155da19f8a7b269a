package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.ExpectedModel;
import org.dgpnodes.knime.ModelPortObject;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Plan;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Plan Experiments. */
public final class PlanNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Plan.NODE_OPTIONS;
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel {
    Node(List<Option<?>> options) {
      super(options, List.of(MODEL), List.of(MODEL, TABLE, TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      Plan.sheet(settings);
      return new @Nullable PortObjectSpec[] {
        ExpectedModel.growing(in.model(0)),
        TableSpecs.of(in.schema(0).inputs()),
        in.model(0).knowsCurves() ? TableSpecs.of(Plan.bestHeadings(in.outline(0))) : null
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Plan.Result result = Plan.run(in.model(0), Plan.sheet(settings), settings, in.work());
      return Result.of(
              new ModelPortObject(result.model()),
              in.output(result.waiting()),
              in.output(result.best()))
          .reporting(result.report().get());
    }
  }
}
