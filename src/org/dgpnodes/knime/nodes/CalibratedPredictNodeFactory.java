package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.analyse.calibration.NewConditions;
import org.dgpnodes.data.Schema;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Calibrate and Predict. */
public final class CalibratedPredictNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Calibrate.OPTIONS;
  }

  @Override
  protected void layOut(Form form, Specs in) {
    MeasuredTable.layOut(form, in);
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel {

    private static final int CONDITIONS = 2;
    private static final int BOUNDS = 3;

    Node(List<Option<?>> options) {
      super(options, List.of(MODEL, TABLE, TABLE, OPTIONAL_TABLE), List.of(TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      Schema reported = QuestionOptions.defined(in.outline(0), settings).vocabulary().reported();
      MeasuredTable.check(in, settings);
      if (in.connected(BOUNDS)) {
        BoundsTable.check(in.headings(BOUNDS));
      }
      if (!in.model(0).knowsAbscissae()) {
        return new PortObjectSpec[1];
      }
      return new PortObjectSpec[] {
        TableSpecs.overlay(
            in.table(CONDITIONS), NewConditions.appended(reported, in.headings(CONDITIONS)))
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Table bounds = in.optionalTable(BOUNDS, "the bounds table");
      Calibrate.Result result =
          Calibrate.run(
              in.model(0),
              in.table(MeasuredTable.PORT, MeasuredTable.SOURCE),
              in.table(CONDITIONS, "the conditions"),
              bounds == null
                  ? null
                  : BoundsTable.read(bounds, settings.base(), in.work().progress()),
              settings,
              in.work());
      result.text().forEach(in.work().progress()::note);
      return Result.of(in.overlay(CONDITIONS, result.predictions()))
          .saying(in.notes())
          .showing(result.pictures());
    }
  }
}
