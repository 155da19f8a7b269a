package org.dgpnodes.store;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.LatentLayer;
import org.dgpnodes.dgp.LatentNode;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.surrogate.Emulator;

/** Posterior draws as JSON, in coded and standardised units, for use in other software. */
public final class DrawsExport {
  /** The latent layers' names, from the outer layer inwards. */
  static final List<String> LAYER_NAMES = List.of("w", "z");

  private DrawsExport() {}

  public static void write(Emulator model, OutputStream out) throws IOException {
    if (model.isCurve()) {
      throw new BadInputException(
          "'"
              + model.response()
              + "' is a curve, and the export of draws is for a response that is a number. Export"
              + " the curve as ONNX.");
    }
    if (model.linked()) {
      throw new BadInputException(
          "The model of '"
              + model.response()
              + "' rests on coarse runs, which the export of draws cannot hold. Export it as"
              + " ONNX.");
    }
    TrainingSet data = model.gp().data();
    List<Draw> draws = model.fittedGp().draws();
    try (JsonGenerator json =
        Json.MAPPER.createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
      json.writeStartObject();
      json.writeNumberField("layers", model.spec().layers());
      json.writeStringField("kernel", model.spec().kernel().name().toLowerCase(Locale.ROOT));
      json.writeNumberField("latent_jitter", Specification.LATENT_JITTER);
      json.writeStringField("family", model.spec().family().name().toLowerCase(Locale.ROOT));
      json.writeNumberField("neighbours", model.gp().neighbours());
      if (!model.spec().estimatesNugget() && model.spec().family() == Family.CENTRED) {
        json.writeNumberField("fixed_nugget", model.spec().fixedNugget());
      }
      if (!model.gp().calibration().firstRelease()) {
        json.writeNumberField("spread", model.gp().spread());
      }
      json.writePOJOField("x", byRun(data.inputs()));
      json.writePOJOField("y", data.response());
      json.writeArrayFieldStart("draws");
      for (Draw draw : draws) {
        json.writeTree(describe(draw, model.spec().family() == Family.CENTRED, data.inputs()));
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static ObjectNode describe(Draw draw, boolean centred, double[][] inputs) {
    ObjectNode json = Json.object().put("g", draw.nugget());
    json.set("theta_y", Json.tree(centred ? draw.lengthscales() : (Object) draw.lengthscales()[0]));
    if (centred) {
      json.put("kernel", draw.kernel().name().toLowerCase(Locale.ROOT));
    }
    if (draw.trend().present()) {
      json.set("trend", Json.tree(draw.trend().parameters()));
    }
    double[][] outputs = inputs;
    for (int depth = 0; depth < draw.layers().size(); depth++) {
      LatentLayer layer = draw.layers().get(depth);
      List<LatentNode> nodes = layer.nodes();
      String name = LAYER_NAMES.get(draw.layers().size() - 1 - depth);
      outputs = layer.outputs(outputs);
      json.set(
          "theta_" + name,
          Json.tree(
              centred
                  ? nodes.get(0).lengthscales()
                  : nodes.stream().mapToDouble(node -> node.lengthscales()[0]).toArray()));
      json.set(name, Json.tree(byRun(outputs)));
      if (centred) {
        json.set(
            "amplitude_" + name,
            Json.tree(nodes.stream().mapToDouble(LatentNode::amplitude).toArray()));
      }
    }
    LatentLayer noise = draw.noise();
    if (noise != null) {
      LatentNode node = noise.nodes().get(0);
      json.putObject("noise")
          .put("theta", node.lengthscales()[0])
          .put("amplitude", node.amplitude())
          .set("values", Json.tree(node.values()));
    }
    return json;
  }

  private static double[][] byRun(double[][] columns) {
    return Columns.transpose(columns, columns[0].length);
  }
}
