package org.dgpnodes.curve;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;

/** Chooses the abscissae at which the curves of some runs are modelled and predicted. */
public final class Grid {
  /** Runs with abscissae of their own are modelled at this many, or fewer. */
  private static final int CHOSEN = 400;

  private static final int CANDIDATES = 2000;

  /** So many of the runs show where the points are needed. */
  private static final int SAMPLE = 200;

  private Grid() {}

  /**
   * The runs' own abscissae if they mostly share them. Otherwise round numbers, which are close
   * together where the curves bend. None of the curves is {@link Curve#NONE}.
   */
  public static double[] of(List<Curve> curves) {
    Curve longest = Collections.max(curves, Comparator.comparingInt(Curve::size));
    int most = Math.min(Limits.COLUMNS.most(), 2 * longest.size());
    double[] union =
        curves.stream()
            .flatMapToDouble(curve -> Arrays.stream(curve.at()))
            .distinct()
            .limit(most + 1L)
            .sorted()
            .toArray();
    if (union.length <= most) {
      return union;
    }
    double[] candidates =
        roundNumbers(
            new Axis(
                curves.stream().mapToDouble(Curve::start).min().orElseThrow(),
                curves.stream().mapToDouble(Curve::end).max().orElseThrow(),
                curves.stream().allMatch(curve -> Axis.of(curve.at()).logarithmic())));
    double[][] values =
        Arrays.stream(Columns.spread(curves.size(), SAMPLE))
            .mapToObj(run -> curves.get(run).heldOn(candidates))
            .toArray(double[][]::new);
    int[] needed = Thinning.of(candidates, values, CHOSEN - CHOSEN / 8, 0).kept();
    int[] even = Columns.spread(candidates.length - 1, CHOSEN / 8);
    return Columns.select(
        candidates,
        IntStream.concat(Arrays.stream(needed), Arrays.stream(even)).distinct().sorted().toArray());
  }

  private static double[] roundNumbers(Axis axis) {
    double least = (axis.end() - axis.start()) / CANDIDATES / 2.5;
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    double step = decade * (least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
    DoubleStream inner =
        axis.logarithmic()
            ? IntStream.range(1, CANDIDATES)
                .mapToDouble(k -> Numbers.rounded(axis.decode((double) k / CANDIDATES), 4))
            : IntStream.range(0, 3 * CANDIDATES)
                .mapToDouble(
                    k -> Numbers.rounded((Math.floor(axis.start() / step) + k) * step, 14));
    return DoubleStream.concat(
            DoubleStream.of(axis.start(), axis.end()),
            inner.filter(at -> at > axis.start() && at < axis.end()))
        .distinct()
        .sorted()
        .toArray();
  }
}
