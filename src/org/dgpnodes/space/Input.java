package org.dgpnodes.space;

import java.math.BigDecimal;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;

/**
 * One input and its range.
 *
 * @param step the spacing of its allowed values, counted from {@code lower}; 0 if it is continuous
 * @param logarithmic whether equal ratios, not equal differences, count as equal distances
 */
public record Input(String name, double lower, double upper, double step, boolean logarithmic) {

  public Input {
    String subject = "Input '" + name + "' ";
    if (name.isBlank()) {
      throw new BadInputException("An input in the bounds has no name.");
    }
    if (!Double.isFinite(upper - lower)) {
      throw new BadInputException(subject + "needs a finite lower and upper bound.");
    }
    if (lower >= upper) {
      throw new BadInputException(
          subject
              + "has the lower bound "
              + Numbers.exact(lower)
              + ", which is not below its upper bound "
              + Numbers.exact(upper)
              + ".");
    }
    if (!(step >= 0 && step <= (upper - lower) * (1 + 1e-9))) {
      throw new BadInputException(subject + "needs a step between 0 and the width of its range.");
    }
    if (logarithmic && lower <= 0) {
      throw new BadInputException(subject + "is on a log scale, so its bounds must be above 0.");
    }
  }

  public static Input between(String name, double lower, double upper) {
    return new Input(name, lower, upper, 0, false);
  }

  public double code(double value) {
    return logarithmic
        ? Math.log(value / lower) / Math.log(upper / lower)
        : (value - lower) / (upper - lower);
  }

  public double decode(double unit) {
    return logarithmic ? lower * Math.pow(upper / lower, unit) : lower + unit * (upper - lower);
  }

  /** The allowed value for a place in [0, 1]. The end steps get as large a share as the others. */
  public double allowedValue(double unit) {
    if (step == 0) {
      return Math.max(lower, Math.min(upper, decode(unit)));
    }
    double last = Math.floor((upper - lower) / step + 1e-9);
    double index =
        logarithmic ? Math.rint((decode(unit) - lower) / step) : Math.floor(unit * (last + 1));
    // In decimal, so that three steps of 0.1 are 0.3.
    BigDecimal steps = BigDecimal.valueOf(Math.max(0, Math.min(last, index)));
    return BigDecimal.valueOf(lower).add(BigDecimal.valueOf(step).multiply(steps)).doubleValue();
  }
}
