package org.dgpnodes.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.core.Json;
import org.dgpnodes.expression.Scope;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Scale;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.CurveColumns;

/** What an ONNX file says about its inputs and its columns. */
record OnnxMetadata(Surrogate model, List<Quantity> columns) {
  private static final String DESCRIPTION =
      "A deep Gaussian process surrogate. 'inputs' has a row for each point, and a category is the"
          + " index of its level, counted from 0. 'mean' and 'sd' describe a new run, noise"
          + " included, with a column for each response or formula. The metadata give their names,"
          + " formulas, bounds and levels. Far from the runs, a response on a log scale can have an"
          + " sd of over 20 times its mean, and both then say little.";

  private static final String CURVES =
      " A curve has a column for each abscissa, whose metadata give its 'curve' and where it is"
          + " 'at'.";

  String description() {
    return DESCRIPTION
        + model
            .space()
            .fidelity()
            .map(own -> " It predicts runs with " + own.describe(own.last()) + ".")
            .orElse("")
        + (columns.stream().anyMatch(this::isCurve) ? CURVES : "");
  }

  Map<String, String> entries() {
    InputSpace space = model.space();
    Map<String, String> metadata = new LinkedHashMap<>();
    metadata.put(
        "inputs",
        Json.tree(
                Arrays.stream(space.varied())
                    .mapToObj(space.inputs()::get)
                    .map(OnnxMetadata::describe)
                    .toList())
            .toString());
    metadata.put(
        "responses",
        Json.tree(
                columns.stream()
                    .flatMap(each -> isCurve(each) ? points(each) : Stream.of(describe(each)))
                    .toList())
            .toString());
    metadata.put("rules", Json.tree(space.ruleTexts()).toString());
    return metadata;
  }

  private boolean isCurve(Quantity column) {
    return model.outline().vocabulary().isCurve(column);
  }

  private Stream<JsonNode> points(Quantity column) {
    Emulator curve = model.emulator(column.responses().get(0));
    boolean logarithmic = curve.curve().filter(own -> own.code().logarithmic()).isPresent();
    return Arrays.stream(curve.abscissae())
        .mapToObj(
            at ->
                Json.object()
                    .put("name", CurveColumns.name(column.name(), at))
                    .put("distribution", logarithmic ? "lognormal" : "normal")
                    .put("curve", column.name())
                    .put("at", at));
  }

  private JsonNode describe(Quantity column) {
    ObjectNode json = Json.object().put("name", column.name());
    if (column.isResponse()) {
      Scale scale = model.emulator(column.responses().get(0)).transform().scale();
      json.put(
          "distribution", scale.shifted() ? "other" : scale.logarithmic() ? "lognormal" : "normal");
    } else {
      json.put("distribution", column.responses().isEmpty() ? "exact" : "other");
    }
    Scope inputs = model.space().scope();
    Scope all =
        new Scope(
            Stream.concat(inputs.numbers().stream(), model.responses().stream()).toList(),
            inputs.categories());
    return model.responses().contains(column.name())
        ? json
        : json.put("formula", column.formula().text(all));
  }

  private static JsonNode describe(Input input) {
    return Json.object()
        .put("name", input.name())
        .put("lower", input.lower())
        .put("upper", input.upper())
        .put("step", input.step())
        .put("scale", input.logarithmic() ? "log" : "linear")
        .set("levels", Json.tree(input.levels()));
  }
}
