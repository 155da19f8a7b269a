package org.dgpnodes.curve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.PriorityQueue;

/**
 * The points that keep the shape of some curves, chosen as Douglas and Peucker (1973) do: the one
 * that is farthest from the straight lines so far comes next.
 *
 * @param kept the points' indices, in order
 * @param error the largest distance of any other point from the lines
 */
public record Thinning(int[] kept, double error) {
  private record Stretch(int from, int to, int worst, double error) {}

  /** Curves that are held to this share of their range keep their shape. */
  public static final double CLOSE = 0.01;

  /** The usual number of points, or as many more, up to a limit, as hold the curves closely. */
  static Thinning closely(double[] at, double[][] curves, int usual, int most) {
    double tolerance = CLOSE * range(curves);
    Thinning few = of(at, curves, usual, 0);
    return few.error <= tolerance ? few : of(at, curves, most, tolerance);
  }

  static double range(double[]... curves) {
    DoubleSummaryStatistics all =
        Arrays.stream(curves).flatMapToDouble(Arrays::stream).summaryStatistics();
    return all.getMax() - all.getMin();
  }

  /** Stops at a number of points, or once no curve is further off than the tolerance. */
  public static Thinning of(double[] at, double[][] curves, int most, double tolerance) {
    BitSet kept = new BitSet();
    kept.set(0);
    kept.set(at.length - 1);
    PriorityQueue<Stretch> open =
        new PriorityQueue<>(
            Comparator.comparingDouble((Stretch each) -> -each.error)
                .thenComparingInt(Stretch::from));
    open.add(stretch(at, curves, 0, at.length - 1));
    for (int count = 2; count < most && open.element().error > tolerance; count++) {
      Stretch next = open.remove();
      kept.set(next.worst);
      open.add(stretch(at, curves, next.from, next.worst));
      open.add(stretch(at, curves, next.worst, next.to));
    }
    return new Thinning(kept.stream().toArray(), open.element().error);
  }

  private static Stretch stretch(double[] at, double[][] curves, int from, int to) {
    int worst = from;
    double error = 0;
    for (double[] curve : curves) {
      double slope = (curve[to] - curve[from]) / (at[to] - at[from]);
      for (int i = from + 1; i < to; i++) {
        double gap = Math.abs(curve[i] - curve[from] - slope * (at[i] - at[from]));
        if (gap > error) {
          error = gap;
          worst = i;
        }
      }
    }
    return new Stretch(from, to, worst, error);
  }
}
