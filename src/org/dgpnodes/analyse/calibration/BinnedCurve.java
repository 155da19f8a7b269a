package org.dgpnodes.analyse.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.CurveCode;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.surrogate.CurveModel;

/**
 * A model's curve, averaged over the stretches of one measured curve. Its doubt is linear in that
 * of its parts, which is what ties the model's errors together along the curve.
 */
final class BinnedCurve {
  /** A stretch's mean is taken at this many places at most, each of which stands for its share. */
  private static final int PLACES = 8;

  /** The groups that the stretches are, in their order. */
  final int[] groups;

  private final CurveCode code;
  private final double[] coded;
  private final int[] stretches;
  private final double[] weights;
  private final double[] truncation;

  /** The errors of truncation at the runs' typical alignment, by stretch, each of length 1. */
  private final double[][] patterns;

  /**
   * The model in each stretch.
   *
   * @param loadings by stretch, how far one sd of each part moves it. The last is the sd of
   *     truncation
   */
  record Means(double[] means, double[][] loadings) {}

  BinnedCurve(CurveModel model, int[] groups, List<Measurements.Repeats> all) {
    this.groups = groups;
    code = model.code();
    List<double[]> at = Arrays.stream(groups).mapToObj(group -> all.get(group).at()).toList();
    stretches =
        IntStream.range(0, groups.length)
            .flatMap(k -> IntStream.range(0, Math.min(PLACES, at.get(k).length)).map(any -> k))
            .toArray();
    coded = new double[stretches.length];
    weights = new double[stretches.length];
    int place = 0;
    for (double[] own : at) {
      int parts = Math.min(PLACES, own.length);
      for (int k = 0; k < parts; k++, place++) {
        int from = k * own.length / parts;
        int length = (k + 1) * own.length / parts - from;
        coded[place] = code.axis().code(StatUtils.mean(own, from, length));
        weights[place] = (double) length / own.length;
      }
    }
    truncation = Arrays.stream(code.truncation()).map(Math::sqrt).toArray();
    double[] aligned =
        code.alignment()
            .undo(
                model.parts().stream().mapToDouble(part -> part.transform().mean()).toArray(),
                coded);
    double[] ones = Columns.filled(coded.length, 1);
    patterns =
        Columns.transpose(
            Arrays.stream(code.residuals())
                .map(each -> averaged(on(each, aligned), ones))
                .toArray(double[][]::new),
            groups.length);
    for (double[] own : patterns) {
      Rows.scale(1 / Math.sqrt(StatUtils.sumSq(own) + Double.MIN_NORMAL), own, own, 0, own.length);
    }
  }

  /** The correlation of the errors of truncation in one of its stretches and one of another's. */
  double correlation(int stretch, BinnedCurve other, int its) {
    double[] own = patterns[stretch];
    // Few residuals give a noisy matrix, so it is shrunk towards independence.
    return Rows.dot(own, other.patterns[its], 0, own.length) * own.length / (own.length + 2.0);
  }

  Means at(double[] means, double[] sds) {
    int warps = code.alignment().size();
    double[] aligned = code.alignment().undo(means, coded);
    double[] centre = code.coded(means, -1).values();
    double[] values = on(centre, aligned);
    double[] slopes = Columns.filled(values.length, 1);
    if (code.logarithmic()) {
      Arrays.setAll(values, i -> Math.exp(values[i]));
      slopes = values;
    }
    double[][] loadings = new double[code.shapeSize() + 1][];
    for (int k = 0; k < code.shapeSize(); k++) {
      double[] change;
      if (k < warps) {
        double[] moved = means.clone();
        moved[k] += sds[k];
        change = on(centre, code.alignment().undo(moved, coded));
        moved[k] -= 2 * sds[k];
        Rows.addScaled(
            -1, on(centre, code.alignment().undo(moved, coded)), change, 0, change.length);
      } else {
        change = on(code.components().shapes()[k - warps], aligned);
      }
      loadings[k] = averaged(change, slopes);
      Rows.scale(k < warps ? 0.5 : sds[k], loadings[k], loadings[k], 0, groups.length);
    }
    loadings[code.shapeSize()] = averaged(on(truncation, aligned), slopes);
    return new Means(
        averaged(values, Columns.filled(values.length, 1)),
        Columns.transpose(loadings, groups.length));
  }

  private double[] on(double[] atNodes, double[] aligned) {
    return new Curve(code.nodes(), atNodes).heldOn(aligned);
  }

  private double[] averaged(double[] values, double[] factors) {
    double[] means = new double[groups.length];
    for (int i = 0; i < values.length; i++) {
      means[stretches[i]] += weights[i] * factors[i] * values[i];
    }
    return means;
  }
}
