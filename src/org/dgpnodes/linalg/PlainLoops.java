package org.dgpnodes.linalg;

import static org.dgpnodes.linalg.Rows.fma;

/** Loops for a JVM with no flags. Each is kept short enough for the JIT to vectorise it. */
final class PlainLoops implements Loops {
  /** Rows of the right factor that stay in cache while the target's rows pass by. */
  private static final int INNER_BLOCK = 32;

  private double[] roots = new double[0];

  @Override
  public void subtractProducts(
      double[][] target,
      int rowFrom,
      int rowTo,
      double[][] left,
      double[][] right,
      int innerFrom,
      int innerTo,
      int columns,
      boolean upper) {
    for (int block = innerFrom; block < innerTo; block += INNER_BLOCK) {
      int end = Math.min(innerTo, block + INNER_BLOCK);
      int i = rowFrom;
      for (; i + 3 <= rowTo && (end - block) % 2 == 0; i += 3) {
        for (int k = block; k < end; k += 2) {
          subtractTwoFromThree(target, left, i, right, k, upper ? i : 0, columns);
        }
      }
      for (; i < rowTo; i++) {
        int from = upper ? i : 0;
        int k = block;
        for (; k + 4 <= end; k += 4) {
          subtractFour(target[i], left, i, right, k, from, columns);
        }
        for (; k < end; k++) {
          Rows.addScaled(-left[k][i], right[k], target[i], from, columns);
        }
      }
    }
  }

  /**
   * The fastest shape that Java 17 still vectorises: three terms for two rows already run as
   * scalars.
   */
  private static void subtractTwoFromThree(
      double[][] target, double[][] left, int i, double[][] right, int k, int from, int to) {
    double a00 = -left[k][i];
    double a10 = -left[k][i + 1];
    double a20 = -left[k][i + 2];
    double a01 = -left[k + 1][i];
    double a11 = -left[k + 1][i + 1];
    double a21 = -left[k + 1][i + 2];
    double[] x0 = right[k];
    double[] x1 = right[k + 1];
    double[] y0 = target[i];
    double[] y1 = target[i + 1];
    double[] y2 = target[i + 2];
    for (int j = from; j < to; j++) {
      double b0 = x0[j];
      double b1 = x1[j];
      double c0 = y0[j];
      double c1 = y1[j];
      double c2 = y2[j];
      y0[j] = fma(a01, b1, fma(a00, b0, c0));
      y1[j] = fma(a11, b1, fma(a10, b0, c1));
      y2[j] = fma(a21, b1, fma(a20, b0, c2));
    }
  }

  private static void subtractFour(
      double[] y, double[][] left, int i, double[][] right, int k, int from, int to) {
    double a0 = -left[k][i];
    double a1 = -left[k + 1][i];
    double a2 = -left[k + 2][i];
    double a3 = -left[k + 3][i];
    double[] x0 = right[k];
    double[] x1 = right[k + 1];
    double[] x2 = right[k + 2];
    double[] x3 = right[k + 3];
    for (int j = from; j < to; j++) {
      y[j] = fma(a3, x3[j], fma(a2, x2[j], fma(a1, x1[j], fma(a0, x0[j], y[j]))));
    }
  }

  @Override
  public void squaredDistances(
      double[][] origins, int index, double[][] points, double[] out, int from, int to) {
    squareGaps(origins[0][index], points[0], out, from, to);
    int d = 1;
    for (; d + 1 < points.length; d += 2) {
      addSquaredGaps(
          origins[d][index], points[d], origins[d + 1][index], points[d + 1], out, from, to);
    }
    if (d < points.length) {
      addSquaredGaps(origins[d][index], points[d], out, from, to);
    }
  }

  private static void squareGaps(double origin, double[] x, double[] out, int from, int to) {
    for (int j = from; j < to; j++) {
      double gap = x[j] - origin;
      out[j] = gap * gap;
    }
  }

  private static void addSquaredGaps(double origin, double[] x, double[] out, int from, int to) {
    for (int j = from; j < to; j++) {
      double gap = x[j] - origin;
      out[j] = fma(gap, gap, out[j]);
    }
  }

  private static void addSquaredGaps(
      double x0, double[] x, double y0, double[] y, double[] out, int from, int to) {
    for (int j = from; j < to; j++) {
      double first = x[j] - x0;
      double second = y[j] - y0;
      out[j] = fma(second, second, fma(first, first, out[j]));
    }
  }

  @Override
  public void decay(double[] values, int from, int to) {
    series(values, from, to);
    doubleSixTimes(values, from, to);
  }

  private static void series(double[] values, int from, int to) {
    for (int j = from; j < to; j++) {
      double x = Math.min(values[j], Decay.CUTOFF) * Decay.SHRINK;
      double p = fma(x, fma(x, fma(x, fma(x, Decay.C8, Decay.C7), Decay.C6), Decay.C5), Decay.C4);
      values[j] = x * fma(x, fma(x, fma(x, p, Decay.C3), Decay.C2), 1);
    }
  }

  private static void doubleSixTimes(double[] values, int from, int to) {
    for (int j = from; j < to; j++) {
      double e = twice(twice(values[j]));
      e = fma(e, e + 2, 1);
      e *= e;
      e *= e;
      values[j] = e * e;
    }
  }

  private static double twice(double e) {
    return e * (e + 2);
  }

  @Override
  public void rootDecay(
      double[] values, int from, int to, double rate, double c0, double c1, double c2) {
    if (roots.length < to) {
      roots = new double[values.length];
    }
    double[] r = roots;
    for (int j = from; j < to; j++) {
      double root = Math.min(Math.sqrt(rate * values[j]), Decay.CUTOFF);
      r[j] = root;
      values[j] = root;
    }
    decay(values, from, to);
    multiplyByQuadratic(values, r, from, to, c0, c1, c2);
  }

  private static void multiplyByQuadratic(
      double[] values, double[] r, int from, int to, double c0, double c1, double c2) {
    for (int j = from; j < to; j++) {
      values[j] *= fma(r[j], fma(r[j], c2, c1), c0);
    }
  }
}
