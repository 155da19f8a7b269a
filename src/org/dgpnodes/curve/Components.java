package org.dgpnodes.curve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Rows;

/**
 * The mean of some curves, and their principal components.
 *
 * @param shapes by component and point, each of length 1, and the largest first
 */
public record Components(double[] mean, double[][] shapes) {
  /** The components of more runs are those of a sample of this many. */
  private static final int SAMPLE = 200;

  /** A component with this share of the variance is rounding. */
  private static final double ROUNDING = 1e-13;

  /** {@code curves} is by run and point. */
  static Components of(double[][] curves, int most) {
    int points = curves[0].length;
    double[] mean = new double[points];
    Arrays.stream(curves)
        .forEach(each -> Rows.addScaled(1.0 / curves.length, each, mean, 0, points));
    Components none = new Components(mean, new double[0][]);
    double[][] centred =
        Arrays.stream(Columns.spread(curves.length, SAMPLE))
            .mapToObj(run -> none.residual(curves[run]))
            .toArray(double[][]::new);
    double size =
        Arrays.stream(centred).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
    if (size == 0) {
      return none;
    }
    Arrays.stream(centred).forEach(each -> Rows.scale(1 / size, each, each, 0, points));
    double[][] gram = new double[centred.length][centred.length];
    for (int i = 0; i < gram.length; i++) {
      for (int k = 0; k <= i; k++) {
        gram[i][k] = Rows.dot(centred[i], centred[k], 0, points);
        gram[k][i] = gram[i][k];
      }
    }
    // Eigenvalues near 0 would never converge to a relative precision, so all are moved away from
    // it.
    double shift = MatrixUtils.createRealMatrix(gram).getTrace();
    IntStream.range(0, gram.length).forEach(i -> gram[i][i] += shift);
    EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(gram));
    return new Components(
        mean,
        IntStream.range(0, Math.min(most, gram.length))
            .filter(k -> eigen.getRealEigenvalue(k) - shift > ROUNDING * shift)
            .mapToObj(k -> shape(centred, eigen.getEigenvector(k).toArray()))
            .toArray(double[][]::new));
  }

  /** Its largest value is above 0, so that its sign does not depend on the decomposition. */
  private static double[] shape(double[][] centred, double[] weights) {
    double[] shape = new double[centred[0].length];
    for (int run = 0; run < centred.length; run++) {
      Rows.addScaled(weights[run], centred[run], shape, 0, shape.length);
    }
    double largest = shape[Columns.descending(Arrays.stream(shape).map(Math::abs).toArray())[0]];
    double length = Math.sqrt(Rows.dot(shape, shape, 0, shape.length));
    Rows.scale(Math.signum(largest) / length, shape, shape, 0, shape.length);
    return shape;
  }

  public int size() {
    return shapes.length;
  }

  Components first(int count) {
    return new Components(mean, Arrays.copyOf(shapes, Math.min(count, size())));
  }

  double[] scores(double[] curve) {
    double[] centred = curve.clone();
    Rows.addScaled(-1, mean, centred, 0, mean.length);
    return Arrays.stream(shapes)
        .mapToDouble(each -> Rows.dot(each, centred, 0, mean.length))
        .toArray();
  }

  /** The curve whose scores stand in an array from some place on. */
  double[] curve(double[] scores, int from) {
    double[] curve = mean.clone();
    for (int k = 0; k < shapes.length; k++) {
      Rows.addScaled(scores[from + k], shapes[k], curve, 0, curve.length);
    }
    return curve;
  }

  /** What the components leave of a curve. */
  double[] residual(double[] curve) {
    double[] left = curve.clone();
    Rows.addScaled(-1, curve(scores(curve), 0), left, 0, left.length);
    return left;
  }
}
