package org.dgpnodes.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.curve.Axis;
import org.dgpnodes.curve.Curve;

/**
 * The points of one response's measurements that are laid over its predicted curve.
 *
 * @param beyond how many points are left out because the predicted curve does not reach them
 */
record MeasuredPoints(List<Curve> curves, int beyond) {
  private static final int MOST_POINTS = 1000;

  /** More measurements than this share one colour and one name. */
  private static final int MOST_NAMED = 4;

  /** They are thinned evenly, since choosing by shape would keep the worst of the noise. */
  static MeasuredPoints of(List<Curve> measured, Axis axis) {
    List<Curve> within = measured.stream().map(each -> within(each, axis)).toList();
    int most = Math.max(2, MOST_POINTS / Math.max(1, within.size()));
    return new MeasuredPoints(
        within.stream().map(each -> each.select(Columns.spread(each.size(), most))).toList(),
        size(measured) - size(within));
  }

  int size() {
    return size(curves);
  }

  /** The measurements of curve.js, on the coded abscissa. */
  JsonNode json(Axis axis) {
    ArrayNode all = Json.MAPPER.createArrayNode();
    List<Curve> series = series();
    for (int k = 0; k < series.size(); k++) {
      ObjectNode json =
          all.addObject().put("name", name(k)).put("colour", Palette.hex(colour(k).getRGB()));
      json.set("at", ExplorerData.packed(axis.code(series.get(k).at())));
      json.set("values", ExplorerData.packed(series.get(k).values()));
    }
    return all;
  }

  Chart draw(Chart chart, InputAxis axis) {
    List<Curve> series = series();
    for (int k = 0; k < series.size(); k++) {
      Curve own = series.get(k);
      chart.points(name(k), axis.show(own.at()), own.values(), Chart.Marker.SMALL_DOT, colour(k));
    }
    return chart;
  }

  /** The points of each entry in the legend, in no order. */
  private List<Curve> series() {
    return curves.size() <= MOST_NAMED
        ? curves
        : List.of(
            new Curve(
                curves.stream().map(Curve::at).flatMapToDouble(Arrays::stream).toArray(),
                curves.stream().map(Curve::values).flatMapToDouble(Arrays::stream).toArray()));
  }

  private String name(int series) {
    return curves.size() == 1 || curves.size() > MOST_NAMED
        ? "measured"
        : "measurement " + (series + 1);
  }

  private static Color colour(int series) {
    return Palette.series(series + 1);
  }

  private static Curve within(Curve curve, Axis axis) {
    return curve.select(
        IntStream.range(0, curve.size())
            .filter(i -> curve.at()[i] >= axis.start() && curve.at()[i] <= axis.end())
            .toArray());
  }

  private static int size(List<Curve> curves) {
    return curves.stream().mapToInt(Curve::size).sum();
  }
}
