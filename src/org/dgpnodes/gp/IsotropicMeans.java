package org.dgpnodes.gp;

import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/**
 * The kriging means of several isotropic GPs on the same runs, from their weights K⁻¹y. They share
 * the distances, and need no factor.
 *
 * @param lengthscales one for each GP
 */
public record IsotropicMeans(
    Kernel kernel, double[] lengthscales, double[][] runs, double[][] weights) {
  private static final int BLOCK = 512;

  /** By GP and point. */
  public double[][] at(double[][] points) {
    int count = points[0].length;
    double[][] means = new double[weights.length][count];
    for (int from = 0; from < count; from += BLOCK) {
      int width = Math.min(BLOCK, count - from);
      double[][] block = Rows.matrix(points.length, width);
      for (int d = 0; d < points.length; d++) {
        System.arraycopy(points[d], from, block[d], 0, width);
      }
      double[][] sums = sums(block, width);
      for (int gp = 0; gp < means.length; gp++) {
        System.arraycopy(sums[gp], 0, means[gp], from, width);
      }
    }
    return means;
  }

  private double[][] sums(double[][] block, int width) {
    Loops loops = Loops.create();
    double[] distances = Rows.row(width);
    double[] row = Rows.row(width);
    double[][] sums = Rows.matrix(weights.length, width);
    for (int i = 0; i < runs[0].length; i++) {
      loops.squaredDistances(runs, i, block, distances, 0, width);
      for (int gp = 0; gp < sums.length; gp++) {
        Rows.scale(1 / lengthscales[gp], distances, row, 0, width);
        kernel.correlate(loops, row, 0, width);
        Rows.addScaled(weights[gp][i], row, sums[gp], 0, width);
      }
    }
    return sums;
  }
}
