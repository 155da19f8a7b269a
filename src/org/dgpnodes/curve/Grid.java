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
  /** Runs with abscissae of their own are modelled at this many, unless that is too coarse. */
  private static final int CHOSEN = 400;

  private static final int CANDIDATES = 2000;

  /** So many of the runs show where the points are needed. */
  private static final int SAMPLE = 100;

  /** So many of them also offer their own abscissae, where those are closer than the round ones. */
  private static final int OFFERING = 12;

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
    double[] round =
        roundNumbers(
            new Axis(
                curves.stream().mapToDouble(Curve::start).min().orElseThrow(),
                curves.stream().mapToDouble(Curve::end).max().orElseThrow(),
                curves.stream().allMatch(curve -> Axis.of(curve.at()).logarithmic())));
    double[] candidates =
        DoubleStream.concat(
                Arrays.stream(round),
                Arrays.stream(Columns.spread(curves.size(), OFFERING))
                    .mapToObj(curves::get)
                    .flatMapToDouble(curve -> finer(curve.at(), round)))
            .distinct()
            .sorted()
            .toArray();
    double[][] values =
        Arrays.stream(Columns.spread(curves.size(), SAMPLE))
            .mapToObj(run -> curves.get(run).heldOn(candidates))
            .toArray(double[][]::new);
    int[] needed =
        Thinning.closely(
                candidates, values, CHOSEN - CHOSEN / 8, Limits.COLUMNS.most() - CHOSEN / 8)
            .kept();
    return DoubleStream.concat(
            Arrays.stream(Columns.select(candidates, needed)),
            Arrays.stream(Columns.select(round, Columns.spread(round.length - 1, CHOSEN / 8))))
        .distinct()
        .sorted()
        .toArray();
  }

  /**
   * Those of a run's abscissae that lie closer together than the round ones, to as few digits as
   * tell them apart.
   */
  private static DoubleStream finer(double[] at, double[] round) {
    return IntStream.range(1, at.length - 1)
        .mapToDouble(
            i -> {
              int next =
                  Math.min(
                      round.length - 1,
                      Math.max(1, Math.abs(Arrays.binarySearch(round, at[i]) + 1)));
              double step = Math.min(at[i] - at[i - 1], at[i + 1] - at[i]);
              return step < round[next] - round[next - 1]
                  ? Numbers.rounded(
                      at[i], 2 + (int) Math.max(0, Math.log10(Math.abs(at[i]) / step)))
                  : Double.NaN;
            })
        .filter(each -> each > round[0] && each < round[round.length - 1]);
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
