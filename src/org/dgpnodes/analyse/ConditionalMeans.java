package org.dgpnodes.analyse;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;

/**
 * The mean of a response given one input, from a sample that is sorted by that input and cut into
 * slices.
 */
final class ConditionalMeans {
  /** By slice: the mean input, the mean response and the number of points. */
  private final List<Slice> slices = new ArrayList<>();

  private final double mean;
  private final double sumOfSquares;
  private final int count;

  private record Slice(double input, double response, int size) {}

  /**
   * The number of slices grows with the cube root of the sample's size. Equal inputs, such as a
   * level, share a slice.
   */
  ConditionalMeans(double[] inputs, double[] responses) {
    count = inputs.length;
    mean = StatUtils.mean(responses);
    sumOfSquares = Math.max(Double.MIN_NORMAL, (count - 1) * StatUtils.variance(responses));
    int[] order = Columns.descending(inputs);
    double[] x = Columns.select(inputs, order);
    double[] y = Columns.select(responses, order);
    int least = (int) Math.max(2, count / (2 * Math.cbrt(count)));
    int from = 0;
    for (int to = 1; to <= count; to++) {
      boolean endsTie =
          to < count && x[to] != x[to - 1] && x[from] == x[to - 1] && to - from > least / 4;
      if (to == count || endsTie || (to - from >= least && x[to] != x[to - 1])) {
        slices.add(
            new Slice(
                StatUtils.mean(x, from, to - from), StatUtils.mean(y, from, to - from), to - from));
        from = to;
      }
    }
  }

  /** The share of the variance that the input explains, less what slicing explains by chance. */
  double correlationRatio() {
    double between =
        slices.stream()
            .mapToDouble(slice -> slice.size() * Math.pow(slice.response() - mean, 2))
            .sum();
    return 1 - (1 - between / sumOfSquares) * (count - 1) / Math.max(1, count - slices.size());
  }

  /** The mean response at a value of the input, on the line through the two nearest slices. */
  double at(double input) {
    if (slices.size() == 1) {
      return mean;
    }
    int next = 1;
    while (next < slices.size() - 1 && slices.get(next).input() > input) {
      next++;
    }
    Slice above = slices.get(next - 1);
    Slice below = slices.get(next);
    return below.response()
        + (above.response() - below.response())
            * (input - below.input())
            / (above.input() - below.input());
  }
}
