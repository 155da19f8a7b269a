package org.dgpnodes.gp;

import java.util.Arrays;
import org.dgpnodes.linalg.Rows;

/**
 * The gradient of one solved batch's terms of a Vecchia log density.
 *
 * <p>A run with regression weights b, variance v and residual e adds −½ log v − ½ w e²/v. Let u =
 * (−b, 1) and α = (C⁻¹y, 0) over its neighbours and itself. Then dv = uᵀ dK u and de = −αᵀ dK u, so
 * the derivative by K is p uᵀ, with p = (w e²/v − 1) / (2v) · u + (w e / v) · α.
 */
final class VecchiaGradient {
  private final NeighbourBatch batch;
  private final Conditioning conditioning;
  private final int last;
  private final double[][] u;
  private final double[][] p;
  private final double[][][] bySlot;
  private final double[] pull = Rows.row(NeighbourBatch.WIDTH);
  private final double[] force = Rows.row(NeighbourBatch.WIDTH);

  VecchiaGradient(NeighbourBatch batch, int dimensions, Conditioning conditioning) {
    this.batch = batch;
    this.conditioning = conditioning;
    last = conditioning.neighbours();
    u = new double[last + 1][NeighbourBatch.WIDTH];
    p = new double[last + 1][NeighbourBatch.WIDTH];
    bySlot = new double[last + 1][dimensions][NeighbourBatch.WIDTH];
  }

  void differentiate(Kernel kernel, double[] y, double weight, int from, int lanes) {
    findFactors(y, weight, from, lanes);
    for (double[][] slot : bySlot) {
      for (double[] row : slot) {
        Arrays.fill(row, 0);
      }
    }
    for (int a = 1; a <= last; a++) {
      for (int b = 0; b < a; b++) {
        batch.steepness(kernel, a, b, pull, lanes);
        weigh(p[a], u[b], p[b], u[a], pull, lanes);
        for (int d = 0; d < bySlot[a].length; d++) {
          alongGap(batch.coordinate(a, d), batch.coordinate(b, d), pull, force, lanes);
          Rows.addScaled(-2, force, bySlot[a][d], 0, lanes);
          Rows.addScaled(2, force, bySlot[b][d], 0, lanes);
        }
      }
    }
  }

  void addTo(double[][] byPoint, double[] byNugget, int from, int lanes) {
    for (int t = 0; t < lanes; t++) {
      int[] set = conditioning.sets()[from + t];
      for (int a = 0; a <= set.length; a++) {
        int slot = a < set.length ? a : last;
        int run = a < set.length ? set[a] : conditioning.order()[from + t];
        byNugget[run] += p[slot][t] * u[slot][t];
        for (int d = 0; d < byPoint.length; d++) {
          byPoint[d][run] += bySlot[slot][d][t];
        }
      }
    }
  }

  private void findFactors(double[] y, double weight, int from, int lanes) {
    double[] residuals = force;
    for (int t = 0; t < lanes; t++) {
      int[] set = conditioning.sets()[from + t];
      residuals[t] = y[conditioning.order()[from + t]];
      for (int a = 0; a < last; a++) {
        p[a][t] = a < set.length ? y[set[a]] : 0;
        u[a][t] = -batch.weights()[a][t];
        residuals[t] += u[a][t] * p[a][t];
      }
      u[last][t] = 1;
      p[last][t] = 0;
    }
    batch.applyInverse(p, lanes);
    for (int t = 0; t < lanes; t++) {
      double v = batch.variances()[t];
      double byResidual = weight * residuals[t] / v;
      double byVariance = (byResidual * residuals[t] - 1) / (2 * v);
      for (int a = 0; a <= last; a++) {
        p[a][t] = byVariance * u[a][t] + byResidual * p[a][t];
      }
    }
  }

  private static void weigh(
      double[] a0, double[] b0, double[] a1, double[] b1, double[] y, int lanes) {
    for (int t = 0; t < lanes; t++) {
      y[t] *= Rows.fma(a0[t], b0[t], a1[t] * b1[t]);
    }
  }

  private static void alongGap(double[] x, double[] y, double[] size, double[] out, int lanes) {
    for (int t = 0; t < lanes; t++) {
      out[t] = (x[t] - y[t]) * size[t];
    }
  }
}
