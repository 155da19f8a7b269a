package org.dgpnodes.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads and writes numbers, the same in every locale. */
public final class Numbers {
  /** A number as C or Fortran prints it. Fortran drops the letter before a three-digit exponent. */
  public static final Pattern PATTERN =
      Pattern.compile(
          "[-+]?(?:\\d++\\.\\d*+|\\.\\d++)[-+]\\d{3}(?![\\d.])|[-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?");

  private static final Pattern BARE_EXPONENT = Pattern.compile("(?<=[\\d.])(?=[-+])");

  private Numbers() {}

  /** The number that the whole text spells, or NaN. */
  public static double parse(String text) {
    String plain = text.strip().replace('\u2212', '-');
    if (!PATTERN.matcher(plain).matches()) {
      return Double.NaN;
    }
    String lettered = BARE_EXPONENT.matcher(plain).replaceFirst("e");
    return Double.parseDouble(lettered.replace('d', 'e').replace('D', 'e'));
  }

  /** Text that reads back as the same number; empty for a missing one. */
  public static String exact(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }

  /** Four significant digits, for people to read. */
  public static String brief(double value) {
    if (!Double.isFinite(value)) {
      return "n/a";
    }
    return exact(rounded(value, 4));
  }

  /** The same, and with as many more as it takes to tell values apart that have this spread. */
  public static String brief(double value, double spread) {
    double digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(spread)) + 3;
    return Double.isFinite(digits) && digits > 4
        ? exact(rounded(value, (int) Math.min(15, digits)))
        : brief(value);
  }

  /** A probability as a percentage of two digits. */
  public static String roughShare(double share) {
    return share(share > 0.5 ? 1 - rounded(1 - share, 2) : rounded(share, 2));
  }

  /** What follows a small probability, such as ", about 1 in 560"; empty for any other. */
  public static String odds(double share) {
    return share > 1e-15 && share < 0.1
        ? String.format(Locale.ROOT, ", about 1 in %,.0f", rounded(1 / share, 2))
        : "";
  }

  /**
   * A share as a percentage, with three digits of whichever is smaller: it, or what is left of 1.
   */
  public static String share(double share) {
    if (!(share >= 0 && share <= 1)) {
      return brief(100 * share) + "%";
    }
    BigDecimal smaller = new BigDecimal(100 * Math.min(share, 1 - share)).round(new MathContext(3));
    BigDecimal percent = share <= 0.5 ? smaller : BigDecimal.valueOf(100).subtract(smaller);
    return (percent.doubleValue() < 1e-4
            ? exact(percent.doubleValue())
            : percent.stripTrailingZeros().toPlainString())
        + "%";
  }

  /** A number to this many significant digits. One that is not finite stays as it is. */
  public static double rounded(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
        : value;
  }

  /** A time in the unit that suits it, such as "40 s" or "2.5 h". */
  public static String duration(double seconds) {
    double unit = seconds < 120 ? 1 : seconds < 7200 ? 60 : 3600;
    return exact(rounded(seconds / unit, 3)) + (unit == 1 ? " s" : unit == 60 ? " min" : " h");
  }

  /** A count with its noun, such as "1 run" or "2 runs". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
