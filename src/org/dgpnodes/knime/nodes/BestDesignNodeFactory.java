package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.IntegerColumns;
import org.dgpnodes.knime.QuestionForm;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.BestDesign;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.table.Heading;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Best Design. */
public final class BestDesignNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return BestDesign.OPTIONS;
  }

  @Override
  protected void layOut(Form form, Specs in) {
    form.section(
            "",
            QuestionOptions.DEFINE,
            QuestionOptions.MINIMISE,
            QuestionOptions.MAXIMISE,
            Common.GOAL,
            QuestionOptions.REQUIRE,
            Common.WHERE)
        .showIf(
            QuestionForm.NAMED.or(QuestionForm.objectives(in)),
            QuestionOptions.MINIMISE,
            QuestionOptions.MAXIMISE)
        .showIf(QuestionForm.NAMED.not(), Common.GOAL);
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel {

    Node(List<Option<?>> options) {
      super(options, List.of(MODEL), List.of(TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      List<Heading> headings = BestDesign.headings(in.outline(0), settings);
      if (!in.model(0).knowsCurves()) {
        return new PortObjectSpec[1];
      }
      return new PortObjectSpec[] {
        TableSpecs.of(headings, IntegerColumns.unlessOld(settings, in.wholeInputs(0)))
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      BestDesign.Result result = BestDesign.run(in.model(0), settings, in.work());
      result.text().forEach(in.work().progress()::note);
      List<String> whole = IntegerColumns.unlessOld(settings, IntegerColumns.inputs(in.model(0)));
      return Result.of(in.output(result.table(), whole))
          .saying(in.notes())
          .showing(result.pictures());
    }
  }
}
