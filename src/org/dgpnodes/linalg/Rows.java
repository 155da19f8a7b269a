package org.dgpnodes.linalg;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/**
 * Matrices as arrays of padded rows, and the loops over one row.
 *
 * <p>Each row is its own array because Java 17 vectorises a loop only when all its arrays share one
 * index. Padding lets the Vector API run whole vectors past a row's end.
 */
public final class Rows {
  private static final int PADDING = 16;

  /**
   * With these and its header, a row fills whole cache lines. The rows of a matrix then lie alike
   * in them, and a loop that the JIT aligns for one row is aligned for all.
   */
  private static final int TO_CACHE_LINE = 6;

  /** Without the instruction, {@code Math.fma} is emulated a thousand times more slowly. */
  static final boolean FUSED = hasFusedMultiplyAdd();

  private Rows() {}

  public static double[] row(int length) {
    return new double[padded(length)];
  }

  static int padded(int length) {
    return (length + PADDING - 1) / PADDING * PADDING + TO_CACHE_LINE;
  }

  public static double[][] matrix(int rows, int columns) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, i -> row(columns));
    return matrix;
  }

  public static double fma(double a, double b, double c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  /** y += a x. */
  public static void addScaled(double a, double[] x, double[] y, int from, int to) {
    for (int j = from; j < to; j++) {
      y[j] = fma(a, x[j], y[j]);
    }
  }

  /** y += a x², element by element. */
  public static void addSquares(double a, double[] x, double[] y, int from, int to) {
    for (int j = from; j < to; j++) {
      y[j] = fma(a * x[j], x[j], y[j]);
    }
  }

  /** y = a x. */
  public static void scale(double a, double[] x, double[] y, int from, int to) {
    for (int j = from; j < to; j++) {
      y[j] = a * x[j];
    }
  }

  /** y *= x, element by element. */
  public static void multiply(double[] x, double[] y, int from, int to) {
    for (int j = from; j < to; j++) {
      y[j] *= x[j];
    }
  }

  /** y -= a b, element by element. */
  public static void subtractProduct(double[] a, double[] b, double[] y, int count) {
    for (int j = 0; j < count; j++) {
      y[j] -= a[j] * b[j];
    }
  }

  /** Four partial sums, because the JIT never reorders a floating-point sum itself. */
  public static double dot(double[] x, double[] y, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = from;
    for (; j < to - 3; j += 4) {
      s0 = fma(x[j], y[j], s0);
      s1 = fma(x[j + 1], y[j + 1], s1);
      s2 = fma(x[j + 2], y[j + 2], s2);
      s3 = fma(x[j + 3], y[j + 3], s3);
    }
    for (; j < to; j++) {
      s0 = fma(x[j], y[j], s0);
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** The sum of the logs of positive numbers, with one logarithm for each eight. */
  public static double sumOfLogs(double[] values, int count) {
    double sum = 0;
    for (int from = 0; from < count; from += 8) {
      double product = 1;
      for (int j = from; j < Math.min(count, from + 8); j++) {
        product *= values[j];
      }
      sum += Math.log(product);
    }
    return sum;
  }

  private static boolean hasFusedMultiplyAdd() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return false;
    }
  }
}
