package org.dgpnodes.space;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;

/**
 * A design over the levels of a fidelity. Each level repeats some points of the one below, because
 * two runs at one point show best how the levels differ.
 */
public final class NestedDesign {
  /**
   * A link has a constant, a factor and a slope, and one more run shows how far it is from those.
   */
  public static final int FEWEST_RUNS = 4;

  private NestedDesign() {}

  /**
   * The runs at each level. They cost about the same at each, but every level gets the fewest that
   * a model needs, from the last down.
   */
  public static int[] counts(Fidelity fidelity, int runs) {
    double[] prices = fidelity.prices();
    int[] counts = new int[prices.length];
    int left = runs;
    for (int level = fidelity.last(); level > 0; level--) {
      double own = prices[level];
      double parts = Arrays.stream(prices, 0, level + 1).map(price -> own / price).sum();
      counts[level] = Math.min(left, Math.max(FEWEST_RUNS, (int) Math.round(left / parts)));
      left -= counts[level];
    }
    counts[0] = left;
    return counts;
  }

  /** What a design of so many runs costs. */
  public static double price(Fidelity fidelity, int runs) {
    int[] counts = counts(fidelity, runs);
    return IntStream.range(0, counts.length)
        .mapToDouble(k -> counts[k] * fidelity.prices()[k])
        .sum();
  }

  /** The coarsest runs come first. */
  static double[][] of(
      InputSpace space, Fidelity fidelity, SpaceFilling method, int runs, RandomGenerator random) {
    int[] counts = counts(fidelity, runs);
    double[][] all = Designs.of(space, method, Arrays.stream(counts).max().orElseThrow(), random);
    int[] order = farthestFirst(space.code(all), Arrays.stream(counts).skip(1).max().orElseThrow());
    double[][] design = new double[space.size()][0];
    for (int level = 0; level < counts.length; level++) {
      int count = Math.min(counts[level], all[0].length);
      double[][] own =
          count == all[0].length ? all : Columns.select(all, Arrays.copyOf(order, count));
      design = Columns.join(design, fidelity.at(level, own));
    }
    return design;
  }

  /** Up to so many of some points, each as far as can be from those before it. */
  private static int[] farthestFirst(double[][] coded, int most) {
    double[] room = Columns.filled(coded[0].length, Double.POSITIVE_INFINITY);
    int[] order = new int[Math.min(most, room.length)];
    for (int k = 0; k < order.length; k++) {
      int next = Columns.descending(room)[0];
      order[k] = next;
      Arrays.setAll(room, i -> Math.min(room[i], Columns.squaredDistance(coded, i, coded, next)));
    }
    return order;
  }
}
