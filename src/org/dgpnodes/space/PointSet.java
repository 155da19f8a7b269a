package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;

/** Tells whether a point has been seen, allowing for the digits that a spreadsheet drops. */
public final class PointSet {
  /** Coded coordinates closer than this are the same. */
  private static final double TOLERANCE = 1e-7;

  private final TreeMap<Double, List<Member>> byProjection = new TreeMap<>();

  private record Member(double[] point, int label) {}

  /** The set of coded points, each labelled by its index. */
  public static PointSet of(double[][] coded) {
    PointSet set = new PointSet();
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
    double reach = TOLERANCE * point.length;
    return byProjection.subMap(key - reach, true, key + reach, true).values().stream()
        .flatMap(List::stream)
        .filter(
            member ->
                IntStream.range(0, point.length)
                    .allMatch(j -> Math.abs(point[j] - member.point()[j]) <= TOLERANCE))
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
