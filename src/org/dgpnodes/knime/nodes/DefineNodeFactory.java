package org.dgpnodes.knime.nodes;

import java.util.List;
import java.util.Optional;
import org.dgpnodes.knime.Condition;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.ExpectedModel;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.IntegerColumns;
import org.dgpnodes.knime.ModelPortObject;
import org.dgpnodes.knime.ModelPortSpec;
import org.dgpnodes.knime.QuestionForm;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableCurves;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Define;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.surrogate.Outline;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Define Study. */
public final class DefineNodeFactory extends StepFactory {
  private static final int BOUNDS = 0;
  private static final int EXISTING = 1;

  @Override
  protected List<Option<?>> options() {
    return Define.OPTIONS;
  }

  @Override
  protected void layOut(Form form, Specs in) {
    form.section("Inputs", Design.BOUNDS, Common.WHERE)
        .section("Responses", Define.RESPONSES)
        .showIf(Condition.given(!in.wired(BOUNDS)), Design.BOUNDS);
    QuestionForm.toHold(form, "Question");
    form.section("First runs", Learn.START)
        .remark(
            QuestionOptions.REQUIRE,
            Condition.isSet(QuestionOptions.REQUIRE).and(QuestionForm.NAMED.not()),
            "The runs are for the risk of breaking these",
            "To seek the best design instead, choose something to minimise or maximise.");
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel {
    private static final String SOURCE = "the existing runs";

    Node(List<Option<?>> options) {
      super(options, List.of(OPTIONAL_TABLE, OPTIONAL_TABLE), List.of(MODEL));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      if (in.connected(BOUNDS)) {
        BoundsTable.check(in.headings(BOUNDS));
      }
      Optional<InputSpace> bounds =
          in.wired(BOUNDS) ? in.bounds(BOUNDS) : Optional.of(settings.get(Design.BOUNDS));
      if (bounds.isEmpty()) {
        return new PortObjectSpec[1];
      }
      Outline outline = Define.outline(bounds.get(), settings);
      InputSpace space = bounds.get().where(Common.rules(settings));
      ModelPortSpec model =
          ExpectedModel.withoutRuns(outline, IntegerColumns.inputs(space)).within(space);
      return new PortObjectSpec[] {
        in.connected(EXISTING)
            ? ExpectedModel.taking(model, outline, TableCurves.at(in, EXISTING))
            : model
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      InputSpace bounds = in.bounds(BOUNDS, settings);
      return Result.of(
          new ModelPortObject(
              Define.run(bounds, in.optionalTable(EXISTING, SOURCE), settings, in.work())));
    }
  }
}
