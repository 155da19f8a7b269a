package org.dgpnodes.gp;

import java.util.Arrays;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/** Evaluates a {@link Covariance} between points that it has scaled. It serves one thread. */
final class CovarianceRows {
  private final Kernel kernel;
  private final Trend trend;
  private final double share;
  private final Loops loops;
  private double[] sum = new double[0];
  private double[] curve = new double[0];

  CovarianceRows(Covariance covariance, Loops loops) {
    kernel = covariance.kernel();
    trend = covariance.trend();
    share = trend.share();
    this.loops = loops;
  }

  /** The covariances of one point with a range of others. */
  void row(double[][] origins, int index, double[][] points, double[] out, int from, int to) {
    if (!trend.present()) {
      kernel.row(loops, origins, index, points, out, from, to);
      return;
    }
    int warped = points.length - trend.inputs();
    kernel.row(loops, origins, index, Arrays.copyOf(points, warped), out, from, to);
    if (sum.length < out.length) {
      sum = new double[out.length];
      curve = new double[out.length];
    }
    Arrays.fill(sum, from, to, 0);
    for (int j = 0; j < trend.inputs(); j++) {
      double origin = origins[warped + j][index];
      squareGaps(origin, 1 / trend.lengthscale(j), points[warped + j], curve, from, to);
      loops.decay(curve, from, to);
      Rows.scale(trend.curved(j), curve, curve, from, to);
      Rows.addScaled(trend.linear(j) * origin, points[warped + j], curve, from, to);
      TrendPairs.accumulate(trend.interaction(), sum, curve, sum, from, to);
    }
    Rows.addScaled(trend.size(), sum, out, from, to);
    Rows.scale(share, out, out, from, to);
  }

  /** Each point's variance before any run. It is 1 without a trend. */
  double[] variances(double[][] points, int count) {
    if (!trend.present()) {
      return Columns.filled(count, 1);
    }
    double[] sums = new double[count];
    for (int j = 0; j < trend.inputs(); j++) {
      double[] term = Columns.filled(count, trend.curved(j));
      Rows.addSquares(trend.linear(j), points[points.length - trend.inputs() + j], term, 0, count);
      TrendPairs.accumulate(trend.interaction(), sums, term, sums, 0, count);
    }
    Arrays.setAll(sums, i -> share * Rows.fma(trend.size(), sums[i], 1));
    return sums;
  }

  private static void squareGaps(
      double origin, double factor, double[] x, double[] out, int from, int to) {
    for (int k = from; k < to; k++) {
      double gap = x[k] - origin;
      out[k] = factor * (gap * gap);
    }
  }
}
