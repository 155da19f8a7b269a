package org.dgpnodes.store;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.dgpnodes.gp.Trend;
import org.dgpnodes.store.OnnxGraph.Tensor;

/** Adds a {@link Trend} at coded points to a graph. */
final class OnnxTrend {
  private OnnxTrend() {}

  /** T between each point and each run. */
  static Tensor withRuns(OnnxGraph graph, Trend trend, Tensor coded, double[][] runs) {
    return product(
        trend,
        j -> {
          Tensor own = centred(coded, j);
          Tensor others = graph.row(Arrays.stream(runs[j]).map(Trend::centre).toArray());
          Tensor gaps = own.minus(others);
          Tensor curve = gaps.times(gaps).times(-1 / trend.lengthscale(j)).exp();
          return own.times(trend.linear(j)).times(others).plus(curve.times(trend.curved(j)));
        });
  }

  /** T between each point and itself. */
  static Tensor variance(Trend trend, Tensor coded) {
    return product(
        trend, j -> centred(coded, j).squaredNorms().times(trend.linear(j)).plus(trend.curved(j)));
  }

  private static Tensor centred(Tensor coded, int input) {
    return coded.column(input).plus(-0.5).times(2 * Trend.centre(1));
  }

  private static Tensor product(Trend trend, IntFunction<Tensor> term) {
    Tensor sum = term.apply(0);
    for (int j = 1; j < trend.inputs(); j++) {
      sum = sum.plus(term.apply(j).times(sum.times(trend.interaction()).plus(1)));
    }
    return sum.times(trend.size());
  }
}
