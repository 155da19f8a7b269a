package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.testing.FormulaStudy;
import org.dgpnodes.testing.Samples;

/** Quick models of formulas with several responses, and the warnings that steps give about them. */
final class Formulas implements Progress {
  final List<String> warnings = new ArrayList<>();
  final Work work = new Work(1, this);

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  /** A one-layer model of a space-filling design. The bounds are a setting's grid. */
  static Surrogate model(
      String bounds, int runs, String responses, UnaryOperator<double[]> formula) {
    InputSpace space = BoundsTable.parse(bounds);
    double[][] points = Designs.of(space, SpaceFilling.MAXIMIN, runs, new SplittableRandom(1));
    return Fit.run(
        study(space, List.of(responses.split(",")), formula).runs(points),
        space,
        Samples.settings("response=" + responses, "layers=1", "iterations=120", "chains=2"),
        Work.silent());
  }

  /** The model after some rounds of the loop. */
  static Surrogate after(
      Surrogate start, int rounds, Settings question, UnaryOperator<double[]> formula) {
    return study(start.space(), start.responses(), formula)
        .after(
            start,
            start.runs().size() + rounds * question.get(Acquire.BATCH),
            question.with(Fit.LAYERS, 1).with(Learn.UPDATE_ITERATIONS, 60));
  }

  private static FormulaStudy study(
      InputSpace space, List<String> responses, UnaryOperator<double[]> formula) {
    return new FormulaStudy(
        space,
        responses,
        points ->
            Columns.transpose(
                Arrays.stream(Columns.transpose(points, points[0].length))
                    .map(formula)
                    .toArray(double[][]::new),
                responses.size()));
  }
}
