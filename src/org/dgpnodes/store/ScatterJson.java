package org.dgpnodes.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.stream.Collectors;
import org.dgpnodes.core.Json;
import org.dgpnodes.space.Distribution;
import org.dgpnodes.space.Scatter;
import org.jspecify.annotations.Nullable;

/** An input's scatter in a model file. What is not stated is left out. */
final class ScatterJson {
  private ScatterJson() {}

  static void write(Scatter scatter, ObjectNode input) {
    Distribution stated = scatter.distribution();
    if (stated != null) {
      input
          .putObject("distribution")
          .put("shape", stated.shape().name())
          .put("mean", finite(stated.mean()))
          .put("sd", finite(stated.sd()));
    }
    if (scatter.role() != Scatter.Role.NONE) {
      input.put("role", scatter.role().name());
    }
    if (scatter.tolerance() != null) {
      input.put("tolerance", scatter.tolerance().toString());
    }
    if (!scatter.truncation().equals(Scatter.Range.ALL)) {
      input
          .putArray("truncation")
          .add(finite(scatter.truncation().least()))
          .add(finite(scatter.truncation().most()));
    }
    if (!scatter.measurements().isEmpty()) {
      input.set("measurements", Json.tree(scatter.measurements()));
    }
    if (!scatter.correlations().isEmpty()) {
      input.set("correlations", Json.tree(scatter.correlations()));
    }
  }

  static Scatter read(JsonNode input) {
    JsonNode stated = input.path("distribution");
    JsonNode cut = input.path("truncation");
    return new Scatter(
        Scatter.Role.valueOf(input.path("role").asText(Scatter.Role.NONE.name())),
        stated.isObject()
            ? new Distribution(
                Distribution.Shape.valueOf(stated.required("shape").asText()),
                number(stated.path("mean")),
                number(stated.path("sd")))
            : null,
        input.has("tolerance") ? Scatter.Tolerance.parse(input.path("tolerance").asText()) : null,
        Scatter.Range.of(number(cut.path(0)), number(cut.path(1))),
        input.path("measurements").valueStream().map(JsonNode::asDouble).toList(),
        input
            .path("correlations")
            .propertyStream()
            .collect(Collectors.toMap(Map.Entry::getKey, pair -> pair.getValue().asDouble())));
  }

  private static double number(JsonNode json) {
    return json.asDouble(Double.NaN);
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
