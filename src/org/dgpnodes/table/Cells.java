package org.dgpnodes.table;

import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.dgpnodes.core.Numbers;

/** What one cell's text means. */
public final class Cells {
  /** How spreadsheets, R, Python, C runtimes and Fortran's overflowed fields say "no value". */
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)|[-?.\u2013\u2014]|--+|n/?a|n\\.a\\.|<na>|null|none|nil|missing|fail(ed)?|[-+]?[qs]?nan(\\(\\w*\\))?|\\*++|[-+]?1\\.#(ind|[qs]nan)\\d*"
              + "|#(n/a|nv|value!|div/0!|num!|ref!|name\\?|null!)|\\\\N");

  private static final Pattern INFINITE =
      Pattern.compile("(?i)[-+]?(inf(inity)?|\u221e|1\\.#inf\\d*)");

  /** Text that a spreadsheet would run as a formula, or that is already guarded against that. */
  private static final Pattern FORMULA = Pattern.compile("'*+[=+\\-@\\t\\r].*", Pattern.DOTALL);

  private static final String TIME =
      "\\d{1,2}:\\d\\d(:\\d\\d([.,]\\d+)?)?( ?[ap]m)?(z| ?[-+]\\d\\d:?\\d\\d| utc| gmt)?";
  private static final String MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
  private static final String DATE =
      "\\d{4}([-/.])\\d\\d?\\1\\d\\d?|\\d\\d?([-/.])\\d\\d?\\2(\\d\\d){1,2}"
          + "|\\d\\d?\\.?[- ]"
          + MONTH
          + "[- ]\\d{2,4}|"
          + MONTH
          + " \\d\\d?,? \\d{4}";
  private static final Pattern DATE_OR_TIME =
      Pattern.compile("(?i)(?:" + DATE + ")(,?[t ]" + TIME + ")?|" + TIME);

  private static final Pattern IDENTIFIER = Pattern.compile("0\\d++|\\d{16,}+");

  private Cells() {}

  /** Whether the text has digits that a number would not keep, as 007 or a very long one has. */
  static boolean isIdentifier(String text) {
    return IDENTIFIER.matcher(text).matches();
  }

  /** Whether the text is a date, a time of day or both, in one of the usual notations. */
  public static boolean isDateOrTime(String text) {
    return DATE_OR_TIME.matcher(text.strip()).matches();
  }

  /** The cell's number, NaN if it says that there is none, or nothing if it is other text. */
  public static OptionalDouble number(String text) {
    double value = Numbers.parse(text);
    String bare = text.strip();
    if (!Double.isNaN(value) || MISSING.matcher(bare).matches()) {
      return OptionalDouble.of(value);
    }
    if (INFINITE.matcher(bare).matches()) {
      return OptionalDouble.of(
          bare.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    return OptionalDouble.empty();
  }

  /** Puts an apostrophe before text that a spreadsheet would otherwise evaluate. */
  static String guard(String text) {
    return FORMULA.matcher(text).matches() && number(text).isEmpty() ? "'" + text : text;
  }

  /** Undoes {@link #guard}, and the apostrophe with which a spreadsheet marks a number as text. */
  static String unguard(String text) {
    boolean guarded =
        text.startsWith("'")
            && (FORMULA.matcher(text).matches() || !Double.isNaN(Numbers.parse(text.substring(1))));
    return guarded ? text.substring(1) : text;
  }

  public static String abridged(String text, int most) {
    return text.length() <= most ? text : text.substring(0, most) + "...";
  }
}
