package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.analyse.SensitivityResult;
import org.dgpnodes.data.Schema;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Importance;
import org.dgpnodes.steps.QuestionOptions;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Sensitivity. */
public final class SensitivityNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Importance.OPTIONS;
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel {

    Node(List<Option<?>> options) {
      super(options, List.of(MODEL), List.of(TABLE, TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      Schema reported = QuestionOptions.defined(in.outline(0), settings).vocabulary().reported();
      if (!in.model(0).knowsCurves()) {
        return new PortObjectSpec[2];
      }
      return new PortObjectSpec[] {
        TableSpecs.of(SensitivityResult.indices(reported)),
        TableSpecs.of(SensitivityResult.effects(reported))
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Importance.Result result = Importance.run(in.model(0), settings, in.work());
      return Result.of(in.output(result.indices()), in.output(result.effects()))
          .showing(result.pictures());
    }
  }
}
