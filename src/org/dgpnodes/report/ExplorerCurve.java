package org.dgpnodes.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.CurveCode;
import org.dgpnodes.curve.Feature;
import org.dgpnodes.store.Agreement;
import org.dgpnodes.store.CurveFormat;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Predictive;

/** A fitted curve in the explorer, but for its parts. The types in curve.js describe its JSON. */
record ExplorerCurve(Emulator model, MeasuredPoints measured) {
  /** A panel has about so many pixels across. */
  private static final int MOST_DRAWN = 1000;

  /** The page tests itself at this many abscissae. */
  private static final int CHECKED = 16;

  /** The gaps of the compact form are measured at this many. */
  private static final int COMPARED = 100;

  /** About how much of the page it takes, if the page samples it. */
  double bytes() {
    int columns = 3 + code().components().size() + residuals().length;
    int numbers = columns * code().nodes().length + MOST_DRAWN + 2 * measured.size();
    return numbers * Double.BYTES * 4.0 / 3;
  }

  /** How far the curve from the compact parts lies from the full model's. */
  Agreement agreement(Prediction found, Prediction expected) {
    Predictive own = joined(found);
    return Agreement.of(own.mean(), own.sd(), joined(expected));
  }

  /**
   * Its JSON, with what the model expects at the first few probes.
   *
   * @param held the names of the page's models of single numbers, in its order
   * @param features those that the page reads off any curve
   */
  ObjectNode json(List<String> held, List<Feature> features, Prediction expected, int probes) {
    CurveCode code = code();
    double[] drawn = abscissae(MOST_DRAWN);
    DoubleSummaryStatistics range =
        Arrays.stream(model.order())
            .mapToObj(model.runs().curves()::get)
            .map(Curve::values)
            .flatMapToDouble(Arrays::stream)
            .summaryStatistics();
    ObjectNode json =
        Json.object()
            .put("name", model.response())
            .put("lowest", range.getMin())
            .put("highest", range.getMax());
    json.set("parts", Json.tree(model.fittedCurve().names().stream().map(held::indexOf).toList()));
    json.set("axis", ExplorerData.input(CurvePictures.axis(model).input()));
    json.set("code", CurveFormat.header(code));
    json.set("nodes", ExplorerData.packed(code.nodes()));
    json.set("mean", ExplorerData.packed(code.components().mean()));
    json.set("shapes", ExplorerData.packed(code.components().shapes()));
    json.set("truncation", ExplorerData.packed(code.truncation()));
    json.set("coded", ExplorerData.packed(code.axis().code(drawn)));
    List<Feature> own =
        features.stream().filter(each -> each.curve().equals(model.response())).toList();
    json.putArray("features").addAll(own.stream().map(ExplorerCurve::feature).toList());
    json.set("residuals", ExplorerData.packed(own.isEmpty() ? new double[0][] : residuals()));
    json.set("measured", measured.json(code.axis()));
    int[] checked = Columns.spread(drawn.length, CHECKED);
    IntFunction<Predictive> along =
        expected.along(model.response(), Columns.select(drawn, checked));
    json.set("checked", Json.tree(checked));
    ArrayNode figures = json.putArray("probes");
    IntStream.range(0, probes).forEach(i -> figures.add(probe(along.apply(i))));
    return json;
  }

  private static JsonNode feature(Feature feature) {
    return Json.object()
        .put("name", feature.name())
        .put("kind", feature.kind().name())
        .put("argument", feature.argument());
  }

  private static JsonNode probe(Predictive along) {
    Band band = Band.of(along);
    double[][] figures = {band.mean(), along.sd(), band.lower(), band.upper()};
    return Json.tree(Columns.transpose(figures, along.size()));
  }

  private Predictive joined(Prediction prediction) {
    IntFunction<Predictive> along = prediction.along(model.response(), abscissae(COMPARED));
    return Predictive.joined(IntStream.range(0, prediction.size()).mapToObj(along).toList());
  }

  /** Some of the model's own, with both ends among them. */
  private double[] abscissae(int most) {
    double[] grid = code().grid();
    int count = Math.min(most, grid.length);
    return IntStream.range(0, count)
        .mapToDouble(g -> grid[g * (grid.length - 1) / (count - 1)])
        .toArray();
  }

  /** Those that the sampled curves of one point use, each with both signs. */
  private double[][] residuals() {
    double[][] all = code().residuals();
    return Arrays.copyOf(all, Math.min(all.length, Prediction.CURVE_NODES / 2));
  }

  private CurveCode code() {
    return model.fittedCurve().code();
  }
}
