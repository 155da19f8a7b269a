package org.dgpnodes.gp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;

/**
 * Nearest-neighbour search that can be held to the points before a given one. It serves one thread.
 */
public final class KdTree {
  private static final int LEAF = 8;

  private final double[][] points;

  /** The tree, implicitly: each range of this is split at its middle. */
  private final int[] order;

  /** By the middle of a range: the axis and value at which it is split, and its lowest point. */
  private final int[] axis;

  private final double[] cut;
  private final int[] earliest;

  public KdTree(double[][] points, int count) {
    this.points = points;
    order = IntStream.range(0, count).toArray();
    axis = new int[count];
    cut = new double[count];
    earliest = new int[count];
    split(0, count);
  }

  /** Up to {@code most} of the points numbered below {@code before}, the nearest first. */
  public int[] nearest(double[][] queries, int query, int most, int before) {
    Search search = new Search(queries, query, most, before);
    search.visit(0, order.length);
    return Arrays.copyOf(search.found, search.count);
  }

  private void split(int from, int to) {
    if (to - from <= LEAF) {
      return;
    }
    int middle = (from + to) >>> 1;
    double widest = -1;
    for (int d = 0; d < points.length; d++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        low = Math.min(low, points[d][order[i]]);
        high = Math.max(high, points[d][order[i]]);
      }
      if (high - low > widest) {
        widest = high - low;
        axis[middle] = d;
      }
    }
    select(points[axis[middle]], from, to - 1, middle);
    cut[middle] = points[axis[middle]][order[middle]];
    earliest[middle] = Arrays.stream(order, from, to).min().orElse(0);
    split(from, middle);
    split(middle, to);
  }

  /** Hoare's selection: puts the element of the given rank in its place. */
  private void select(double[] key, int first, int last, int rank) {
    int low = first;
    int high = last;
    while (low < high) {
      double pivot = key[order[rank]];
      int i = low;
      int k = high;
      while (i <= k) {
        while (key[order[i]] < pivot) {
          i++;
        }
        while (key[order[k]] > pivot) {
          k--;
        }
        if (i <= k) {
          int held = order[i];
          order[i++] = order[k];
          order[k--] = held;
        }
      }
      low = k < rank ? i : low;
      high = rank < i ? k : high;
    }
  }

  private final class Search {
    private final double[][] queries;
    private final int query;
    private final int before;
    private final int[] found;
    private final double[] distances;
    private int count;

    Search(double[][] queries, int query, int most, int before) {
      this.queries = queries;
      this.query = query;
      this.before = before;
      found = new int[most];
      distances = Columns.filled(most, Double.POSITIVE_INFINITY);
    }

    void visit(int from, int to) {
      int middle = (from + to) >>> 1;
      if (to - from <= LEAF) {
        for (int i = from; i < to; i++) {
          if (order[i] < before) {
            offer(order[i]);
          }
        }
      } else if (earliest[middle] < before) {
        double gap = queries[axis[middle]][query] - cut[middle];
        visit(gap < 0 ? from : middle, gap < 0 ? middle : to);
        if (gap * gap < distances[found.length - 1]) {
          visit(gap < 0 ? middle : from, gap < 0 ? to : middle);
        }
      }
    }

    private void offer(int point) {
      double distance = Columns.squaredDistance(queries, query, points, point);
      if (count == found.length && distance >= distances[count - 1]) {
        return;
      }
      int slot = count < found.length ? count++ : count - 1;
      for (; slot > 0 && distances[slot - 1] > distance; slot--) {
        distances[slot] = distances[slot - 1];
        found[slot] = found[slot - 1];
      }
      distances[slot] = distance;
      found[slot] = point;
    }
  }
}
