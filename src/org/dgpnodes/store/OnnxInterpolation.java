package org.dgpnodes.store;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.store.OnnxGraph.Tensor;

/**
 * Adds {@link Curve#held} to a graph, with another curve on the same nodes in each row. ONNX cannot
 * search a list, so a table of equal cells gives a node nearby, and bisection goes on from there.
 */
final class OnnxInterpolation {
  /** With so many, a cell seldom holds two nodes, and one step of bisection is enough. */
  private static final int CELLS = 4096;

  private final OnnxGraph graph;
  private final double first;
  private final double last;

  /** By cell, the interval between two nodes in which it starts. */
  private final OnnxGraph.Lookup intervals;

  /** By interval. Beyond the last are starts that no abscissa reaches. */
  private final OnnxGraph.Lookup starts;

  private final OnnxGraph.Lookup widths;
  private final int longestStep;

  /** Where some abscissae lie: between which two nodes, and how far from the first of them. */
  record Places(Tensor before, Tensor after, Tensor share) {
    /** The values there of the curves that have a column for each node. */
    Tensor on(Tensor curves) {
      Tensor left = curves.picked(before);
      return left.plus(share.times(curves.picked(after).minus(left)));
    }
  }

  /** The nodes rise, and there are at least two. */
  OnnxInterpolation(OnnxGraph graph, double[] nodes) {
    this.graph = graph;
    int count = nodes.length - 1;
    first = nodes[0];
    last = nodes[count];
    int[] byCell =
        IntStream.rangeClosed(0, CELLS)
            .map(cell -> Arrays.binarySearch(nodes, first + (last - first) * cell / CELLS))
            .map(found -> Math.min(count - 1, found >= 0 ? found : -found - 2))
            .toArray();
    longestStep =
        Integer.highestOneBit(
            IntStream.range(0, CELLS).map(cell -> byCell[cell + 1] - byCell[cell]).max().orElse(0));
    intervals = graph.lookup(Arrays.stream(byCell).asDoubleStream().toArray());
    starts =
        graph.lookup(
            IntStream.range(0, count + longestStep)
                .mapToDouble(k -> k < count ? nodes[k] : Double.MAX_VALUE)
                .toArray());
    widths =
        graph.lookup(IntStream.range(0, count).mapToDouble(k -> nodes[k + 1] - nodes[k]).toArray());
  }

  /** A NaN counts as the first node, since an index out of range would fail the whole batch. */
  Places find(Tensor abscissae) {
    Tensor low = graph.scalar(first);
    Tensor at = low.lessThan(abscissae).choose(abscissae, low).atMost(last);
    Tensor interval = intervals.at(at.minus(low).times(CELLS / (last - first)));
    for (int step = longestStep; step > 0; step /= 2) {
      interval = interval.plus(starts.at(interval.plus(step)).lessThan(at).times(step));
    }
    return new Places(
        interval, interval.plus(1), at.minus(starts.at(interval)).over(widths.at(interval)));
  }
}
