package org.dgpnodes.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.dgp.CompactPosterior;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.OuterGp;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.expression.ExpressionJson;
import org.dgpnodes.gp.KernelForm;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.Rule;
import org.dgpnodes.store.Agreement;
import org.dgpnodes.store.CompactDraw;
import org.dgpnodes.store.CompactModel;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;

/** Writes what the explorer computes from. The types in surrogate.js describe this JSON. */
final class ExplorerData {
  /** With ECharts and the pictures, the page then stays under 5 MB. */
  private static final double MOST_BYTES = 3.2e6;

  /** What the page may hold in Cholesky factors, which it computes when it opens. */
  private static final double MOST_MEMORY = 2e8;

  /** The page tests itself at this many of the probes. */
  static final int CHECKED = 12;

  private ExplorerData() {}

  /** How many draws of each of these responses a page has room for, beside some bytes. */
  static int mostDraws(List<Predictor> predictors, double taken) {
    List<Emulator> models = predictors.stream().map(Predictor::model).toList();
    double fixed = taken;
    double bytes = 0;
    double memory = 0;
    for (int r = 0; r < models.size(); r++) {
      DeepGp gp = models.get(r).gp();
      CompactDraw draw = CompactModel.firstDraw(predictors.get(r));
      double runs = gp.data().size();
      int columns = 1 + (firstWithRuns(models, r) == r ? gp.data().dimensions() : 0);
      fixed += columns * runs * Double.BYTES * 4 / 3;
      bytes += draw(draw).toString().length();
      memory += draw.levels().mapToDouble(ExplorerData::memory).sum();
    }
    return (int) Math.max(0, Math.min((MOST_BYTES - fixed) / bytes, MOST_MEMORY / memory));
  }

  private static double memory(CompactDraw draw) {
    double runs = draw.outer().runs().size();
    return draw.draws().gp().neighbours() > 0
        ? 0
        : (1 + draw.groups().size()) * runs * runs / 2 * Double.BYTES;
  }

  /** The first of some models that has the same runs as one of them. The page holds those once. */
  private static int firstWithRuns(List<Emulator> models, int index) {
    double[][] runs = models.get(index).gp().data().inputs();
    return IntStream.range(0, index)
        .filter(r -> Arrays.deepEquals(models.get(r).gp().data().inputs(), runs))
        .findFirst()
        .orElse(index);
  }

  /**
   * The explorer of some of a model's responses.
   *
   * @param responses those that are numbers, and the parts of the curves
   * @param starts points to which the reader can jump, by name; it opens at the first
   * @param ranking the inputs from the most important down; the map opens with the first two
   * @param expected the full model at the responses' probes
   */
  static ObjectNode of(
      Surrogate model,
      List<CompactModel> responses,
      List<ExplorerCurve> curves,
      ExplorerRows rows,
      Prediction expected,
      Map<String, double[]> starts,
      int[] ranking) {
    ObjectNode data = Json.object().put("tolerance", Agreement.TOLERANCE);
    data.put("jitter", Specification.LATENT_JITTER)
        .put("smallestNugget", Specification.SMALLEST_NUGGET);
    writeSpace(model.space(), data);
    data.set("ranking", Json.tree(ranking));
    starts.forEach(
        (name, point) ->
            data.withArray("starts").addObject().put("name", name).set("point", Json.tree(point)));
    List<Emulator> models = responses.stream().map(CompactModel::model).toList();
    ArrayNode held = data.putArray("responses");
    for (int r = 0; r < models.size(); r++) {
      int first = firstWithRuns(models, r);
      held.add(
          response(responses.get(r))
              .<JsonNode>set(
                  "runs",
                  first < r ? Json.tree(first) : packed(models.get(r).gp().data().inputs())));
    }
    List<String> names = models.stream().map(Emulator::response).toList();
    data.putArray("curves")
        .addAll(
            curves.stream()
                .map(each -> each.json(names, rows.features(), expected, CHECKED))
                .toList());
    data.set(
        "probes",
        Json.tree(Columns.transpose(Columns.slice(expected.points(), 0, CHECKED), CHECKED)));
    rows.write(data, expected, CHECKED);
    return data;
  }

  static void writeSpace(InputSpace space, ObjectNode json) {
    json.putArray("inputs").addAll(space.inputs().stream().map(ExplorerData::input).toList());
    json.putArray("rules").addAll(space.rules().stream().map(ExplorerData::rule).toList());
  }

  private static JsonNode rule(Rule rule) {
    ObjectNode json = Json.object().put("text", rule.text());
    json.set("test", ExpressionJson.of(rule.test()));
    return json.set("equalities", Json.tree(rule.equations()));
  }

  static JsonNode input(Input input) {
    ObjectNode json =
        Json.object()
            .put("name", input.name())
            .put("lower", input.lower())
            .put("upper", input.upper())
            .put("step", input.step())
            .put("logarithmic", input.logarithmic())
            .put("fidelity", input.fidelity());
    json.set("levels", Json.tree(input.levels()));
    int levels = input.fidelity() ? 0 : input.levels().size();
    return json.set(
        "codes",
        Json.tree(
            levels == 0
                ? List.of()
                : Columns.transpose(
                    new InputSpace(List.of(input)).code(new double[][] {input.grid(0)}), levels)));
  }

  private static ObjectNode response(CompactModel compact) {
    Emulator model = compact.model();
    DeepGp gp = model.gp();
    ObjectNode json = level(compact.chosen().full()).put("name", model.response());
    json.set("transform", Json.tree(model.transform()));
    json.set("values", packed(new double[][] {gp.data().response()}));
    json.putArray("draws").addAll(compact.draws().stream().map(ExplorerData::draw).toList());
    json.putArray("poolings")
        .addAll(compact.sketches().stream().map(ExplorerData::pooling).toList())
        .add(pooling(compact.chosen()));
    // Where the report already warns of a larger gap, the page's own test allows for it.
    json.put("knownGap", compact.agreement().worst());
    for (int i = 0; i < CHECKED; i++) {
      json.withArray("probes")
          .addObject()
          .put("mean", compact.expected().mean()[i])
          .put("sd", compact.expected().sd()[i]);
    }
    return json;
  }

  static JsonNode kernel(KernelForm form) {
    ObjectNode json = Json.object().put("rooted", form.rooted()).put("rate", form.rate());
    return json.set(
        "divisors",
        Json.tree(
            Arrays.stream(form.numerators())
                .skip(1)
                .mapToDouble(numerator -> (double) form.denominator() / numerator)
                .toArray()));
  }

  private static JsonNode pooling(CompactPosterior compact) {
    ObjectNode json = Json.object();
    json.set("weights", Json.tree(compact.weights()));
    json.set("within", Json.tree(compact.within()));
    return json.set("between", Json.tree(compact.between()));
  }

  private static ObjectNode draw(CompactDraw draw) {
    ObjectNode json =
        Json.object()
            .put("nugget", draw.state().nugget())
            .put("largestNugget", draw.largestNugget())
            .put("scale", draw.state().scale());
    json.set("kernel", kernel(draw.state().kernel().form()));
    json.set("lengthscales", Json.tree(draw.state().lengthscales()));
    json.set("trend", Json.tree(draw.state().trend().parameters()));
    json.putArray("layers").addAll(draw.layers().stream().map(ExplorerData::layer).toList());
    if (draw.coarser() != null) {
      json.set("outer", outer(draw.outer()));
      json.set("coarser", coarser(draw.coarser()));
    }
    return draw.noise() == null ? json : json.set("noise", layer(draw.noise()));
  }

  private static JsonNode coarser(CompactDraw draw) {
    DeepGp gp = draw.draws().gp();
    ObjectNode json = level(draw.draws());
    json.set("runs", packed(gp.data().inputs()));
    return json.set("draw", draw(draw).set("outer", outer(draw.outer())));
  }

  private static ObjectNode level(Draws draws) {
    return Json.object()
        .put("latentNeighbours", draws.gp().neighbours())
        .put("outerNeighbours", draws.outerNeighbours())
        .put("spread", draws.gp().spread());
  }

  private static JsonNode outer(OuterGp gp) {
    ObjectNode json = Json.object();
    json.set("points", packed(gp.runs().points()));
    json.set("nuggets", packed(gp.runs().nuggets()));
    return json.set("values", packed(gp.response()));
  }

  private static JsonNode layer(CompactDraw.Layer layer) {
    ObjectNode json = Json.object().put("centred", layer.state().centred());
    for (CompactDraw.Group group : layer.groups()) {
      ObjectNode own = json.withArray("groups").addObject();
      own.set("lengthscales", Json.tree(group.lengthscales()));
      own.set("amplitudes", Json.tree(group.amplitudes()));
      own.set("deviates", Json.tree(group.deviates()));
      own.set("values", packed(group.values()));
    }
    return json;
  }

  static JsonNode packed(double[] column) {
    return packed(new double[][] {column}).get(0);
  }

  /** Each column as the Base64 of its little-endian doubles, which is half as long as digits. */
  static JsonNode packed(double[][] columns) {
    return Json.tree(
        Arrays.stream(columns)
            .map(
                column -> {
                  ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * column.length);
                  buffer.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(column);
                  return Base64.getEncoder().encodeToString(buffer.array());
                })
            .toList());
  }
}
