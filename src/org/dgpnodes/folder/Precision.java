package org.dgpnodes.folder;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The precision with which a column of numbers was saved. A spreadsheet saves what it shows, and it
 * shows a whole column to so many decimals or so many digits.
 */
record Precision(int decimals, int digits) {
  /** Nobody corrects a value in its sixth digit, so a cell this long may be rounded by itself. */
  private static final int LONG_CELL = 5;

  static Precision of(DoubleStream cells) {
    List<BigDecimal> shown = cells.filter(Double::isFinite).mapToObj(Precision::shown).toList();
    return new Precision(
        Math.max(0, shown.stream().mapToInt(BigDecimal::scale).max().orElse(0)),
        Math.max(2, shown.stream().mapToInt(BigDecimal::precision).max().orElse(0)));
  }

  /** Whether a cell may be this value, rounded. An empty cell shows NaN. */
  boolean shows(double cell, double value) {
    return cell == value
        || (Double.isNaN(cell) ? Double.isNaN(value) : Math.abs(cell - value) <= tolerance(cell));
  }

  /** How far a value can lie from the cell that shows it. */
  double tolerance(double cell) {
    BigDecimal own = shown(cell);
    int last = decimals;
    if (cell != 0) {
      last = Math.min(last, own.scale() + (isLong(cell) ? 0 : digits - own.precision()));
    }
    return 0.5 * Math.pow(10, -last) + 2 * Math.ulp(cell);
  }

  static boolean isLong(double cell) {
    return Double.isFinite(cell) && shown(cell).precision() >= LONG_CELL;
  }

  private static BigDecimal shown(double cell) {
    return BigDecimal.valueOf(cell).stripTrailingZeros();
  }
}
