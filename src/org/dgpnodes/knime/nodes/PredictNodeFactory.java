package org.dgpnodes.knime.nodes;

import java.util.List;
import java.util.function.UnaryOperator;
import org.dgpnodes.core.Work;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.StreamingModel;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Picture;
import org.dgpnodes.steps.Predict;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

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

  private static final class Node extends StreamingModel {

    Node(List<Option<?>> options) {
      super(options, "the points table");
    }

    @Override
    protected List<Heading> appended(Outline model, List<Heading> table, Settings settings) {
      return Predict.appended(model, table, settings);
    }

    @Override
    protected UnaryOperator<Table> appender(
        Surrogate model, int rows, Settings settings, Work work) {
      return Predict.predictor(model, rows, settings, work)::block;
    }

    @Override
    protected List<Picture> draw(Surrogate model, Settings settings) {
      return Predict.pictures(model, settings);
    }
  }
}
