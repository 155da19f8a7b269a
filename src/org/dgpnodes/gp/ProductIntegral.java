package org.dgpnodes.gp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/**
 * The integrated variance under the Gaussian kernel, for which H(a, b) = ∫ k(a, t) k(b, t) dt is a
 * product over the dimensions. Each factor is summed by Gauss–Legendre instead of through the error
 * function, which makes it a matrix product.
 */
final class ProductIntegral {
  private static final int BLOCK = 512;

  private final DenseKriging kriging;
  private final Covariance covariance;
  private final List<IntegratedVariance.Quadrature> axes;
  private final Loops loops = Loops.create();

  ProductIntegral(
      DenseKriging kriging, Covariance covariance, List<IntegratedVariance.Quadrature> axes) {
    this.kriging = kriging;
    this.covariance = covariance;
    this.axes = axes;
  }

  /**
   * With v = U⁻ᵀk for a candidate, and G = U⁻ᵀHU⁻¹, the integral is V − tr G, and the candidate
   * takes (H_cc − 2 vᵀU⁻ᵀh + vᵀGv) / (1 + g − vᵀv) off it.
   */
  IntegratedVariance evaluate(double[][] candidates, double[] nuggets) {
    int size = kriging.cholesky().size();
    List<double[][]> runs = features(kriging.scaledRuns(), size);
    double[][] g = overlaps(runs, size, runs, size);
    kriging.cholesky().forward(g, size);
    transpose(g);
    kriging.cholesky().forward(g, size);
    double current =
        axes.stream()
            .mapToDouble(axis -> Arrays.stream(axis.weights()).sum())
            .reduce(1, (a, b) -> a * b);
    for (int i = 0; i < size; i++) {
      current -= g[i][i];
    }
    current = Math.max(0, current);
    double[] reduction = new double[nuggets.length];
    for (int from = 0; from < nuggets.length; from += BLOCK) {
      int width = Math.min(BLOCK, nuggets.length - from);
      double[][] scaled = covariance.scale(Columns.slice(candidates, from, from + width));
      double[][] white = kriging.whitenedCross(scaled, width);
      double[] numerators = numerators(runs, features(scaled, width), g, white, width);
      double[] variances = kriging.variances(scaled, white, width);
      for (int c = 0; c < width; c++) {
        reduction[from + c] =
            Math.min(current, Math.max(0, numerators[c]) / (variances[c] + nuggets[from + c]));
      }
    }
    return new IntegratedVariance(current, reduction);
  }

  private double[] numerators(
      List<double[][]> runs,
      List<double[][]> candidates,
      double[][] g,
      double[][] white,
      int width) {
    int size = g.length;
    double[][] cross = overlaps(runs, size, candidates, width);
    kriging.cholesky().forward(cross, width);
    // G is symmetric, so half of vᵀGv comes from its blocks below the diagonal and half of each on
    // it.
    int block = 32;
    for (int top = 0; top < size; top += block) {
      int bottom = Math.min(size, top + block);
      loops.subtractProducts(cross, top, bottom, g, white, 0, top, width, false);
      for (int i = top; i < bottom; i++) {
        Rows.scale(2, cross[i], cross[i], 0, width);
      }
      loops.subtractProducts(cross, top, bottom, g, white, top, bottom, width, false);
    }
    double[] numerators = Columns.filled(width, 1);
    for (double[][] axis : candidates) {
      double[] own = new double[width];
      for (double[] row : axis) {
        Rows.addSquares(1, row, own, 0, width);
      }
      Rows.multiply(own, numerators, 0, width);
    }
    for (int i = 0; i < size; i++) {
      Rows.subtractProduct(white[i], cross[i], numerators, width);
    }
    return numerators;
  }

  /** For each dimension, √weight · k(point, node) by quadrature node and point. */
  private List<double[][]> features(double[][] scaled, int count) {
    List<double[][]> features = new ArrayList<>();
    for (int d = 0; d < axes.size(); d++) {
      IntegratedVariance.Quadrature axis = axes.get(d);
      double[][] nodes =
          new Covariance(Kernel.GAUSSIAN, new double[] {covariance.lengthscale(d)})
              .scale(axis.points());
      double[][] coordinate = {scaled[d]};
      double[][] rows = Rows.matrix(axis.weights().length, count);
      for (int q = 0; q < rows.length; q++) {
        Kernel.GAUSSIAN.row(loops, nodes, q, coordinate, rows[q], 0, count);
        Rows.scale(Math.sqrt(axis.weights()[q]), rows[q], rows[q], 0, count);
      }
      features.add(rows);
    }
    return features;
  }

  private double[][] overlaps(
      List<double[][]> left, int rows, List<double[][]> right, int columns) {
    double[][] product = Rows.matrix(rows, columns);
    double[][] factor = Rows.matrix(rows, columns);
    for (double[] row : product) {
      Arrays.fill(row, left.size() % 2 == 0 ? 1 : -1);
    }
    for (int d = 0; d < left.size(); d++) {
      loops.subtractProducts(
          factor, 0, rows, left.get(d), right.get(d), 0, left.get(d).length, columns, false);
      for (int i = 0; i < rows; i++) {
        Rows.multiply(factor[i], product[i], 0, columns);
        Arrays.fill(factor[i], 0);
      }
    }
    return product;
  }

  private static void transpose(double[][] square) {
    for (int i = 0; i < square.length; i++) {
      for (int k = 0; k < i; k++) {
        double held = square[i][k];
        square[i][k] = square[k][i];
        square[k][i] = held;
      }
    }
  }
}
