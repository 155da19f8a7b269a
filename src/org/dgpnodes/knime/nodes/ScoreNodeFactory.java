package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.analyse.ScoreResult;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Score;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Score DGP. */
public final class ScoreNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Score.OPTIONS;
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel {

    Node(List<Option<?>> options) {
      super(options, List.of(MODEL, OPTIONAL_TABLE), List.of(TABLE, TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      if (in.connected(1)) {
        in.schema(0).requireRuns(in.headings(1), "the test runs");
      }
      return new @Nullable PortObjectSpec[] {
        TableSpecs.of(ScoreResult.metrics(in.schema(0))),
        in.model(0).knowsCurves() ? TableSpecs.of(ScoreResult.residuals(in.schema(0))) : null
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Score.Result result =
          Score.run(in.model(0), in.optionalTable(1, "the test runs"), settings, in.work());
      return Result.of(in.output(result.metrics()), in.output(result.residuals()))
          .saying(in.notes())
          .showing(result.pictures());
    }
  }
}
