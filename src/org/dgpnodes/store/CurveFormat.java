package org.dgpnodes.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dgpnodes.core.Json;
import org.dgpnodes.curve.Alignment;
import org.dgpnodes.curve.Axis;
import org.dgpnodes.curve.Components;
import org.dgpnodes.curve.CurveCode;
import org.dgpnodes.surrogate.CurveModel;

/** How a model file holds the code of a curve. */
public final class CurveFormat {
  private CurveFormat() {}

  /** All of it but the large arrays. */
  public static ObjectNode header(CurveCode code) {
    ObjectNode json =
        Json.object()
            .put("logarithmicAxis", code.axis().logarithmic())
            .put("logarithmic", code.logarithmic())
            .put("shifts", code.alignment().shifts())
            .put("stretches", code.alignment().stretches())
            .put("anchor", code.alignment().anchor())
            .put("components", code.components().size())
            .put("residuals", code.residuals().length)
            .put("startVaries", code.startVaries())
            .put("endVaries", code.endVaries());
    return json.set("breaks", Json.tree(code.alignment().breaks()));
  }

  /** Those arrays, and last the parts' effects. */
  static double[][] arrays(CurveModel model) {
    CurveCode code = model.code();
    return Stream.of(
            new double[][] {code.grid(), code.nodes(), code.components().mean()},
            code.components().shapes(),
            code.residuals(),
            new double[][] {model.effects()})
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }

  static CurveCode read(JsonNode header, Supplier<double[]> arrays) {
    double[] grid = arrays.get();
    double[] nodes = arrays.get();
    ModelReader.require(
        grid.length > 1 && nodes.length > 1 && header.required("residuals").asInt() > 0);
    Supplier<double[]> onNodes =
        () -> {
          double[] values = arrays.get();
          ModelReader.require(values.length == nodes.length);
          return values;
        };
    double[] mean = onNodes.get();
    return new CurveCode(
        grid,
        new Axis(grid[0], grid[grid.length - 1], header.required("logarithmicAxis").asBoolean()),
        header.required("logarithmic").asBoolean(),
        new Alignment(
            header.required("shifts").asBoolean(),
            header.required("stretches").asBoolean(),
            header.required("anchor").asDouble(),
            header.required("breaks").valueStream().mapToDouble(JsonNode::asDouble).toArray()),
        nodes,
        new Components(mean, several(onNodes, header.required("components"))),
        several(onNodes, header.required("residuals")),
        header.required("startVaries").asBoolean(),
        header.required("endVaries").asBoolean());
  }

  private static double[][] several(Supplier<double[]> arrays, JsonNode count) {
    return Stream.generate(arrays).limit(count.asInt()).toArray(double[][]::new);
  }
}
