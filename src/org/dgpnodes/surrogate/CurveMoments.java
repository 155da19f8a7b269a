package org.dgpnodes.surrogate;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.CurveCode;
import org.dgpnodes.linalg.Rows;

/**
 * The distribution of a curve at some abscissae, from those of its numbers. The components are
 * summed exactly, and the alignment is integrated over quasi-random nodes. Threads may share it.
 */
public final class CurveMoments {
  /**
   * So many of the {@link NormalNodes} are evenly spread themselves. Each is used with both signs.
   */
  public static final int ALIGNMENTS = 32;

  private final CurveCode code;
  private final double[] coded;
  private final double[] truncation;

  /** Where all curves agree, this variance keeps their rounding inside the interval. */
  private final double floor;

  /** The abscissae rise. */
  public CurveMoments(CurveCode code, double[] abscissae) {
    this.code = code;
    coded = code.axis().code(abscissae);
    truncation = code.truncation();
    floor = 1e-20 * StatUtils.sumSq(code.components().mean()) / code.nodes().length;
  }

  /** Along the curve, given the mean and the sd of each of its numbers. */
  public Predictive of(double[] means, double[] sds) {
    int warps = code.alignment().size();
    Curve central = code.coded(means, -1);
    double[] centre = central.values();
    double[] spread = truncation.clone();
    for (int k = 0; k < code.components().size(); k++) {
      Rows.addSquares(
          sds[warps + k] * sds[warps + k], code.components().shapes()[k], spread, 0, spread.length);
    }
    int count = warps == 0 ? 1 : 2 * ALIGNMENTS;
    double[] middle = central.heldOn(coded);
    double[] shift = new double[coded.length];
    double[] squares = new double[coded.length];
    for (int node = 0; node < count; node++) {
      double[] parameters = new double[warps];
      for (int k = 0; k < warps; k++) {
        parameters[k] = means[k] + (node % 2 == 0 ? 1 : -1) * sds[k] * NormalNodes.of(k)[node / 2];
      }
      double[] aligned = code.alignment().undo(parameters, coded);
      double[] gaps = new Curve(code.nodes(), centre).heldOn(aligned);
      Rows.addScaled(-1, middle, gaps, 0, gaps.length);
      Rows.addScaled(1.0 / count, gaps, shift, 0, gaps.length);
      Rows.addSquares(1.0 / count, gaps, squares, 0, gaps.length);
      Rows.addScaled(
          1.0 / count, new Curve(code.nodes(), spread).heldOn(aligned), squares, 0, gaps.length);
    }
    Arrays.setAll(squares, g -> Math.sqrt(Math.max(floor, squares[g] - shift[g] * shift[g])));
    Rows.addScaled(1, shift, middle, 0, middle.length);
    return new Predictive(middle, squares, Scale.of(code.logarithmic()));
  }
}
