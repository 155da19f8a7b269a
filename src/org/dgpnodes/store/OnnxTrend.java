package org.dgpnodes.store;

import java.util.function.IntFunction;
import org.dgpnodes.gp.Trend;
import org.dgpnodes.store.OnnxGraph.Tensor;

/** Adds a {@link Trend} to a graph. Its arguments give each input as {@link #centred} has it. */
final class OnnxTrend {
  private OnnxTrend() {}

  static Tensor centred(Tensor coded, int input) {
    return coded.column(input).plus(-0.5).times(2 * Trend.centre(1));
  }

  /** T between some points and some others. */
  static Tensor between(Trend trend, IntFunction<Tensor> first, IntFunction<Tensor> second) {
    return product(
        trend,
        j -> {
          Tensor own = first.apply(j);
          Tensor others = second.apply(j);
          Tensor gaps = own.minus(others);
          Tensor curve = gaps.times(gaps).times(-1 / trend.lengthscale(j)).exp();
          return own.times(trend.linear(j)).times(others).plus(curve.times(trend.curved(j)));
        });
  }

  /** T between each point and itself. */
  static Tensor variance(Trend trend, IntFunction<Tensor> points) {
    return product(
        trend, j -> points.apply(j).squaredNorms().times(trend.linear(j)).plus(trend.curved(j)));
  }

  private static Tensor product(Trend trend, IntFunction<Tensor> term) {
    Tensor sum = term.apply(0);
    for (int j = 1; j < trend.inputs(); j++) {
      sum = sum.plus(term.apply(j).times(sum.times(trend.interaction()).plus(1)));
    }
    return sum.times(trend.size());
  }
}
