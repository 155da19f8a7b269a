package org.dgpnodes.analyse.robust;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.expression.Expression.Statistic;
import org.dgpnodes.expression.Measure;
import org.dgpnodes.surrogate.Values;

/** A mean or an sd, from a small quasi-random sample. */
final class MomentProbe implements Probe {
  /** A focused probe has this many times the points, since no place matters more than another. */
  private static final int CLOSER = 2;

  private final Statistic statistic;
  private final Scores scores;
  private final int size;
  private final UnaryOperator<double[][]> parts;

  MomentProbe(Statistic statistic, Scores scores, int size) {
    this.statistic = statistic;
    this.scores = scores;
    this.size = size;
    parts = scores.scattering().parts(scores.normal(size));
  }

  @Override
  public double[][] parts(double[][] designs) {
    return parts.apply(designs);
  }

  @Override
  public double[] estimate(double[][] designs, Function<double[][], Values> surface) {
    double[] values = surface.apply(parts(designs)).of(statistic.operand());
    return IntStream.range(0, designs[0].length)
        .mapToDouble(
            d ->
                statistic.measure() == Measure.MEAN
                    ? StatUtils.mean(values, d * size, size)
                    : Math.sqrt(StatUtils.populationVariance(values, d * size, size)))
        .toArray();
  }

  @Override
  public Probe focused(double[][] design, Function<double[][], Values> surface) {
    return new MomentProbe(statistic, scores, CLOSER * scores.few());
  }

  @Override
  public double[][] deciding(double[][] design, Function<double[][], Values> surface, int count) {
    return new MomentProbe(statistic, scores, count).parts(design);
  }
}
