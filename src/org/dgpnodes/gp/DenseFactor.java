package org.dgpnodes.gp;

import java.util.Arrays;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;
import org.jspecify.annotations.Nullable;

/** The exact factor: O(n³) time and O(n²) memory. */
public final class DenseFactor implements Factor {
  private final int size;
  private final Loops loops = Loops.create();
  private final Cholesky cholesky;
  private final double[][] scaled;
  private final double[] weights;
  private final double[] pull;
  private final double[] ones;
  private Kernel kernel = Kernel.GAUSSIAN;
  private double share = 1;

  /** The rows of the scaled points that the kernel reads. The rest are a trend's. */
  private double[][] warped;

  /** A factor serves one set of runs, so the trend's inputs never change. */
  private @Nullable TrendMatrix trendMatrix;

  /** Only a factor that is asked for gradients needs these two. */
  private double[][] byEntry = new double[0][];

  private double[][] scratch = new double[0][];

  public DenseFactor(int dimensions, int size) {
    this.size = size;
    cholesky = new Cholesky(size, loops);
    scaled = Rows.matrix(dimensions, size);
    warped = scaled;
    weights = new double[size];
    pull = Rows.row(size);
    ones = Columns.filled(size, 1);
  }

  /** A factor that is made once, for predicting. It skips what only a sampler needs. */
  public static DenseFactor of(Covariance covariance, double[][] points, double[] nuggets) {
    DenseFactor factor = new DenseFactor(points.length, nuggets.length);
    covariance.scale(points, factor.scaled);
    CovarianceRows prior = new CovarianceRows(covariance, factor.loops);
    for (int i = 0; i < factor.size; i++) {
      prior.row(factor.scaled, i, factor.scaled, factor.cholesky.row(i), i, factor.size);
    }
    factor.cholesky.factor(nuggets);
    return factor;
  }

  @Override
  public void update(Covariance covariance, double[][] points, double[] nuggets) {
    kernel = covariance.kernel();
    covariance.scale(points, scaled);
    Trend trend = covariance.trend();
    if (trend.present() && trendMatrix == null) {
      warped = Arrays.copyOf(scaled, scaled.length - trend.inputs());
      trendMatrix = new TrendMatrix(Arrays.copyOfRange(scaled, warped.length, scaled.length), size);
    }
    for (int i = 0; i < size; i++) {
      kernel.row(loops, warped, i, warped, cholesky.row(i), i, size);
    }
    if (trendMatrix != null) {
      share = trend.share();
      double[][] rows = trendMatrix.rows(trend);
      for (int i = 0; i < size; i++) {
        Rows.addScaled(trend.size(), rows[i], cholesky.row(i), i, size);
        Rows.scale(share, cholesky.row(i), cholesky.row(i), i, size);
      }
    }
    cholesky.factor(nuggets);
  }

  @Override
  public double logDeterminant() {
    return cholesky.logDeterminant();
  }

  @Override
  public void whiten(double[] values, double[] white) {
    System.arraycopy(values, 0, white, 0, size);
    cholesky.forward(white);
  }

  @Override
  public void colour(double[] white, double[] values) {
    cholesky.multiplyTransposed(white, values);
  }

  @Override
  public void pullBack(double[] v) {
    cholesky.multiply(v);
  }

  /** The derivative by C is ½ (Σ weight · ααᵀ − C⁻¹), where α = C⁻¹y. */
  @Override
  public void gradient(double[][] y, double[] weight, double[][] byPoint, double[] byNugget) {
    if (byEntry.length < size) {
      byEntry = Rows.matrix(size, size);
      scratch = Rows.matrix(size, size);
    }
    for (int k = 0; k < y.length; k++) {
      whiten(y[k], weights);
      cholesky.backward(weights);
      for (int i = 0; i < size; i++) {
        if (k == 0) {
          Rows.scale(weight[k] * weights[i], weights, byEntry[i], i, size);
        } else {
          Rows.addScaled(weight[k] * weights[i], weights, byEntry[i], i, size);
        }
      }
    }
    cholesky.subtractInverse(byEntry, scratch);
    // With P = 2 · byEntry ∘ steepness, point i's gradient is Σ P_ik x_k − x_i Σ P_ik.
    double twice = 2 * share;
    double[] totals = weights;
    Arrays.fill(totals, 0);
    for (double[] row : byPoint) {
      Arrays.fill(row, 0);
    }
    for (int i = 0; i < size; i++) {
      byNugget[i] = 0.5 * byEntry[i][i];
      loops.squaredDistances(warped, i, warped, pull, i + 1, size);
      kernel.steepness(loops, pull, i + 1, size);
      Rows.multiply(byEntry[i], pull, i + 1, size);
      Rows.addScaled(twice, pull, totals, i + 1, size);
      totals[i] += twice * Rows.dot(pull, ones, i + 1, size);
      for (int d = 0; d < warped.length; d++) {
        Rows.addScaled(twice * scaled[d][i], pull, byPoint[d], i + 1, size);
        byPoint[d][i] += twice * Rows.dot(pull, scaled[d], i + 1, size) - scaled[d][i] * totals[i];
      }
    }
  }

  @Override
  public void trendGradient(double[] byParameter) {
    if (trendMatrix != null) {
      trendMatrix.gradient(byEntry, byParameter);
    }
  }

  /** C⁻¹ values. */
  public double[] solve(double[] values) {
    double[] solution = values.clone();
    cholesky.forward(solution);
    cholesky.backward(solution);
    return solution;
  }

  public Cholesky cholesky() {
    return cholesky;
  }

  double[][] scaledPoints() {
    return scaled;
  }

  Loops loops() {
    return loops;
  }
}
