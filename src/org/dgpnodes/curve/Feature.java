package org.dgpnodes.curve;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;

/**
 * A number that is read off a curve. In a formula it is a variable, which has its {@link #name}.
 *
 * @param argument an abscissa, a level or a share, or 0 for a kind that takes none
 */
public record Feature(Kind kind, String curve, double argument) {
  /** No column's name starts with a line break, so none is taken for a feature. */
  private static final Pattern NAME = Pattern.compile("\n(\\w++) (\\S++) (.*+)", Pattern.DOTALL);

  /** What is read. */
  public enum Kind {
    MAX(""),
    MIN(""),
    AT("an abscissa, as in at(v, 0.3)"),
    ARGMAX(""),
    ARGMIN(""),
    INTEGRAL(""),
    /** Where the curve first reaches a level. It has no value if the curve never does. */
    CROSSING("a level, as in crossing(v, 0.9)"),
    /** From where on the curve stays near its last value, within some share of its step. */
    SETTLING("a share between 0 and 1, as in settling(v, 0.02)"),
    /** The last value. */
    FINAL("");

    private final String needs;

    Kind(String needs) {
      this.needs = needs;
    }

    /** What its second argument is, or nothing if it takes none. */
    public String needs() {
      return needs;
    }

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Kind> called(String typed) {
      return Arrays.stream(values()).filter(each -> each.word().equalsIgnoreCase(typed)).findAny();
    }
  }

  /** The feature that a variable stands for, if any. */
  public static Optional<Feature> named(String variable) {
    if (!variable.startsWith("\n")) {
      return Optional.empty();
    }
    Matcher parts = NAME.matcher(variable);
    return parts.matches()
        ? Optional.of(
            new Feature(
                Kind.valueOf(parts.group(1)), parts.group(3), Double.parseDouble(parts.group(2))))
        : Optional.empty();
  }

  /** The error of using a whole curve where a number is needed. */
  public static BadInputException needed(String curve) {
    return new BadInputException(
        "'"
            + curve
            + "' is a curve, and this needs a number. Name one of its features, such as max("
            + curve
            + ") or at("
            + curve
            + ", 0.5).");
  }

  /** Its name as a variable. */
  public String name() {
    return "\n" + kind + " " + argument + " " + curve;
  }

  /** As the user writes it. */
  public String text() {
    return kind.word()
        + "("
        + curve
        + (kind.needs.isEmpty() ? "" : ", " + Numbers.exact(argument))
        + ")";
  }

  /** Fails if it is the value at a place beyond some abscissae, unless there are none of those. */
  public void checkWithin(double[] abscissae) {
    if (kind == Kind.AT
        && abscissae.length > 0
        && (argument < abscissae[0] || argument > abscissae[abscissae.length - 1])) {
      throw new BadInputException(
          text()
              + " has no value, because '"
              + curve
              + "' goes from "
              + Numbers.exact(abscissae[0])
              + " to "
              + Numbers.exact(abscissae[abscissae.length - 1])
              + ".");
    }
  }

  /** It is NaN for {@link Curve#NONE}. */
  public double of(Curve own) {
    if (!own.present()) {
      return Double.NaN;
    }
    double[] values = own.values();
    return switch (kind) {
      case MAX -> values[extreme(values, 1)];
      case MIN -> values[extreme(values, -1)];
      case AT -> own.value(argument);
      case ARGMAX -> own.at()[extreme(values, 1)];
      case ARGMIN -> own.at()[extreme(values, -1)];
      case INTEGRAL -> own.integral();
      case CROSSING -> crossing(own);
      case SETTLING -> settling(own);
      case FINAL -> values[values.length - 1];
    };
  }

  private static int extreme(double[] values, int sign) {
    int best = 0;
    double most = sign * values[0];
    for (int i = 1; i < values.length; i++) {
      if (sign * values[i] > most) {
        most = sign * values[i];
        best = i;
      }
    }
    return best;
  }

  private double crossing(Curve own) {
    double[] values = own.values();
    double side = Math.signum(values[0] - argument);
    for (int i = 1; side != 0 && i < values.length; i++) {
      if (side * (values[i] - argument) <= 0) {
        return reaching(own, i - 1, argument);
      }
    }
    return side == 0 ? own.start() : Double.NaN;
  }

  /**
   * A step is measured from the first value to the last. A pulse, which comes back to within a
   * tenth of its height, is measured by that height.
   */
  private double settling(Curve own) {
    double[] values = own.values();
    double last = values[values.length - 1];
    double height = Math.max(values[extreme(values, 1)] - last, last - values[extreme(values, -1)]);
    double step = Math.abs(last - values[0]);
    double band = argument * (step < height / 10 ? height : step);
    for (int i = values.length - 2; i >= 0; i--) {
      if (Math.abs(values[i] - last) > band) {
        return reaching(own, i, last + Math.copySign(band, values[i] - last));
      }
    }
    return own.start();
  }

  /** Where the line from a point to the next has a level. */
  private static double reaching(Curve own, int from, double level) {
    double share = (level - own.values()[from]) / (own.values()[from + 1] - own.values()[from]);
    return own.at()[from] + share * (own.at()[from + 1] - own.at()[from]);
  }
}
