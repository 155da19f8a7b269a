package org.dgpnodes.gp;

import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/**
 * A kernel with its lengthscales θ, one for each dimension or one for all, and perhaps a trend.
 * With a trend the covariance is share · (k + T), and a point's warped coordinates are followed by
 * its coded inputs.
 */
public record Covariance(Kernel kernel, double[] lengthscales, Trend trend) {

  public Covariance(Kernel kernel, double[] lengthscales) {
    this(kernel, lengthscales, Trend.NONE);
  }

  public double lengthscale(int dimension) {
    return lengthscales[lengthscales.length == 1 ? 0 : dimension];
  }

  /** The covariance of each of the first points with each of the second, in padded rows. */
  public double[][] between(double[][] first, double[][] second, Loops loops) {
    CovarianceRows rows = new CovarianceRows(this, loops);
    double[][] origins = scale(first);
    double[][] points = scale(second);
    double[][] matrix = Rows.matrix(first[0].length, second[0].length);
    for (int i = 0; i < matrix.length; i++) {
      rows.row(origins, i, points, matrix[i], 0, second[0].length);
    }
    return matrix;
  }

  /** Puts the covariance among some points into a matrix that is to be factored. */
  public void fill(double[][] points, Cholesky matrix, Loops loops) {
    CovarianceRows rows = new CovarianceRows(this, loops);
    double[][] scaled = scale(points);
    for (int i = 0; i < matrix.size(); i++) {
      rows.row(scaled, i, scaled, matrix.row(i), i, matrix.size());
    }
  }

  /** The points in padded rows, divided by √θ for the kernel and centred for the trend. */
  double[][] scale(double[][] points) {
    double[][] scaled = Rows.matrix(points.length, points[0].length);
    scale(points, scaled);
    return scaled;
  }

  void scale(double[][] points, double[][] out) {
    int warped = points.length - trend.inputs();
    for (int d = 0; d < warped; d++) {
      Rows.scale(1 / Math.sqrt(lengthscale(d)), points[d], out[d], 0, points[d].length);
    }
    for (int d = warped; d < points.length; d++) {
      for (int i = 0; i < points[d].length; i++) {
        out[d][i] = Trend.centre(points[d][i]);
      }
    }
  }
}
