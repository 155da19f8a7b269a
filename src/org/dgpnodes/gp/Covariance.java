package org.dgpnodes.gp;

import org.dgpnodes.linalg.Rows;

/** A kernel with its lengthscales θ: one for each dimension, or one for all. */
public record Covariance(Kernel kernel, double[] lengthscales) {

  public double lengthscale(int dimension) {
    return lengthscales[lengthscales.length == 1 ? 0 : dimension];
  }

  /** The points divided by √θ, in padded rows. */
  double[][] scale(double[][] points) {
    double[][] scaled = Rows.matrix(points.length, points[0].length);
    scale(points, scaled);
    return scaled;
  }

  void scale(double[][] points, double[][] out) {
    for (int d = 0; d < points.length; d++) {
      Rows.scale(1 / Math.sqrt(lengthscale(d)), points[d], out[d], 0, points[d].length);
    }
  }
}
