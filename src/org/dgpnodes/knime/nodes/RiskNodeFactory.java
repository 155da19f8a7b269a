package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.goal.RiskAssessment;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.steps.AssessRisk;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Risk. */
public final class RiskNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return AssessRisk.OPTIONS;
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
      AssessRisk.asked(in.outline(0), settings);
      if (in.connected(1)) {
        BoundsTable.check(in.headings(1));
      }
      return new PortObjectSpec[] {
        TableSpecs.of(RiskAssessment.METRICS), TableSpecs.of(RiskAssessment.RESPONSES)
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Table bounds = in.optionalTable(1, "the bounds table");
      AssessRisk.Result result =
          AssessRisk.run(
              in.model(0),
              bounds == null
                  ? null
                  : BoundsTable.read(bounds, settings.base(), in.work().progress()),
              settings,
              in.work());
      in.work().progress().note(result.text());
      return Result.of(in.output(result.metrics()), in.output(result.responses()))
          .saying(in.notes())
          .showing(result.pictures());
    }
  }
}
