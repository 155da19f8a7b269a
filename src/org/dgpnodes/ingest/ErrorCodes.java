package org.dgpnodes.ingest;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.Specification;

/** Recognises the numbers that solvers and their wrappers print in place of a result. */
public final class ErrorCodes {
  private static final Pattern NINES = Pattern.compile("-99|-?9{3,}(\\.9+)?");

  /** From here on, a number may stand for "infinite", as 1e30 and the largest float do. */
  private static final double HUGE = 1e10;

  /**
   * A huge number is a code only if it is this many times as large as the next largest response.
   */
  private static final double GAP = 1e4;

  private ErrorCodes() {}

  /** The runs with their error codes marked, and no other run, if the specification allows that. */
  public static Observations mark(Observations given, Specification spec) {
    if (!spec.leavesOpen(Specification.Part.ERROR_CODES) || given.isCurve()) {
      return given;
    }
    Observations runs =
        given
            .atAnyLevel()
            .marking(given.with(Observations.Status.ERROR_CODE), Observations.Status.OBSERVED);
    double[] y = runs.responses();
    int[] all = runs.succeeded();
    double ceiling =
        ceiling(Arrays.stream(all).mapToDouble(run -> Math.abs(y[run])).sorted().toArray());
    double[] plain =
        Arrays.stream(all)
            .mapToDouble(run -> y[run])
            .filter(value -> Math.abs(value) <= ceiling && !nines(value))
            .toArray();
    if (plain.length < 2) {
      return runs;
    }
    double low = StatUtils.min(plain);
    double high = StatUtils.max(plain);
    boolean wholeNumbers = Arrays.stream(plain).allMatch(value -> value == Math.rint(value));
    // Nines are a code if they lie far outside the other responses, if they alone are negative,
    // or if they recur among numbers with decimals.
    DoublePredicate code =
        value ->
            Math.abs(value) > ceiling
                || (nines(value)
                    && (value < low - (high - low)
                        || value > high + (high - low)
                        || (value < 0 && low >= 0)
                        || (!wholeNumbers
                            && Arrays.stream(y).filter(other -> other == value).count() > 1)));
    return runs.marking(
        Arrays.stream(all).filter(run -> code.test(y[run])).toArray(),
        Observations.Status.ERROR_CODE);
  }

  private static boolean nines(double value) {
    return Math.abs(value) >= 99
        && NINES.matcher(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()).matches();
  }

  /**
   * The largest size that is a result. Above it lie only a few different huge values, beyond a wide
   * gap.
   */
  private static double ceiling(double[] sizes) {
    for (int i = 2; i < sizes.length; i++) {
      if (sizes[i] >= HUGE
          && sizes[i - 1] > 0
          && sizes[i] > GAP * sizes[i - 1]
          && Arrays.stream(sizes, i, sizes.length).distinct().count() <= 3) {
        return sizes[i - 1];
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
