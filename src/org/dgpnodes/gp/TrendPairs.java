package org.dgpnodes.gp;

import java.util.Arrays;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/**
 * A {@link Trend} at many pairs of points, and its gradient. The pairs lie side by side, so that
 * every step is one long loop that the JIT vectorises. It serves one thread.
 *
 * <p>The product is taken by the recursion S ← S + t_j (1 + interaction · S), which loses no digits
 * when the interaction is small.
 */
final class TrendPairs {
  private final Loops loops = Loops.create();

  /** By input and pair: (u − u′)², u u′, the curve's correlation, and S before that input. */
  private final double[][] gaps;

  private final double[][] products;
  private final double[][] curves;
  private final double[][] sums;
  private final double[] term;
  private final double[] byTerm;
  private final double[] byInteraction;

  TrendPairs(int inputs, int capacity) {
    gaps = Rows.matrix(inputs, capacity);
    products = Rows.matrix(inputs, capacity);
    curves = Rows.matrix(inputs, capacity);
    sums = Rows.matrix(inputs + 1, capacity);
    term = Rows.row(capacity);
    byTerm = Rows.row(capacity);
    byInteraction = Rows.row(capacity);
  }

  /** Puts the pairs of one point with a range of others at an offset, in one input. */
  void place(int input, double origin, double[] others, int from, int to, int offset) {
    for (int k = from; k < to; k++) {
      double gap = others[k] - origin;
      gaps[input][offset + k - from] = gap * gap;
      products[input][offset + k - from] = origin * others[k];
    }
  }

  /** T / size at the first pairs. The array is valid until the next call. */
  double[] evaluate(Trend trend, int count) {
    for (int j = 0; j < gaps.length; j++) {
      Rows.scale(1 / trend.lengthscale(j), gaps[j], curves[j], 0, count);
      loops.decay(curves[j], 0, count);
      combine(trend.linear(j), products[j], trend.curved(j), curves[j], term, count);
      accumulate(trend.interaction(), sums[j], term, sums[j + 1], 0, count);
    }
    return sums[gaps.length];
  }

  /**
   * Adds the gradient of Σ weight · T / size by the logs of the parameters, by reverse
   * accumulation. It must follow {@link #evaluate}, and it overwrites the weights.
   */
  void addGradient(Trend trend, double[] weights, int count, double[] gradient) {
    double interaction = trend.interaction();
    gradient[0] += Rows.dot(weights, sums[gaps.length], 0, count);
    Arrays.fill(byInteraction, 0, count, 0);
    for (int j = gaps.length - 1; j >= 0; j--) {
      grow(interaction, sums[j], weights, byTerm, count);
      combine(trend.linear(j), products[j], trend.curved(j), curves[j], term, count);
      Rows.multiply(weights, term, 0, count);
      Rows.subtractProduct(term, sums[j], byInteraction, count);
      Rows.addScaled(interaction, term, weights, 0, count);
      gradient[trend.index(Trend.Part.LINEAR, j)] +=
          trend.linear(j) * Rows.dot(byTerm, products[j], 0, count);
      gradient[trend.index(Trend.Part.CURVED, j)] +=
          trend.curved(j) * Rows.dot(byTerm, curves[j], 0, count);
      Rows.multiply(curves[j], byTerm, 0, count);
      gradient[trend.index(Trend.Part.LENGTHSCALE, j)] +=
          trend.curved(j) / trend.lengthscale(j) * Rows.dot(byTerm, gaps[j], 0, count);
    }
    for (int k = 0; k < count; k++) {
      gradient[1] -= interaction * byInteraction[k];
    }
  }

  private static void combine(double a, double[] x, double b, double[] y, double[] out, int count) {
    for (int k = 0; k < count; k++) {
      out[k] = Rows.fma(a, x[k], b * y[k]);
    }
  }

  /** One step of the recursion. The result may replace the sum. */
  static void accumulate(double rate, double[] sum, double[] term, double[] out, int from, int to) {
    for (int k = from; k < to; k++) {
      out[k] = Rows.fma(term[k], Rows.fma(rate, sum[k], 1), sum[k]);
    }
  }

  private static void grow(double rate, double[] sum, double[] x, double[] out, int count) {
    for (int k = 0; k < count; k++) {
      out[k] = x[k] * Rows.fma(rate, sum[k], 1);
    }
  }
}
