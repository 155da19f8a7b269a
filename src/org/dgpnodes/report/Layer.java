package org.dgpnodes.report;

/**
 * One series of a {@link Panel}. An array that its kind does not use is empty.
 *
 * @param colour as #rrggbb
 * @param lower the ends of a band or of intervals, with {@code upper}
 * @param z the values of a heat map
 * @param marks which run or design each point is, as {@link PointList} numbers them
 */
record Layer(
    Kind kind,
    String name,
    String colour,
    Chart.Marker marker,
    double[] x,
    double[] y,
    double[] lower,
    double[] upper,
    double[] z,
    int[] marks) {

  Layer(
      Kind kind,
      String name,
      String colour,
      Chart.Marker marker,
      double[] x,
      double[] y,
      double[] lower,
      double[] upper,
      double[] z) {
    this(kind, name, colour, marker, x, y, lower, upper, z, new int[0]);
  }

  Layer marking(int[] others) {
    return new Layer(kind, name, colour, marker, x, y, lower, upper, z, others);
  }

  /** How a layer is drawn. Intervals run along the axis that they are named after. */
  enum Kind {
    LINE,
    BAND,
    POINTS,
    X_INTERVALS,
    Y_INTERVALS,
    HEAT
  }
}
