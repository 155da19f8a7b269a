package org.dgpnodes.gp;

import java.util.Arrays;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/**
 * Many small regressions at once, each of one target point on its neighbours.
 *
 * <p>The systems lie side by side, with the target as the last index, so that every step of their
 * Cholesky factorisations is one long loop that the JIT vectorises.
 */
final class NeighbourBatch {
  static final int WIDTH = 128;

  /** A missing neighbour is put this far away, where its correlation and its weight vanish. */
  private static final double FAR = 1e9;

  private final int neighbours;
  private final Loops loops = Loops.create();

  /** By slot, dimension and target. The last slot holds the target itself. */
  private final double[][][] coordinates;

  private final double[][] nuggets;

  /** The lower triangle by slot, slot and target, with reciprocals on its diagonal. */
  private final double[][][] lower;

  private final double[][] weights;
  private final double[] variances = Rows.row(WIDTH);

  NeighbourBatch(int dimensions, int neighbours) {
    this.neighbours = neighbours;
    coordinates = new double[neighbours + 1][dimensions][WIDTH];
    nuggets = new double[neighbours + 1][WIDTH];
    weights = new double[neighbours][WIDTH];
    lower = new double[neighbours + 1][][];
    Arrays.setAll(lower, a -> Rows.matrix(a + 1, WIDTH));
  }

  /** Puts a target and its neighbours into one lane. */
  void place(
      int lane,
      double[][] targets,
      int target,
      double targetNugget,
      double[][] runs,
      double[] runNuggets,
      int[] chosen) {
    for (int a = 0; a < neighbours; a++) {
      boolean present = a < chosen.length;
      for (int d = 0; d < runs.length; d++) {
        coordinates[a][d][lane] = present ? runs[d][chosen[a]] : FAR * (a + 1);
      }
      nuggets[a][lane] = present ? runNuggets[chosen[a]] : 1;
    }
    for (int d = 0; d < runs.length; d++) {
      coordinates[neighbours][d][lane] = targets[d][target];
    }
    nuggets[neighbours][lane] = targetNugget;
  }

  /** Solves the first {@code lanes} regressions. */
  void solve(Kernel kernel, int lanes) {
    for (int a = 0; a <= neighbours; a++) {
      for (int b = 0; b < a; b++) {
        double[] entry = lower[a][b];
        squaredDistances(a, b, entry, lanes);
        kernel.correlate(loops, entry, 0, lanes);
        eliminate(a, b, entry, lanes);
        Rows.multiply(lower[b][b], entry, 0, lanes);
      }
      Arrays.fill(variances, 1);
      eliminate(a, a, variances, lanes);
      for (int t = 0; t < lanes; t++) {
        variances[t] = Math.max(0, variances[t]) + nuggets[a][t];
        lower[a][a][t] = 1 / Math.sqrt(variances[t]);
      }
    }
    for (int a = 0; a < neighbours; a++) {
      System.arraycopy(lower[neighbours][a], 0, weights[a], 0, lanes);
    }
    backward(weights, lanes);
  }

  /** The regression weights, by slot and lane. */
  double[][] weights() {
    return weights;
  }

  /** Each target's variance given its neighbours, with its own nugget. */
  double[] variances() {
    return variances;
  }

  /** v ← C⁻¹ v, for the covariance C among each lane's neighbours. */
  void applyInverse(double[][] v, int lanes) {
    for (int a = 0; a < neighbours; a++) {
      for (int b = 0; b < a; b++) {
        Rows.subtractProduct(lower[a][b], v[b], v[a], lanes);
      }
      Rows.multiply(lower[a][a], v[a], 0, lanes);
    }
    backward(v, lanes);
  }

  /** Puts −dk/ds between two slots into {@code out}. */
  void steepness(Kernel kernel, int a, int b, double[] out, int lanes) {
    squaredDistances(a, b, out, lanes);
    kernel.steepness(loops, out, 0, lanes);
  }

  double[] coordinate(int slot, int dimension) {
    return coordinates[slot][dimension];
  }

  private void backward(double[][] v, int lanes) {
    for (int a = neighbours - 1; a >= 0; a--) {
      Rows.multiply(lower[a][a], v[a], 0, lanes);
      for (int b = 0; b < a; b++) {
        Rows.subtractProduct(lower[a][b], v[a], v[b], lanes);
      }
    }
  }

  private void eliminate(int a, int b, double[] entry, int lanes) {
    int k = 0;
    for (; k + 2 <= b; k += 2) {
      subtractTwo(lower[a][k], lower[b][k], lower[a][k + 1], lower[b][k + 1], entry, lanes);
    }
    if (k < b) {
      Rows.subtractProduct(lower[a][k], lower[b][k], entry, lanes);
    }
  }

  private static void subtractTwo(
      double[] a0, double[] b0, double[] a1, double[] b1, double[] y, int lanes) {
    for (int t = 0; t < lanes; t++) {
      y[t] -= Rows.fma(a0[t], b0[t], a1[t] * b1[t]);
    }
  }

  private void squaredDistances(int a, int b, double[] out, int lanes) {
    Arrays.fill(out, 0);
    for (int d = 0; d < coordinates[a].length; d++) {
      addSquaredGaps(coordinates[a][d], coordinates[b][d], out, lanes);
    }
  }

  private static void addSquaredGaps(double[] x, double[] y, double[] out, int lanes) {
    for (int t = 0; t < lanes; t++) {
      double gap = x[t] - y[t];
      out[t] = Rows.fma(gap, gap, out[t]);
    }
  }
}
