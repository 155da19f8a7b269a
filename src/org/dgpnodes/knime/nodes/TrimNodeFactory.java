package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.ModelPortObject;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Trim;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Trim. */
public final class TrimNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Trim.OPTIONS;
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  static final class Node extends StepModel {

    Node(List<Option<?>> options) {
      super(options, List.of(MODEL), List.of(MODEL));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      return new PortObjectSpec[] {in.model(0)};
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      return Result.of(new ModelPortObject(Trim.run(in.model(0), settings)));
    }
  }
}
