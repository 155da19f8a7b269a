package org.dgpnodes.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.core.Columns;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.DefaultIntervalXYDataset;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.DefaultXYZDataset;
import org.jfree.data.xy.XYDataset;

/** One panel, built up in layers. A layer with an empty name stays out of the legend. */
public final class Chart {
  private static final int SHADES = 128;

  private final XYPlot plot;
  private final JFreeChart chart;
  private int layers;

  /** Markers differ in shape as well as in colour. */
  public enum Marker {
    DOT,
    SMALL_DOT,
    DIAMOND,
    CROSS,
    STAR
  }

  public Chart(String title, String xLabel, String yLabel) {
    plot = new XYPlot(null, Axes.linear(xLabel), Axes.linear(yLabel), null);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setDomainGridlinePaint(new Color(0xE4E4E4));
    plot.setRangeGridlinePaint(new Color(0xE4E4E4));
    plot.setDomainGridlineStroke(new BasicStroke(0.6f));
    plot.setRangeGridlineStroke(new BasicStroke(0.6f));
    chart = new JFreeChart(title, Axes.TEXT.deriveFont(Font.BOLD, 13f), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.getLegend().setItemFont(Axes.TEXT);
  }

  public Chart line(String name, double[] x, double[] y, Color colour) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, x.length == 1);
    renderer.setSeriesStroke(0, new BasicStroke(x.length > 400 ? 0.7f : 1.8f));
    return add(name, pairs(name, x, y), renderer, colour);
  }

  public Chart band(String name, double[] x, Band band, Color colour) {
    DefaultIntervalXYDataset data = new DefaultIntervalXYDataset();
    data.addSeries(name, new double[][] {x, x, x, band.mean(), band.lower(), band.upper()});
    DeviationRenderer renderer = new DeviationRenderer(true, false);
    renderer.setSeriesStroke(0, new BasicStroke(1.8f));
    renderer.setSeriesFillPaint(0, colour);
    renderer.setAlpha(0.18f);
    return add(name, data, renderer, colour);
  }

  /** Points with a horizontal or a vertical interval each. */
  public Chart intervals(
      String name, double[] place, Band band, boolean horizontal, Marker marker, Color colour) {
    DefaultIntervalXYDataset data = new DefaultIntervalXYDataset();
    data.addSeries(
        name,
        horizontal
            ? new double[][] {band.mean(), band.lower(), band.upper(), place, place, place}
            : new double[][] {place, place, place, band.mean(), band.lower(), band.upper()});
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(horizontal);
    renderer.setDrawYError(!horizontal);
    renderer.setCapLength(horizontal ? 6 : 0);
    renderer.setErrorPaint(
        horizontal ? colour : new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 70));
    renderer.setSeriesShape(0, shape(marker));
    return add(name, data, renderer, colour);
  }

  public Chart points(String name, double[] x, double[] y, Marker marker, Color colour) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    renderer.setSeriesShape(0, shape(marker));
    renderer.setUseOutlinePaint(true);
    renderer.setDrawOutlines(marker != Marker.SMALL_DOT);
    renderer.setSeriesOutlinePaint(0, colour.equals(Color.WHITE) ? Color.BLACK : Color.WHITE);
    renderer.setSeriesOutlineStroke(0, new BasicStroke(0.7f));
    return x.length == 0 ? this : add(name, pairs(name, x, y), renderer, colour);
  }

  /**
   * Colours the centres of a square grid by z, with a colour bar. A cell whose z is NaN stays
   * blank.
   */
  public Chart heat(double[] x, double[] y, double[] z) {
    DoubleSummaryStatistics range = Arrays.stream(z).filter(Double::isFinite).summaryStatistics();
    double span =
        Math.max(range.getMax() - range.getMin(), 1e-9 * Math.abs(range.getMax()) + 1e-200);
    LookupPaintScale scale =
        new LookupPaintScale(range.getMin(), range.getMin() + span * 1.0001, Palette.ramp(0));
    for (int shade = 0; shade < SHADES; shade++) {
      scale.add(range.getMin() + span * shade / SHADES, Palette.ramp(shade / (SHADES - 1.0)));
    }
    double cells = Math.sqrt(z.length) - 1;
    double width = Math.abs(x[x.length - 1] - x[0]) / cells;
    double height = Math.abs(y[y.length - 1] - y[0]) / cells;
    XYBlockRenderer renderer = new XYBlockRenderer();
    renderer.setPaintScale(scale);
    renderer.setBlockWidth(width);
    renderer.setBlockHeight(height);
    plot.getDomainAxis().setRange(x[0] - width / 2, x[x.length - 1] + width / 2);
    plot.getRangeAxis().setRange(y[0] - height / 2, y[y.length - 1] + height / 2);
    NumberAxis bar = Axes.linear("");
    PaintScaleLegend legend = new PaintScaleLegend(scale, bar);
    legend.setPosition(RectangleEdge.RIGHT);
    legend.setStripWidth(12);
    legend.setMargin(8, 6, 40, 2);
    chart.addSubtitle(legend);
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries(
        "",
        Columns.select(
            new double[][] {x, y, z},
            IntStream.range(0, z.length).filter(i -> Double.isFinite(z[i])).toArray()));
    return add("", data, renderer, Color.WHITE);
  }

  public Chart logarithmicY() {
    plot.setRangeAxis(Axes.logarithmic(plot.getRangeAxis().getLabel()));
    return this;
  }

  /** Labels the places 0, 1, 2 and so on of the vertical axis, from the top. */
  public Chart namedY(List<String> names) {
    plot.setRangeAxis(Axes.names(plot.getRangeAxis().getLabel(), names));
    plot.getRangeAxis().setInverted(true);
    return this;
  }

  /** Labels the places 0, 1, 2 and so on of the horizontal axis. */
  public Chart namedX(List<String> names) {
    plot.setDomainAxis(Axes.names(plot.getDomainAxis().getLabel(), names));
    return this;
  }

  /** Gives panels a common vertical range, so that they can be compared. */
  public Chart rangeY(double lower, double upper) {
    if (upper > lower) {
      plot.getRangeAxis().setRangeWithMargins(lower, upper);
    }
    return this;
  }

  void draw(Graphics2D graphics, Rectangle2D area) {
    chart.draw(graphics, area);
  }

  private Chart add(String name, XYDataset data, XYItemRenderer renderer, Color colour) {
    renderer.setSeriesPaint(0, colour);
    renderer.setSeriesVisibleInLegend(0, !name.isEmpty());
    plot.setRenderer(layers, renderer);
    plot.setDataset(layers++, data);
    return this;
  }

  private static XYDataset pairs(String name, double[] x, double[] y) {
    DefaultXYDataset data = new DefaultXYDataset();
    data.addSeries(name, new double[][] {x, y});
    return data;
  }

  private static Shape shape(Marker marker) {
    return switch (marker) {
      case DOT -> new Ellipse2D.Double(-3.5, -3.5, 7, 7);
      case SMALL_DOT -> new Ellipse2D.Double(-1.8, -1.8, 3.6, 3.6);
      case DIAMOND -> ShapeUtils.createDiamond(4.8f);
      case CROSS -> ShapeUtils.createDiagonalCross(3.5f, 1f);
      case STAR -> ShapeUtils.createUpTriangle(7f);
    };
  }
}
