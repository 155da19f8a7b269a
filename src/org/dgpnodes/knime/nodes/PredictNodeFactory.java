package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Predict;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Predict. */
public final class PredictNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Predict.OPTIONS;
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel {

    Node(List<Option<?>> options) {
      super(options, List.of(MODEL, TABLE), List.of(TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      in.schema(0).requireInputs(in.headings(1), "the points table");
      return new PortObjectSpec[] {
        TableSpecs.overlay(in.table(1), Predict.appended(in.schema(0), in.headings(1), settings))
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Table predictions =
          Predict.run(in.model(0), in.table(1, "the points table"), settings, in.work());
      return Result.of(in.overlay(1, predictions)).showing(Predict.pictures(in.model(0), settings));
    }
  }
}
