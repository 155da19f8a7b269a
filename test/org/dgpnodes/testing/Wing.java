package org.dgpnodes.testing;

import java.util.List;
import java.util.Random;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/**
 * A model that holds definitions and a question of formulas. Its lift is noisy, its drag spans
 * decades, and "flat" never varies. The root has no value where the lift is low.
 */
public final class Wing {
  private static final InputSpace SPACE =
      new InputSpace(
          List.of(
              Input.between("span", 1, 3),
              new Input("ribs", 2, 9, 1, false),
              Input.category("skin", List.of("steel", "foam"))));
  private static final Surrogate MODEL = fit();

  private Wing() {}

  public static Surrogate model() {
    return MODEL;
  }

  private static Surrogate fit() {
    Table design = Design.run(SPACE, Samples.settings("runs=24"), Work.silent());
    double[][] x = PointsTable.read(design, SPACE);
    double[][] y = new double[3][design.rows()];
    Random noise = new Random(1);
    for (int i = 0; i < design.rows(); i++) {
      y[0][i] = 3 * x[0][i] + Math.sin(x[1][i] / 2) - x[2][i] + 0.4 * noise.nextGaussian();
      y[1][i] = Math.exp(2.5 * (x[0][i] - 2) + 0.2 * x[1][i] - 1 + 0.1 * noise.nextGaussian());
      y[2][i] = 2;
    }
    return Fit.run(
        design.overlay(Table.ofNumbers(List.of("lift", "drag", "flat"), y)),
        SPACE,
        Samples.settings(
            "response=lift,drag,flat",
            "layers=1",
            "iterations=40",
            "define=cost = flat * drag + (if skin = steel then 3 else 1) * lift\n"
                + "area = span * ribs\n"
                + "root = sqrt(lift - 5)",
            "maximise=lift / drag",
            "require=lift >= 5\n"
                + "lift <= 8 * drag\n"
                + "drag <= 1 or cost <= 14\n"
                + "area < 16\n"
                + "if skin = foam then lift <= 7"),
        Work.silent());
  }
}
