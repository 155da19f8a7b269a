package org.dgpnodes.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.dgpnodes.analyse.Band;

/**
 * Describes one panel, layer by layer. Both the page and the PNG are drawn from this description. A
 * layer with an empty name stays out of the legend.
 */
public final class Chart {
  private static final double[] NONE = {};

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Layer> layers = new ArrayList<>();
  private boolean logarithmicY;
  private List<String> namesX = List.of();
  private List<String> namesY = List.of();
  private double[] rangeY = NONE;

  /** Markers differ in shape as well as in colour. */
  public enum Marker {
    DOT,
    SMALL_DOT,
    DIAMOND,
    CROSS,
    STAR
  }

  public Chart(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  public Chart line(String name, double[] x, double[] y, Color colour) {
    return add(new Layer(Layer.Kind.LINE, name, hex(colour), Marker.DOT, x, y, NONE, NONE, NONE));
  }

  public Chart band(String name, double[] x, Band band, Color colour) {
    return add(Layer.Kind.BAND, name, x, band.mean(), band, Marker.DOT, colour);
  }

  /** Points with a horizontal or a vertical interval each. */
  public Chart intervals(
      String name, double[] place, Band band, boolean horizontal, Marker marker, Color colour) {
    return horizontal
        ? add(Layer.Kind.X_INTERVALS, name, band.mean(), place, band, marker, colour)
        : add(Layer.Kind.Y_INTERVALS, name, place, band.mean(), band, marker, colour);
  }

  public Chart points(String name, double[] x, double[] y, Marker marker, Color colour) {
    return x.length == 0
        ? this
        : add(new Layer(Layer.Kind.POINTS, name, hex(colour), marker, x, y, NONE, NONE, NONE));
  }

  /**
   * Colours the centres of a square grid by z, with a colour bar. A cell whose z is NaN stays
   * blank.
   */
  public Chart heat(double[] x, double[] y, double[] z) {
    return add(new Layer(Layer.Kind.HEAT, "", hex(Color.WHITE), Marker.DOT, x, y, NONE, NONE, z));
  }

  /** Says which run or design each of the points that were just added is. */
  Chart marking(int[] marks) {
    if (marks.length > 0) {
      layers.add(layers.remove(layers.size() - 1).marking(marks));
    }
    return this;
  }

  public Chart logarithmicY() {
    logarithmicY = true;
    return this;
  }

  /** Labels the places 0, 1, 2 and so on of the horizontal axis, from the left. */
  public Chart namedX(List<String> names) {
    namesX = List.copyOf(names);
    return this;
  }

  /** Labels the places 0, 1, 2 and so on of the vertical axis, from the top. */
  public Chart namedY(List<String> names) {
    namesY = List.copyOf(names);
    return this;
  }

  /** Gives panels a common vertical range, so that they can be compared. */
  public Chart rangeY(double lower, double upper) {
    if (upper > lower) {
      rangeY = new double[] {lower, upper};
    }
    return this;
  }

  Panel panel() {
    return new Panel(
        title,
        new Panel.Axis(xLabel, false, namesX, NONE),
        new Panel.Axis(yLabel, logarithmicY, namesY, rangeY),
        List.copyOf(layers));
  }

  private Chart add(
      Layer.Kind kind,
      String name,
      double[] x,
      double[] y,
      Band band,
      Marker marker,
      Color colour) {
    return add(new Layer(kind, name, hex(colour), marker, x, y, band.lower(), band.upper(), NONE));
  }

  private Chart add(Layer layer) {
    layers.add(layer);
    return this;
  }

  private static String hex(Color colour) {
    return Palette.hex(colour.getRGB());
  }
}
