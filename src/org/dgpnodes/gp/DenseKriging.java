package org.dgpnodes.gp;

import java.util.Arrays;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/** Exact kriging. Points are taken in blocks, so that memory does not grow with their number. */
final class DenseKriging implements Kriging {
  private static final int BLOCK = 512;
  private static final int ROW_BLOCK = 64;

  private final Covariance covariance;
  private final int size;
  private final DenseFactor factor;
  private final Loops loops;
  private final CovarianceRows prior;
  private final Cholesky cholesky;
  private final double[][] runs;

  DenseKriging(Covariance covariance, double[][] points, double[] nuggets) {
    this.covariance = covariance;
    size = nuggets.length;
    factor = DenseFactor.of(covariance, points, nuggets);
    loops = factor.loops();
    prior = new CovarianceRows(covariance, loops);
    cholesky = factor.cholesky();
    runs = factor.scaledPoints();
  }

  @Override
  public Moments predict(double[][] responses, double[][] points, boolean variance) {
    int count = points[0].length;
    double[][] weights = Arrays.stream(responses).map(factor::solve).toArray(double[][]::new);
    Moments moments = new Moments(new double[responses.length][count], new double[count]);
    double[][] cross = Rows.matrix(variance ? size : 1, Math.min(count, BLOCK));
    for (int from = 0; from < count; from += BLOCK) {
      int width = Math.min(BLOCK, count - from);
      double[][] block = covariance.scale(Columns.slice(points, from, from + width));
      double[][] means = new double[responses.length][width];
      for (int i = 0; i < size; i++) {
        double[] row = cross[variance ? i : 0];
        prior.row(runs, i, block, row, 0, width);
        for (int r = 0; r < means.length; r++) {
          Rows.addScaled(weights[r][i], row, means[r], 0, width);
        }
      }
      for (int r = 0; r < means.length; r++) {
        System.arraycopy(means[r], 0, moments.means()[r], from, width);
      }
      if (variance) {
        cholesky.forward(cross, width);
        System.arraycopy(variances(block, cross, width), 0, moments.variances(), from, width);
      }
    }
    return moments;
  }

  @Override
  public Moments leaveOneOut(double[]... responses) {
    double[][] inverse = Rows.matrix(size, size);
    cholesky.invertFactor(inverse);
    double[] precisions = new double[size];
    for (int i = 0; i < size; i++) {
      Rows.addSquares(1, inverse[i], precisions, 0, i + 1);
    }
    double[][] means = new double[responses.length][size];
    for (int k = 0; k < means.length; k++) {
      double[] response = responses[k];
      double[] weights = factor.solve(response);
      Arrays.setAll(means[k], i -> response[i] - weights[i] / precisions[i]);
    }
    return new Moments(means, Arrays.stream(precisions).map(p -> 1 / p).toArray());
  }

  @Override
  public double[][] covariance(double[][] points) {
    int count = points[0].length;
    double[][] scaled = covariance.scale(points);
    double[][] white = whitenedCross(scaled, count);
    double[][] result = Rows.matrix(count, count);
    for (int i = 0; i < count; i++) {
      prior.row(scaled, i, scaled, result[i], i, count);
    }
    loops.subtractProducts(result, 0, count, white, white, 0, size, count, true);
    for (int i = 0; i < count; i++) {
      result[i][i] = Math.max(0, result[i][i]);
      for (int k = 0; k < i; k++) {
        result[i][k] = result[k][i];
      }
    }
    return result;
  }

  @Override
  public double[] varianceReduction(
      double[][] candidates, double[] candidateNuggets, double[][] reference, double[] weights) {
    double[][] scaledReference = covariance.scale(reference);
    Projected references =
        new Projected(
            scaledReference, whitenedCross(scaledReference, weights.length), weights.length);
    int count = candidateNuggets.length;
    // When the two sets are one, their covariance is symmetric, and half of it is enough.
    boolean symmetric = Arrays.deepEquals(candidates, reference);
    int block = symmetric ? count : 2 * BLOCK;
    double[] reduction = new double[count];
    for (int from = 0; from < count; from += block) {
      int width = Math.min(block, count - from);
      double[][] scaled = covariance.scale(Columns.slice(candidates, from, from + width));
      Projected part =
          symmetric ? references : new Projected(scaled, whitenedCross(scaled, width), width);
      double[] sums = squaredCovariances(references, weights, part, symmetric);
      double[] variances = variances(part.scaled(), part.white(), width);
      for (int c = 0; c < width; c++) {
        reduction[from + c] = sums[c] / (variances[c] + candidateNuggets[from + c]);
      }
    }
    return reduction;
  }

  private record Projected(double[][] scaled, double[][] white, int count) {}

  private double[] squaredCovariances(
      Projected reference, double[] weights, Projected candidates, boolean symmetric) {
    int width = candidates.count();
    double[][] buffer = Rows.matrix(Math.min(ROW_BLOCK, reference.count()), width);
    double[][] rows = new double[reference.count()][];
    Arrays.setAll(rows, r -> buffer[r % ROW_BLOCK]);
    double[] sums = new double[width];
    for (int top = 0; top < rows.length; top += ROW_BLOCK) {
      int bottom = Math.min(rows.length, top + ROW_BLOCK);
      for (int r = top; r < bottom; r++) {
        prior.row(reference.scaled(), r, candidates.scaled(), rows[r], symmetric ? r : 0, width);
      }
      loops.subtractProducts(
          rows, top, bottom, reference.white(), candidates.white(), 0, size, width, symmetric);
      for (int r = top; r < bottom; r++) {
        int first = symmetric ? r : 0;
        Rows.multiply(rows[r], rows[r], first, width);
        Rows.addScaled(weights[r], rows[r], sums, first, width);
        if (symmetric) {
          sums[r] += Rows.dot(rows[r], weights, r + 1, width);
        }
      }
    }
    return sums;
  }

  /** U⁻ᵀ K(runs, points), for points that are already scaled. */
  double[][] whitenedCross(double[][] scaled, int count) {
    double[][] cross = Rows.matrix(size, count);
    for (int i = 0; i < size; i++) {
      prior.row(runs, i, scaled, cross[i], 0, count);
    }
    cholesky.forward(cross, count);
    return cross;
  }

  double[] variances(double[][] scaled, double[][] whitenedCross, int count) {
    double[] variances = prior.variances(scaled, count);
    for (int i = 0; i < size; i++) {
      Rows.addSquares(-1, whitenedCross[i], variances, 0, count);
    }
    Arrays.setAll(variances, c -> Math.max(0, variances[c]));
    return variances;
  }

  Cholesky cholesky() {
    return cholesky;
  }

  double[][] scaledRuns() {
    return runs;
  }
}
