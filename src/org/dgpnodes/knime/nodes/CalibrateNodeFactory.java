package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.analyse.calibration.CalibrationResult;
import org.dgpnodes.knime.Condition;
import org.dgpnodes.knime.Execution;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.knime.StepFactory;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.TableSpecs;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** Calibrate. */
public final class CalibrateNodeFactory extends StepFactory {
  @Override
  protected List<Option<?>> options() {
    return Options.join(List.of(Calibrate.MEASUREMENTS), Calibrate.OPTIONS);
  }

  @Override
  protected void layOut(Form form, Specs in) {
    form.showIf(Condition.given(!in.wired(1)), Calibrate.MEASUREMENTS);
    MeasuredTable.layOut(form, in);
  }

  @Override
  public StepModel createNodeModel() {
    return new Node(options());
  }

  private static final class Node extends StepModel {

    Node(List<Option<?>> options) {
      super(options, List.of(MODEL, OPTIONAL_TABLE, OPTIONAL_TABLE), List.of(TABLE, TABLE));
    }

    @Override
    protected @Nullable PortObjectSpec[] describe(Specs in, Settings settings) {
      if (in.connected(1)) {
        MeasuredTable.check(in, settings);
      }
      if (in.connected(2)) {
        BoundsTable.check(in.headings(2));
      }
      return new PortObjectSpec[] {
        TableSpecs.of(CalibrationResult.SUMMARY), TableSpecs.of(in.schema(0).inputs())
      };
    }

    @Override
    protected Result run(Execution in, Settings settings) {
      Table measured = in.optionalTable(MeasuredTable.PORT, MeasuredTable.SOURCE);
      Table bounds = in.optionalTable(2, "the bounds table");
      Calibrate.Result result =
          Calibrate.run(
              in.model(0),
              measured == null ? settings.get(Calibrate.MEASUREMENTS) : measured,
              bounds == null
                  ? null
                  : BoundsTable.read(bounds, settings.base(), in.work().progress()),
              settings,
              in.work());
      result.text().forEach(in.work().progress()::note);
      return Result.of(in.output(result.summary()), in.output(result.sample()))
          .saying(in.notes())
          .showing(result.pictures());
    }
  }
}
