package org.dgpnodes.core;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Helpers for sets of points, which are held throughout as {@code [dimension][point]}. */
public final class Columns {
  private Columns() {}

  public static double[][] slice(double[][] points, int from, int to) {
    double[][] part = new double[points.length][];
    Arrays.setAll(part, j -> Arrays.copyOfRange(points[j], from, to));
    return part;
  }

  public static double[] select(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }

  public static double[][] select(double[][] points, int[] indices) {
    double[][] part = new double[points.length][];
    Arrays.setAll(part, j -> select(points[j], indices));
    return part;
  }

  public static double[] join(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  public static double[][] join(double[][] first, double[][] second) {
    double[][] both = new double[first.length][];
    Arrays.setAll(both, j -> join(first[j], second[j]));
    return both;
  }

  /** The coordinates of one point. */
  public static double[] point(double[][] points, int index) {
    double[] point = new double[points.length];
    Arrays.setAll(point, j -> points[j][index]);
    return point;
  }

  /**
   * Swaps the two indices. {@code width} is the length of each inner array, of which there may be
   * none.
   */
  public static double[][] transpose(double[][] values, int width) {
    return IntStream.range(0, width).mapToObj(j -> point(values, j)).toArray(double[][]::new);
  }

  /** The base points once for each value, with one coordinate moved to that value. */
  public static double[][] along(double[][] base, int coordinate, double[] values) {
    int count = base[0].length;
    double[][] points =
        select(base, IntStream.range(0, count * values.length).map(i -> i % count).toArray());
    Arrays.setAll(points[coordinate], i -> values[i / count]);
    return points;
  }

  public static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  public static double squaredDistance(double[][] first, int i, double[][] second, int k) {
    double sum = 0;
    for (int j = 0; j < first.length; j++) {
      double gap = first[j][i] - second[j][k];
      sum += gap * gap;
    }
    return sum;
  }

  /** At most {@code most} indices below {@code count}, evenly spread and ending with the last. */
  public static int[] spread(int count, int most) {
    int kept = Math.min(count, most);
    return IntStream.rangeClosed(1, kept).map(i -> (int) ((long) i * count / kept) - 1).toArray();
  }

  /** The indices of the values, from the largest value down; ties keep their order. */
  public static int[] descending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -values[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
