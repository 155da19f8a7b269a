package org.dgpnodes.space;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.expression.Expression;

/**
 * Judges whether some inputs add up to one total. The runs that are off are those of Hampel's
 * identifier. The evidence of the rest is the number of false finds that independent inputs would
 * give, as in the a-contrario test of Moisan and Stival (2004).
 */
final class Totals {
  /** Makes the median absolute deviation estimate a normal's standard deviation. */
  private static final double MAD_TO_SD = 1.4826;

  /** In standard deviations. It is wide, since the median deviation of a few runs is uncertain. */
  private static final double CUT_OFF = 5;

  /** Bounds on the expected false finds in one table, for a rule and for a mere warning. */
  private static final double SURE = 1e-4;

  private static final double NOTABLE = 1e-2;

  /** A total that scatters by more than this share of what independent parts give is no sum. */
  private static final double LOOSE = 0.25;

  /** Within this share of that, a total is as good as constant whatever its size. */
  private static final double TIGHT = 0.02;

  /** More runs than one in this many are not slips, and may have been meant to lie elsewhere. */
  private static final int RUNS_PER_SLIP = 8;

  /** The digits of a total that someone set. */
  private static final int MOST_DIGITS = 6;

  private static final int SHUFFLES = 2000;

  private final List<Integer> members;
  private final double[] totals;
  private final int[] off;
  private final double[] steady;
  private final double scatter;
  private final double roundingScatter;
  private final double independentScatter;
  private final double logFalseFinds;

  /** The members were chosen from so many inputs, which counts against the evidence. */
  Totals(double[][] points, List<Integer> members, int inputs) {
    this.members = members;
    totals = of(points, members);
    double median = StatUtils.percentile(totals, 50);
    double[] misses = Arrays.stream(totals).map(total -> Math.abs(total - median)).toArray();
    double[] places = members.stream().mapToDouble(j -> Decimals.lastPlace(points[j])).toArray();
    // Most rounded totals may tie, and the median deviation is then 0.
    double limit =
        Math.max(
                CUT_OFF * MAD_TO_SD * StatUtils.percentile(misses, 50),
                Math.min(StatUtils.sum(places) / 2, roundingLimit(points, members)))
            + 1e-9 * Math.abs(median);
    off = IntStream.range(0, totals.length).filter(i -> misses[i] > limit).toArray();
    int[] rest = IntStream.range(0, totals.length).filter(i -> misses[i] <= limit).toArray();
    steady = Columns.select(totals, rest);
    double[][] parts =
        members.stream()
            .map(j -> Arrays.stream(Columns.select(points[j], rest)).sorted().toArray())
            .toArray(double[][]::new);
    scatter = TrimmedSquares.spread(steady);
    roundingScatter = Math.sqrt(StatUtils.sumSq(places) / 12);
    independentScatter =
        Math.sqrt(
            StatUtils.sumSq(Arrays.stream(parts).mapToDouble(TrimmedSquares::spread).toArray()));
    logFalseFinds =
        CombinatoricsUtils.binomialCoefficientLog(inputs, members.size())
            + Math.log(inputs - 1.0)
            + CombinatoricsUtils.binomialCoefficientLog(totals.length, off.length)
            + Math.log(rest.length)
            + (rest.length - 1) * Math.log(chanceOfHitting(parts));
  }

  /** How many of so many runs must agree. */
  static int kept(int runs) {
    return runs - runs / 4;
  }

  /** The total of each run. */
  static double[] of(double[][] points, List<Integer> members) {
    double[] totals = new double[points[0].length];
    for (int j : members) {
      Arrays.setAll(totals, i -> totals[i] + points[j][i]);
    }
    return totals;
  }

  /** Whole numbers and coarse levels were not rounded, if a place is much of a part's spread. */
  private static double roundingLimit(double[][] points, List<Integer> members) {
    return members.stream().mapToDouble(j -> TrimmedSquares.spread(points[j])).max().orElseThrow();
  }

  /** How often parts from different runs add up to within the range of the steady totals. */
  private double chanceOfHitting(double[][] parts) {
    double slack = 1e-9 * (Math.abs(steady[0]) + independentScatter);
    double low = StatUtils.min(steady) - slack;
    double high = StatUtils.max(steady) + slack;
    RandomGenerator random = Seeds.stream(0, "totals");
    int hits = 1;
    for (int shuffle = 0; shuffle < SHUFFLES; shuffle++) {
      double total = 0;
      for (double[] part : parts) {
        total += part[random.nextInt(part.length)];
      }
      hits += total >= low && total <= high ? 1 : 0;
    }
    return hits / (SHUFFLES + 1.0);
  }

  List<Integer> members() {
    return members;
  }

  double logFalseFinds() {
    return logFalseFinds;
  }

  boolean notable() {
    return steady.length >= kept(totals.length)
        && scatter < LOOSE * independentScatter
        && logFalseFinds < Math.log(NOTABLE);
  }

  boolean sure() {
    // Rounding or weighing must explain the scatter, or the parts may only be correlated.
    boolean explained =
        scatter <= TIGHT * independentScatter
            || scatter <= 1.5 * roundingScatter
            || scatter <= Weighing.TOLERANCE / 2 * Math.abs(total());
    // Two columns of a short Sobol sequence can mirror each other, but at a total that nobody
    // chose.
    boolean chosen = Numbers.rounded(total(), MOST_DIGITS) == total();
    return explained
        && chosen
        && off.length <= Math.max(1, totals.length / RUNS_PER_SLIP)
        && logFalseFinds < Math.log(SURE);
  }

  Mixtures.Sum sum(InputSpace space) {
    double total = total();
    String text =
        members.stream()
                .sorted()
                .map(j -> new Expression.Variable(space.names().get(j)).text())
                .collect(Collectors.joining(" + "))
            + " = "
            + Numbers.exact(total);
    return new Mixtures.Sum(
        text,
        off,
        Arrays.stream(steady)
            .allMatch(
                each -> Math.abs(each - total) <= LinearEquality.TABLE_ROUNDING * Math.abs(total)),
        sure());
  }

  /** The number with the fewest digits that the scatter allows. */
  private double total() {
    double mean = StatUtils.mean(steady);
    double doubt = Math.max(scatter, 3 * scatter / Math.sqrt(steady.length));
    return IntStream.rangeClosed(1, 12)
        .mapToDouble(digits -> Numbers.rounded(mean, digits))
        .filter(rounded -> Math.abs(rounded - mean) <= doubt + 1e-11 * Math.abs(mean))
        .findFirst()
        .orElse(mean);
  }
}
