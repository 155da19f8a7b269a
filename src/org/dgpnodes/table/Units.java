package org.dgpnodes.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells a line of units from a line of names. */
final class Units {
  private static final String MARKED =
      "[\\[(<{].*[\\])>}]|.*[/%\u00b0^\u00b2\u00b3\u00b7].*|-++|=++";

  private static final String SYMBOLS =
      "units?|none|deg ?[cfk]?|rad|rpm|mins?|secs?|hrs?|h|m?bar|atm|[kp]si|ft|in|lbs?|lbf|pp[mb]|db"
          + "|pct|mph|kph|wh|kwh|usd|eur|gbp|[$\u20ac\u00a3]|[cm]?m[23]"
          + "|[kmcgn\u00b5\u03bcu]?(m|s|g|n|pa|hz|k|w|v|a|j|l|nm|mol|ohm|\u03a9)";

  private static final String WORD =
      "(?:(?:giga|mega|kilo|hecto|deci|centi|milli|micro|nano|pico)?"
          + "(?:gram(?:me)?|met(?:er|re)|lit(?:er|re)|second|newton|pascal|joule|watt|volt|amp(?:ere)?"
          + "|ohm|farad|henry|tesla|coulomb|hertz|kelvin|mole?|molar|bar|radian|calorie|byte)"
          + "|minute|hour|day|week|month|year|inch(?:es)?|foot|feet|yard|mile|micron|pound|ounce|ton(?:ne)?|gallon|degree|celsius|centigrade|fahrenheit|per"
          + " ?cent|percentage|decibel"
          + "|atmosphere|knot|revolution|cycle|dollar|euro|dimensionless|unitless|horsepower)s?";

  /** Such as "grams", "degrees C" or "metres per second". */
  private static final String SPELT =
      "(?:(?:square|cubic|per|wt|weight|vol) )?"
          + WORD
          + "(?:[ -](?:"
          + WORD
          + "|per|square|squared|cubic|[cfk])){0,4}";

  private static final Pattern UNIT =
      Pattern.compile("(?iu)" + String.join("|", MARKED, SYMBOLS, SPELT));

  private Units() {}

  /**
   * Whether most of a line's cells are units. A cell that only repeats the name above it does not
   * count, since a name that has no unit is often merged over both rows.
   */
  static boolean fill(Line line, Line names) {
    List<String> cells =
        IntStream.range(0, line.extent())
            .filter(j -> !line.cell(j).equals(names.cell(j)))
            .mapToObj(line::cell)
            .filter(cell -> !cell.isEmpty() && !cell.equals("#"))
            .toList();
    return 2 * cells.stream().filter(cell -> UNIT.matcher(cell).matches()).count() > cells.size();
  }
}
