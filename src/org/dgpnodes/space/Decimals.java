package org.dgpnodes.space;

import java.math.BigDecimal;
import java.util.Arrays;

/** The decimal places of numbers as people write them. */
final class Decimals {
  private Decimals() {}

  /** The value of the last place that any of these numbers uses, and at most 1. */
  static double lastPlace(double[] values) {
    return power(
        -Arrays.stream(values)
            .filter(Double::isFinite)
            .mapToInt(value -> BigDecimal.valueOf(value).stripTrailingZeros().scale())
            .reduce(0, Math::max));
  }

  /** The value of the last of so many significant digits of a number. */
  static double place(double size, int digits) {
    // A range such as 0.3 - 0.2 falls just short of its power of ten.
    return power((int) Math.floor(Math.log10(size) + 1e-9) + 1 - digits);
  }

  /** A whole number of steps, computed in decimal so that three steps of 0.1 are 0.3. */
  static double times(double count, double step) {
    return BigDecimal.valueOf(count).multiply(BigDecimal.valueOf(step)).doubleValue();
  }

  /** The multiple of a decimal place that is nearest to a value. */
  static double nearest(double value, double place) {
    return times(Math.rint(value / place), place);
  }

  private static double power(int exponent) {
    return BigDecimal.ONE.scaleByPowerOfTen(exponent).doubleValue();
  }
}
