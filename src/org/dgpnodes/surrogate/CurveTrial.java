package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.curve.Coding;
import org.dgpnodes.curve.CurveCode;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.linalg.Rows;

/**
 * How well a coding of some curves predicts them when they are held out.
 *
 * @param crps the mean over the runs and the points, in the response's own units
 * @param widening the least factor, from 1 up, under which the intervals hold 95% of the points
 */
record CurveTrial(CurveCode code, double crps, double widening) {
  /** So many of the runs are scored. */
  private static final int SAMPLE = 200;

  private static final double COVERAGE = 0.95;

  /**
   * {@code heldOut} has each number of the code, as predicted from the others for each of the
   * coding's first runs. Only those are judged.
   */
  static CurveTrial of(Coding coding, int components, List<Predictive> heldOut) {
    double[][] all = coding.residuals(components);
    double[][] residuals = heldOut.isEmpty() ? all : Arrays.copyOf(all, heldOut.get(0).size());
    CurveCode code = coding.code(components, residuals);
    CurveMoments moments = new CurveMoments(code, code.grid());
    Scale scale = Scale.of(code.logarithmic());
    int[] runs = Columns.spread(residuals.length, SAMPLE);
    double[] misses = new double[runs.length * code.grid().length];
    double sum = 0;
    int count = 0;
    for (int run : runs) {
      double[] target = coding.target(run, components, residuals[run]);
      Predictive along =
          moments.of(
              heldOut.stream().mapToDouble(part -> part.mean()[run]).toArray(),
              heldOut.stream().mapToDouble(part -> part.sd()[run]).toArray());
      for (int g = 0; g < target.length; g++) {
        if (!Double.isNaN(target[g])) {
          double actual = scale.undo(target[g]);
          sum += along.crps(g, actual);
          misses[count++] = Math.abs(along.standardisedResidual(g, actual));
        }
      }
    }
    double miss = StatUtils.percentile(misses, 0, count, 100 * COVERAGE);
    return new CurveTrial(code, sum / count, Math.max(1, miss / Normal.halfWidth(COVERAGE)));
  }

  /**
   * For each number, the mean square by which a unit change in it moves the curve. It is measured
   * by a step as large as the number's own error. An end counts as much as the mean square between
   * the curves would.
   */
  static double[] effects(CurveCode code, double[][] numbers, double[] steps) {
    double[] at = code.axis().code(code.grid());
    double[] effects = new double[numbers.length];
    int[] runs = Columns.spread(numbers[0].length, 16);
    for (int run : runs) {
      double[] own = Columns.point(numbers, run);
      double[] centre = code.coded(own, -1).heldOn(at);
      for (int k = 0; k < code.shapeSize(); k++) {
        double[] moved = own.clone();
        moved[k] += steps[k];
        double[] gaps = code.coded(moved, -1).heldOn(at);
        Rows.addScaled(-1, centre, gaps, 0, at.length);
        effects[k] += StatUtils.sumSq(gaps) / at.length / runs.length / (steps[k] * steps[k]);
      }
    }
    double between =
        IntStream.range(0, code.shapeSize())
            .mapToDouble(k -> effects[k] * StatUtils.variance(numbers[k]))
            .sum();
    Arrays.fill(effects, code.shapeSize(), effects.length, between > 0 ? between : 1);
    return effects;
  }
}
