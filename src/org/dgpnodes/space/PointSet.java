package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;

/** Tells whether a point has been seen, within a tolerance on its coded coordinates. */
public final class PointSet {
  /**
   * The tolerance for points that have been through a spreadsheet, which may keep only six digits.
   */
  public static final double ROUNDED = 1e-4;

  private static final double EXACT = 1e-7;

  private final double tolerance;

  private final TreeMap<Double, List<Member>> byProjection = new TreeMap<>();

  private record Member(double[] point, int label) {}

  public PointSet() {
    this(EXACT);
  }

  private PointSet(double tolerance) {
    this.tolerance = tolerance;
  }

  /** The set of coded points, each labelled by its index. */
  public static PointSet of(double[][] coded) {
    return of(coded, EXACT);
  }

  public static PointSet of(double[][] coded, double tolerance) {
    PointSet set = new PointSet(tolerance);
    for (int i = 0; i < coded[0].length; i++) {
      set.add(Columns.point(coded, i), i);
    }
    return set;
  }

  /** Adds a point unless it is there already, and says whether it was new. */
  public boolean add(double[] point, int label) {
    if (find(point) >= 0) {
      return false;
    }
    byProjection
        .computeIfAbsent(project(point), key -> new ArrayList<>())
        .add(new Member(point, label));
    return true;
  }

  /** The label of the same point, or -1. */
  public int find(double[] point) {
    double key = project(point);
    double reach = tolerance * point.length;
    return byProjection.subMap(key - reach, true, key + reach, true).values().stream()
        .flatMap(List::stream)
        .filter(
            member ->
                IntStream.range(0, point.length)
                    .allMatch(j -> Math.abs(point[j] - member.point()[j]) <= tolerance))
        .mapToInt(Member::label)
        .findFirst()
        .orElse(-1);
  }

  /** Irrational weights keep the points of a grid apart. */
  private static double project(double[] point) {
    double sum = 0;
    for (int j = 0; j < point.length; j++) {
      sum += point[j] / Math.sqrt(j + Math.PI);
    }
    return sum;
  }
}
