package org.dgpnodes.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.dgpnodes.core.Columns;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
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

/** Draws panels side by side into one PNG, with JFreeChart. */
final class PngPainter {
  private static final int PANEL_WIDTH = 440;
  private static final int PANEL_HEIGHT = 340;
  private static final int SCALE = 2;
  private static final int SHADES = 128;

  private PngPainter() {}

  static byte[] paint(List<Panel> panels) {
    int count = panels.size();
    int columns = count == 4 ? 2 : Math.min(3, count);
    int rows = (count + columns - 1) / columns;
    int width = count == 1 ? 720 : PANEL_WIDTH;
    int height = count == 1 ? 420 : PANEL_HEIGHT;
    BufferedImage image =
        new BufferedImage(
            SCALE * columns * width, SCALE * rows * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.scale(SCALE, SCALE);
    for (int i = 0; i < count; i++) {
      int left = i % columns * width;
      int top = i / columns * height;
      chart(panels.get(i))
          .draw(graphics, new Rectangle2D.Double(left + 4, top + 4, width - 8, height - 8));
    }
    graphics.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static JFreeChart chart(Panel panel) {
    XYPlot plot = new XYPlot(null, axis(panel.x()), axis(panel.y()), null);
    plot.getRangeAxis().setInverted(!panel.y().names().isEmpty());
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setDomainGridlinePaint(new Color(0xE4E4E4));
    plot.setRangeGridlinePaint(new Color(0xE4E4E4));
    plot.setDomainGridlineStroke(new BasicStroke(0.6f));
    plot.setRangeGridlineStroke(new BasicStroke(0.6f));
    JFreeChart chart =
        new JFreeChart(panel.title(), Axes.TEXT.deriveFont(Font.BOLD, 13f), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.getLegend().setItemFont(Axes.TEXT);
    for (int i = 0; i < panel.layers().size(); i++) {
      Layer layer = panel.layers().get(i);
      XYItemRenderer renderer =
          switch (layer.kind()) {
            case LINE -> line(layer);
            case BAND -> band(layer);
            case POINTS -> points(layer);
            case X_INTERVALS, Y_INTERVALS -> intervals(layer);
            case HEAT -> heat(layer, chart);
          };
      renderer.setSeriesPaint(0, Color.decode(layer.colour()));
      renderer.setSeriesVisibleInLegend(0, !layer.name().isEmpty());
      plot.setRenderer(i, renderer);
      plot.setDataset(i, data(layer));
    }
    return chart;
  }

  private static ValueAxis axis(Panel.Axis axis) {
    ValueAxis drawn =
        !axis.names().isEmpty()
            ? Axes.names(axis.label(), axis.names())
            : axis.logarithmic() ? Axes.logarithmic(axis.label()) : Axes.linear(axis.label());
    if (axis.range().length > 0) {
      drawn.setRangeWithMargins(axis.range()[0], axis.range()[1]);
    }
    return drawn;
  }

  private static XYItemRenderer line(Layer layer) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, layer.x().length == 1);
    renderer.setSeriesStroke(0, new BasicStroke(layer.x().length > 400 ? 0.7f : 1.8f));
    return renderer;
  }

  private static XYItemRenderer band(Layer layer) {
    DeviationRenderer renderer = new DeviationRenderer(true, false);
    renderer.setSeriesStroke(0, new BasicStroke(1.8f));
    renderer.setSeriesFillPaint(0, Color.decode(layer.colour()));
    renderer.setAlpha(0.18f);
    return renderer;
  }

  private static XYItemRenderer intervals(Layer layer) {
    boolean horizontal = layer.kind() == Layer.Kind.X_INTERVALS;
    Color colour = Color.decode(layer.colour());
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(horizontal);
    renderer.setDrawYError(!horizontal);
    renderer.setCapLength(horizontal ? 6 : 0);
    renderer.setErrorPaint(
        horizontal ? colour : new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 70));
    renderer.setSeriesShape(0, shape(layer.marker()));
    return renderer;
  }

  private static XYItemRenderer points(Layer layer) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    renderer.setSeriesShape(0, shape(layer.marker()));
    renderer.setUseOutlinePaint(true);
    renderer.setDrawOutlines(layer.marker() != Chart.Marker.SMALL_DOT);
    renderer.setSeriesOutlinePaint(
        0, Color.decode(layer.colour()).equals(Color.WHITE) ? Color.BLACK : Color.WHITE);
    renderer.setSeriesOutlineStroke(0, new BasicStroke(0.7f));
    return renderer;
  }

  /** Also fits the chart's axes to the grid, and gives the chart its colour bar. */
  private static XYItemRenderer heat(Layer layer, JFreeChart chart) {
    DoubleSummaryStatistics range =
        Arrays.stream(layer.z()).filter(Double::isFinite).summaryStatistics();
    double span =
        Math.max(range.getMax() - range.getMin(), 1e-9 * Math.abs(range.getMax()) + 1e-200);
    LookupPaintScale scale =
        new LookupPaintScale(range.getMin(), range.getMin() + span * 1.0001, Palette.ramp(0));
    for (int shade = 0; shade < SHADES; shade++) {
      scale.add(range.getMin() + span * shade / SHADES, Palette.ramp(shade / (SHADES - 1.0)));
    }
    XYBlockRenderer renderer = new XYBlockRenderer();
    renderer.setPaintScale(scale);
    renderer.setBlockWidth(fit(chart.getXYPlot().getDomainAxis(), layer.x()));
    renderer.setBlockHeight(fit(chart.getXYPlot().getRangeAxis(), layer.y()));
    PaintScaleLegend legend = new PaintScaleLegend(scale, Axes.linear(""));
    legend.setPosition(RectangleEdge.RIGHT);
    legend.setStripWidth(12);
    legend.setMargin(8, 6, 40, 2);
    chart.addSubtitle(legend);
    return renderer;
  }

  /** Makes the axis end at the edges of a square grid's cells, and returns the size of a cell. */
  private static double fit(ValueAxis axis, double[] centres) {
    double last = centres[centres.length - 1];
    double cell = Math.abs(last - centres[0]) / (Math.sqrt(centres.length) - 1);
    axis.setRange(centres[0] - cell / 2, last + cell / 2);
    return cell;
  }

  private static XYDataset data(Layer layer) {
    double[] x = layer.x();
    double[] y = layer.y();
    return switch (layer.kind()) {
      case LINE, POINTS -> {
        DefaultXYDataset data = new DefaultXYDataset();
        data.addSeries(layer.name(), new double[][] {x, y});
        yield data;
      }
      case HEAT -> {
        DefaultXYZDataset data = new DefaultXYZDataset();
        double[] z = layer.z();
        int[] known = IntStream.range(0, z.length).filter(i -> Double.isFinite(z[i])).toArray();
        data.addSeries(layer.name(), Columns.select(new double[][] {x, y, z}, known));
        yield data;
      }
      case X_INTERVALS -> ranges(layer.name(), x, layer.lower(), layer.upper(), y, y, y);
      case BAND, Y_INTERVALS -> ranges(layer.name(), x, x, x, y, layer.lower(), layer.upper());
    };
  }

  private static XYDataset ranges(String name, double[]... columns) {
    DefaultIntervalXYDataset data = new DefaultIntervalXYDataset();
    data.addSeries(name, columns);
    return data;
  }

  private static Shape shape(Chart.Marker marker) {
    return switch (marker) {
      case DOT -> new Ellipse2D.Double(-3.5, -3.5, 7, 7);
      case SMALL_DOT -> new Ellipse2D.Double(-1.8, -1.8, 3.6, 3.6);
      case DIAMOND -> ShapeUtils.createDiamond(4.8f);
      case CROSS -> ShapeUtils.createDiagonalCross(3.5f, 1f);
      case STAR -> ShapeUtils.createUpTriangle(7f);
    };
  }
}
