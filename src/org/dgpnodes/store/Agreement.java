package org.dgpnodes.store;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Predictive;

/**
 * How far a compact model lies from the full one at some points. The gap at a point is that of the
 * mean or of the sd, whichever is larger, in standard deviations of the full prediction.
 *
 * @param typical the root mean square of the gaps
 */
public record Agreement(double typical, double worst) {
  /** The largest gap that the explorer and the export may have without a warning. */
  public static final double TOLERANCE = 0.25;

  /** A formula without uncertainty has its gaps measured in this share of its largest value. */
  private static final double ROUNDING = 1e-9;

  public static Agreement of(double[] means, double[] sds, Predictive full) {
    double[] gaps =
        IntStream.range(0, full.size())
            .mapToDouble(
                i ->
                    Math.max(Math.abs(means[i] - full.mean()[i]), Math.abs(sds[i] - full.sd()[i]))
                        / full.sd()[i])
            .map(gap -> Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap)
            .toArray();
    return new Agreement(
        Math.sqrt(StatUtils.sumSq(gaps) / gaps.length), Arrays.stream(gaps).max().orElseThrow());
  }

  static Agreement of(Predictive compact, Predictive full) {
    return of(compact.mean(), compact.sd(), full);
  }

  /**
   * The same for every value of some curves, except where they are erratic. Where all the runs are
   * 0, the sd may be 0 too.
   */
  static Agreement ofCurves(double[] means, double[] sds, Predictive full) {
    int[] values =
        IntStream.range(0, full.size())
            .filter(i -> !full.erratic(i) && (full.sd()[i] != 0 || sds[i] != 0))
            .toArray();
    return values.length == 0
        ? new Agreement(0, 0)
        : of(Columns.select(means, values), Columns.select(sds, values), full.select(values));
  }

  /**
   * The same for a formula. One with a step or a kink has an sd of 0 at some points, so no gap is
   * measured in less than the median of the others. Points where it is erratic or has no value do
   * not count, and since one node near a pole can throw a mean anywhere, a gap counts as at most 1
   * towards the typical one.
   */
  public static Agreement ofFormula(double[] means, double[] sds, Forecast full) {
    int[] points = IntStream.range(0, full.size()).filter(i -> !full.erratic(i)).toArray();
    double rounding =
        ROUNDING * Arrays.stream(points).mapToDouble(i -> Math.abs(full.mean()[i])).max().orElse(0);
    double[] positive =
        Arrays.stream(points).mapToDouble(i -> full.sd()[i]).filter(sd -> sd > 0).toArray();
    double least =
        Math.max(
            positive.length == 0 ? rounding : StatUtils.percentile(positive, 50),
            Double.MIN_NORMAL);
    double[] gaps =
        Arrays.stream(points)
            .mapToDouble(
                i ->
                    Math.max(Math.abs(means[i] - full.mean()[i]), Math.abs(sds[i] - full.sd()[i]))
                        / Math.max(least, full.sd()[i]))
            .map(gap -> Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap)
            .toArray();
    return new Agreement(
        Math.sqrt(Arrays.stream(gaps).map(gap -> Math.min(1, gap * gap)).average().orElse(0)),
        Arrays.stream(gaps).max().orElse(0));
  }

  public boolean holdsEverywhere() {
    return worst <= TOLERANCE;
  }

  /** A model that fails even this is not handed on at all. */
  public boolean holdsTypically() {
    return typical <= TOLERANCE;
  }

  public String text() {
    return Double.isFinite(worst)
        ? "typically by "
            + hundredths(typical)
            + " and at most by "
            + hundredths(worst)
            + " of a standard deviation"
        : "without bound";
  }

  private static String hundredths(double value) {
    return Numbers.brief(Math.ceil(100 * value) / 100);
  }
}
