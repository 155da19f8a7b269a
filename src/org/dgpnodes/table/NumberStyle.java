package org.dgpnodes.table;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgpnodes.core.Numbers;

/**
 * How one file marks decimals and thousands, as told by the cells that can be read only one way.
 */
final class NumberStyle {
  private static final String EXPONENT = "(?:[eEdD][-+]?\\d++)?";
  private static final String SIGN = "[-+\u2212]?";
  private static final String GAP = "[ '\u2019\u00a0\u202f\u2009]";

  /** 1,234 or 1.234: a thousand and more, or a little over one. */
  private static final Pattern AMBIGUOUS = Pattern.compile(SIGN + "[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern POINT =
      Pattern.compile(
          SIGN
              + "(?:\\d*+|[1-9]\\d{0,2}(?:(?:,|"
              + GAP
              + ")\\d{3}){1,6})\\.\\d++"
              + EXPONENT
              + "|"
              + SIGN
              + "[1-9]\\d{0,2}(?:,\\d{3}){2,6}");
  private static final Pattern COMMA =
      Pattern.compile(
          SIGN
              + "(?:\\d++|[1-9]\\d{0,2}(?:(?:\\.|"
              + GAP
              + ")\\d{3}){1,6}),\\d++"
              + EXPONENT
              + "|"
              + SIGN
              + "[1-9]\\d{0,2}(?:\\.\\d{3}){2,6}");
  private static final Pattern SPACED =
      Pattern.compile(SIGN + "[1-9]\\d{0,2}(?:" + GAP + "\\d{3}){1,6}");
  private static final Pattern GAPS = Pattern.compile(GAP);

  private boolean decimalPoints;
  private boolean decimalCommas;
  private boolean groupingPoints;
  private boolean groupingCommas;
  private final boolean semicolons;

  NumberStyle(Stream<String> cells, Separator separator) {
    semicolons = separator == Separator.SEMICOLON;
    cells
        .filter(cell -> !AMBIGUOUS.matcher(cell).matches())
        .forEach(
            cell -> {
              if (POINT.matcher(cell).matches()) {
                decimalPoints = true;
                groupingCommas |= cell.contains(",");
              } else if (COMMA.matcher(cell).matches()) {
                decimalCommas = true;
                groupingPoints |= cell.contains(".");
              }
            });
  }

  static boolean couldBeNumber(String cell) {
    return !Double.isNaN(Numbers.parse(cell))
        || COMMA.matcher(cell).matches()
        || POINT.matcher(cell).matches()
        || SPACED.matcher(cell).matches();
  }

  /**
   * The cell with a decimal point and no grouping, other text as it is, or nothing if it is
   * ambiguous.
   */
  Optional<String> normalise(String cell) {
    if (AMBIGUOUS.matcher(cell).matches()) {
      boolean comma = cell.contains(",");
      boolean decimal =
          comma
              ? !decimalPoints && (decimalCommas || semicolons)
              : !decimalCommas || (decimalPoints && !groupingPoints);
      boolean grouping =
          comma ? groupingCommas && !decimalCommas : groupingPoints && !decimalPoints;
      return decimal || grouping ? Optional.of(plain(cell, comma == decimal)) : Optional.empty();
    }
    boolean comma = COMMA.matcher(cell).matches();
    return Optional.of(
        comma || POINT.matcher(cell).matches() || SPACED.matcher(cell).matches()
            ? plain(cell, comma)
            : cell);
  }

  private static String plain(String cell, boolean decimalComma) {
    String compact = GAPS.matcher(cell).replaceAll("");
    return decimalComma ? compact.replace(".", "").replace(',', '.') : compact.replace(",", "");
  }
}
