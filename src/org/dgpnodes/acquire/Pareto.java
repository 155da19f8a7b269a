package org.dgpnodes.acquire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Rows;

/** Dominance between points whose costs, given as {@code [objective][point]}, should be low. */
public final class Pareto {
  private Pareto() {}

  /** A box of costs. Its lower corner may be infinite. */
  record Box(double[] lower, double[] upper) {}

  /**
   * The points that no other dominates, in rising order of the first cost. Of equals, one stays.
   */
  public static int[] front(double[][] costs) {
    double[][] points = Columns.transpose(costs, costs[0].length);
    List<Integer> front = new ArrayList<>();
    // In this order, a point can only be dominated by an earlier one.
    for (int i :
        IntStream.range(0, points.length)
            .boxed()
            .sorted((a, b) -> Arrays.compare(points[a], points[b]))
            .toList()) {
      if (front.stream()
          .noneMatch(
              k -> IntStream.range(0, costs.length).allMatch(j -> points[k][j] <= points[i][j]))) {
        front.add(i);
      }
    }
    return front.stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * The points that no other beats, in rising order of the first cost. Costs that differ by no more
   * than their tolerance count as equal, and equals are all kept.
   */
  static int[] frontWithTies(double[][] costs, double[] tolerances) {
    double[][] points = Columns.transpose(costs, costs[0].length);
    int[] rivals = front(costs);
    return IntStream.range(0, points.length)
        .boxed()
        .sorted((a, b) -> Arrays.compare(points[a], points[b]))
        .mapToInt(Integer::intValue)
        .filter(i -> Arrays.stream(rivals).noneMatch(k -> beats(points[k], points[i], tolerances)))
        .toArray();
  }

  /**
   * The gain must also outweigh the small losses together, or else points could beat each other in
   * a circle.
   */
  private static boolean beats(double[] point, double[] other, double[] tolerances) {
    double[] gains =
        IntStream.range(0, point.length)
            .mapToDouble(j -> (other[j] - point[j]) / Math.max(tolerances[j], Double.MIN_NORMAL))
            .toArray();
    return StatUtils.min(gains) >= -1 && StatUtils.max(gains) > 1 && StatUtils.sum(gains) > 0;
  }

  /** Disjoint boxes that fill the part below a reference which no point dominates. */
  static List<Box> undominated(double[][] costs, double[] reference) {
    List<Box> boxes =
        List.of(new Box(Columns.filled(reference.length, Double.NEGATIVE_INFINITY), reference));
    for (int i : front(costs)) {
      double[] point = Columns.point(costs, i);
      boxes = boxes.stream().flatMap(box -> without(box, point).stream()).toList();
    }
    return boxes;
  }

  /** What is left of a box once all that a point dominates is cut away, one objective at a time. */
  private static List<Box> without(Box box, double[] point) {
    if (IntStream.range(0, point.length).anyMatch(j -> point[j] >= box.upper()[j])) {
      return List.of(box);
    }
    List<Box> parts = new ArrayList<>();
    double[] lower = box.lower().clone();
    for (int j = 0; j < point.length; j++) {
      if (point[j] > lower[j]) {
        double[] upper = box.upper().clone();
        upper[j] = point[j];
        parts.add(new Box(lower.clone(), upper));
        lower[j] = point[j];
      }
    }
    return parts;
  }

  /** The volume below a reference that the points dominate. */
  public static double hypervolume(double[][] costs, double[] reference) {
    double[] ideal = new double[reference.length];
    Arrays.setAll(ideal, j -> Arrays.stream(costs[j]).reduce(reference[j], Math::min));
    ToDoubleFunction<Box> volume =
        box ->
            IntStream.range(0, ideal.length)
                .mapToDouble(j -> Math.max(0, box.upper()[j] - Math.max(ideal[j], box.lower()[j])))
                .reduce(1, (a, b) -> a * b);
    return volume.applyAsDouble(new Box(ideal, reference))
        - undominated(costs, reference).stream().mapToDouble(volume).sum();
  }

  /** At most this many points of a front, spread along it, and among them the best in each cost. */
  static int[] spread(double[][] costs, int most) {
    int[] front = front(costs);
    if (front.length <= most) {
      return front;
    }
    double[][] scaled = Columns.select(costs, front);
    for (double[] cost : scaled) {
      Rows.scale(
          1 / (StatUtils.max(cost) - StatUtils.min(cost) + Double.MIN_NORMAL),
          cost,
          cost,
          0,
          cost.length);
    }
    double[] room = Columns.filled(front.length, Double.POSITIVE_INFINITY);
    IntStream.Builder kept = IntStream.builder();
    for (int count = 0; count < most; count++) {
      int next =
          count < costs.length
              ? Columns.descending(scaled[count])[front.length - 1]
              : Columns.descending(room)[0];
      kept.add(next);
      Arrays.setAll(room, i -> Math.min(room[i], Columns.squaredDistance(scaled, i, scaled, next)));
    }
    return kept.build().distinct().sorted().map(i -> front[i]).toArray();
  }
}
