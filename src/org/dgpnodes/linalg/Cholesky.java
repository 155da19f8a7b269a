package org.dgpnodes.linalg;

import java.util.Arrays;

/**
 * The factor A = UᵀU of a covariance matrix, made in place and reused without allocation.
 *
 * <p>The algorithms split their rows recursively, so that nearly all the work is matrix products.
 */
public final class Cholesky {
  private static final int LEAF = 4;
  private static final int INVERSE_BLOCK = 32;

  private final int size;
  private final Loops loops;
  private final double[][] upper;
  private final double[] pivots;
  private final double[] reciprocals;

  public Cholesky(int size, Loops loops) {
    this.size = size;
    this.loops = loops;
    upper = Rows.matrix(size, size);
    pivots = new double[size];
    reciprocals = new double[size];
  }

  public int size() {
    return size;
  }

  /** Where the caller puts row i of the matrix, from its diagonal on, before {@link #factor}. */
  public double[] row(int i) {
    return upper[i];
  }

  /**
   * Factors the matrix after adding nuggets to its diagonal. For a positive semi-definite matrix no
   * pivot is below its nugget, so one that rounding took there is put back, and this never fails.
   */
  public void factor(double[] nuggets) {
    for (int i = 0; i < size; i++) {
      upper[i][i] += nuggets[i];
    }
    factor(0, size, nuggets);
  }

  private void factor(int from, int to, double[] nuggets) {
    if (to - from > LEAF) {
      int middle = middle(from, to);
      factor(from, middle, nuggets);
      loops.subtractProducts(upper, middle, to, upper, upper, from, middle, size, true);
      factor(middle, to, nuggets);
      return;
    }
    for (int i = from; i < to; i++) {
      double[] row = upper[i];
      for (int k = from; k < i; k++) {
        Rows.addScaled(-upper[k][i], upper[k], row, i, size);
      }
      pivots[i] = Math.max(row[i], nuggets[i]);
      row[i] = Math.sqrt(pivots[i]);
      reciprocals[i] = 1 / row[i];
      Rows.scale(reciprocals[i], row, row, i + 1, size);
    }
  }

  private static int middle(int from, int to) {
    return from + (to - from + 2 * LEAF - 1) / (2 * LEAF) * LEAF;
  }

  public double logDeterminant() {
    return Rows.sumOfLogs(pivots, size);
  }

  /** The least variance that any point has, given the points before it. */
  public double smallestPivot() {
    return Arrays.stream(pivots).min().orElse(1);
  }

  /** v ← U⁻ᵀ v. */
  public void forward(double[] v) {
    for (int i = 0; i < size; i++) {
      v[i] *= reciprocals[i];
      Rows.addScaled(-v[i], upper[i], v, i + 1, size);
    }
  }

  /** B ← U⁻ᵀ B. */
  public void forward(double[][] b, int columns) {
    forward(b, 0, size, columns, false);
  }

  private void forward(double[][] b, int from, int to, int columns, boolean lower) {
    if (to - from > LEAF) {
      int middle = middle(from, to);
      forward(b, from, middle, columns, lower);
      loops.subtractProducts(
          b, middle, to, upper, b, from, middle, lower ? middle : columns, false);
      forward(b, middle, to, columns, lower);
      return;
    }
    for (int i = from; i < to; i++) {
      int width = lower ? i + 1 : columns;
      for (int k = from; k < i; k++) {
        Rows.addScaled(-upper[k][i], b[k], b[i], 0, width);
      }
      Rows.scale(reciprocals[i], b[i], b[i], 0, width);
    }
  }

  /** v ← U⁻¹ v. */
  public void backward(double[] v) {
    for (int i = size - 1; i >= 0; i--) {
      v[i] = (v[i] - Rows.dot(upper[i], v, i + 1, size)) * reciprocals[i];
    }
  }

  /** out ← Uᵀ v. */
  public void multiplyTransposed(double[] v, double[] out) {
    Arrays.fill(out, 0, size, 0);
    for (int i = 0; i < size; i++) {
      Rows.addScaled(v[i], upper[i], out, i, size);
    }
  }

  /** v ← U v. */
  public void multiply(double[] v) {
    for (int i = 0; i < size; i++) {
      v[i] = Rows.dot(upper[i], v, i, size);
    }
  }

  /** out ← U⁻ᵀ, which is lower triangular. */
  public void invertFactor(double[][] out) {
    for (int i = 0; i < size; i++) {
      Arrays.fill(out[i], 0);
      out[i][i] = 1;
    }
    forward(out, 0, size, size, true);
  }

  /** Subtracts A⁻¹ from the upper triangle of the target. */
  public void subtractInverse(double[][] target, double[][] scratch) {
    invertFactor(scratch);
    for (int from = 0; from < size; from += INVERSE_BLOCK) {
      int to = Math.min(size, from + INVERSE_BLOCK);
      loops.subtractProducts(target, 0, to, scratch, scratch, from, to, to, true);
    }
  }
}
