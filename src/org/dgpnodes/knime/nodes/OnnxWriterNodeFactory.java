package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Export;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** DGP ONNX Writer. */
public final class OnnxWriterNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Export.NODE_OPTIONS;
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel {

    Node(List<Option<?>> options) {
      super(options, List.of(MODEL), List.of());
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      Export.columns(in.outline(0), settings);
      Export.checkWrite(settings);
      return new PortObjectSpec[0];
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Export.run(in.model(0), settings, in.work());
      return Result.of();
    }
  }
}
