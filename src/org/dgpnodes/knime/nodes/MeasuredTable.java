package org.dgpnodes.knime.nodes;

import java.util.List;
import org.dgpnodes.analyse.calibration.Evidence;
import org.dgpnodes.core.Progress;
import org.dgpnodes.data.Schema;
import org.dgpnodes.knime.Condition;
import org.dgpnodes.knime.Form;
import org.dgpnodes.knime.Specs;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.table.Table;

/** The table of measurements, which both nodes that calibrate get after their model. */
final class MeasuredTable {
  static final int PORT = 1;
  static final String SOURCE = "the measurements";

  private MeasuredTable() {}

  /** The setting that names a curve's columns shows only where there may be a curve. */
  static void layOut(Form form, Specs in) {
    form.showIf(
        Condition.given(in.mayHaveCurves(0)).or(Condition.isSet(Calibrate.CURVE)), Calibrate.CURVE);
  }

  /**
   * Fails where the headings rule the table out. An instrument gives a curve's columns names of its
   * own, so those are checked only against the setting that names them.
   */
  static void check(Specs in, Settings settings) {
    Schema reported = QuestionOptions.defined(in.outline(0), settings).vocabulary().reported();
    if (in.model(0).knowsCurves() && !settings.get(Calibrate.CURVE).isBlank()) {
      Table headings = Table.ofRows(in.headings(PORT), List.of());
      Calibrate.evidence(
          new Table(SOURCE, headings.columns(), headings.rowLabel()),
          reported,
          settings,
          Progress.SILENT);
    }
    if (!in.model(0).mayHaveCurves()) {
      Evidence.check(in.headings(PORT), reported.responses(), SOURCE);
    }
  }
}
