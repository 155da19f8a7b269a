package org.dgpnodes.report;

import java.util.List;

/**
 * A finished {@link Chart}, as plain data. {@link PngPainter} draws it as it is, and page.js draws
 * it from its JSON. Saved workflows hold that JSON, so its fields keep their names.
 */
record Panel(String title, Axis x, Axis y, List<Layer> layers) {

  /**
   * One axis of a panel.
   *
   * @param names the labels of the places 0, 1, 2 and so on; empty on an axis of numbers
   * @param range the lowest and highest value to show; empty to follow the data
   */
  record Axis(String label, boolean logarithmic, List<String> names, double[] range) {}
}
