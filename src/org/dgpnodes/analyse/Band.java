package org.dgpnodes.analyse;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.surrogate.Forecast;

/** Posterior means with 95% intervals, one for each of several quantities. */
public record Band(double[] mean, double[] lower, double[] upper) {

  /** Summarises draws, each of which has a value for every quantity. */
  public static Band of(List<double[]> draws) {
    double[][] byDraw = draws.toArray(double[][]::new);
    Function<ToDoubleFunction<double[]>, double[]> summary =
        statistic ->
            IntStream.range(0, byDraw[0].length)
                .mapToDouble(i -> statistic.applyAsDouble(Columns.point(byDraw, i)))
                .toArray();
    return new Band(
        summary.apply(StatUtils::mean),
        summary.apply(values -> StatUtils.percentile(values, 2.5)),
        summary.apply(values -> StatUtils.percentile(values, 97.5)));
  }

  public Band select(int[] some) {
    return new Band(
        Columns.select(mean, some), Columns.select(lower, some), Columns.select(upper, some));
  }

  /** The ends of all the intervals that are not blank. */
  public DoubleStream ends() {
    return Arrays.stream(Columns.join(lower, upper)).filter(Double::isFinite);
  }

  /** The 95% interval of a prediction. */
  public static Band of(Forecast prediction) {
    return of(prediction, 0.95);
  }

  public static Band of(Forecast prediction, double probability) {
    double z = Normal.halfWidth(probability);
    return new Band(prediction.mean(), prediction.quantileAt(-z), prediction.quantileAt(z));
  }
}
