package org.dgpnodes.analyse.robust;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.expression.Expression.Statistic;
import org.dgpnodes.expression.Measure;
import org.dgpnodes.surrogate.Values;

/**
 * The highest or the lowest value at some places. For a worst case they lie in its box. For a
 * quantile they lie on the sphere of its normal score, which gives it to first order (Tu, Choi and
 * Park, 1999).
 */
final class PeakProbe implements Probe {
  private final Statistic statistic;
  private final Scores scores;

  /** All the places, of which a few are in use. */
  private final double[][] places;

  private final int size;
  private final UnaryOperator<double[][]> parts;

  private PeakProbe(Statistic statistic, Scores scores, double[][] places, int[] used) {
    this.statistic = statistic;
    this.scores = scores;
    this.places = places;
    size = used.length;
    double[][] own = Columns.select(places, used);
    parts =
        statistic.measure() == Measure.QUANTILE
            ? scores.scattering().parts(own)
            : scores.scattering().extremes(own);
  }

  static PeakProbe of(Statistic statistic, Scores scores) {
    double[][] places =
        statistic.measure() == Measure.QUANTILE
            ? Scores.stretched(
                scores.directions(Scores.MANY),
                Columns.filled(Scores.MANY, Math.abs(Probit.of(statistic.level()))))
            : scores.scattering().box(Scores.MANY, scores.random());
    return new PeakProbe(statistic, scores, places, first(scores).toArray());
  }

  /** The first places are spread evenly, and those of a box are its corners. */
  private static IntStream first(Scores scores) {
    return IntStream.range(0, scores.few());
  }

  private boolean upwards() {
    return statistic.measure() == Measure.HIGHEST || statistic.level() > 0.5;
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
                upwards()
                    ? StatUtils.max(values, d * size, size)
                    : StatUtils.min(values, d * size, size))
        .toArray();
  }

  /** It keeps its first places, since a worst case may jump as the design moves. */
  @Override
  public Probe focused(double[][] design, Function<double[][], Values> surface) {
    return new PeakProbe(
        statistic,
        scores,
        places,
        IntStream.concat(first(scores), peaks(design, surface, scores.few() / 2)).toArray());
  }

  @Override
  public double[][] deciding(double[][] design, Function<double[][], Values> surface, int count) {
    return new PeakProbe(statistic, scores, places, peaks(design, surface, count).toArray())
        .parts(design);
  }

  /** The normal scores at which a quantile is decided. */
  double[][] decidingScores(double[][] design, Function<double[][], Values> surface, int count) {
    return Columns.select(places, peaks(design, surface, count).toArray());
  }

  private IntStream peaks(double[][] design, Function<double[][], Values> surface, int count) {
    PeakProbe all =
        new PeakProbe(statistic, scores, places, IntStream.range(0, places[0].length).toArray());
    double[] values = surface.apply(all.parts(design)).of(statistic.operand());
    return Arrays.stream(
            Columns.descending(Arrays.stream(values).map(y -> upwards() ? y : -y).toArray()))
        .limit(count);
  }
}
