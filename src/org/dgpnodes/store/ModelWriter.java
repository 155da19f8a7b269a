package org.dgpnodes.store;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.dgpnodes.core.Json;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.LatentLayer;
import org.dgpnodes.dgp.LatentNode;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.Trace;
import org.dgpnodes.surrogate.Emulator;

/**
 * Writes a model file's content: a JSON header, then arrays of doubles. {@link ModelReader} mirrors
 * it.
 */
final class ModelWriter {
  private ModelWriter() {}

  static void write(Emulator model, DataOutputStream out) throws IOException {
    byte[] header = Json.MAPPER.writeValueAsBytes(header(model));
    out.writeInt(header.length);
    out.write(header);
    arrays(out, model.runs().inputs());
    arrays(out, model.runs().responses());
    for (Chain chain : model.gp().chains()) {
      Trace trace = chain.trace();
      arrays(
          out,
          Arrays.stream(chain.sweeps()).asDoubleStream().toArray(),
          trace.logLikelihood(),
          trace.logNugget(),
          trace.logLengthscale(),
          chain.stepSizes());
      draw(out, chain.last());
      for (Draw draw : chain.draws()) {
        draw(out, draw);
      }
    }
  }

  private static ObjectNode header(Emulator model) {
    Specification spec = model.spec();
    ObjectNode header =
        Json.object()
            .put("family", spec.family().name())
            .put("layers", spec.layers())
            .put("nodes", spec.nodes())
            .put("kernel", spec.kernel().name())
            .put("fixedNugget", spec.estimatesNugget() ? null : (Double) spec.fixedNugget())
            .put("varyingNoise", spec.varyingNoise())
            .put("neighbours", spec.neighbours())
            .put("response", model.response())
            .put("responseMean", model.transform().mean())
            .put("responseDeviation", model.transform().deviation())
            .put("drawLimit", model.gp().drawLimit());
    ArrayNode inputs = header.putArray("inputs");
    model
        .space()
        .inputs()
        .forEach(
            input ->
                inputs
                    .addObject()
                    .put("name", input.name())
                    .put("lower", input.lower())
                    .put("upper", input.upper())
                    .put("step", input.step())
                    .put("logarithmic", input.logarithmic()));
    header.set("open", Json.tree(spec.open().stream().sorted().map(Enum::name).toList()));
    header.set("burnIns", Json.tree(model.gp().chains().stream().map(Chain::burnIn).toList()));
    header.set("history", Json.tree(model.history()));
    return header;
  }

  private static void draw(DataOutputStream out, Draw draw) throws IOException {
    arrays(out, new double[] {draw.nugget(), draw.scale()}, draw.lengthscales());
    for (LatentLayer layer :
        Stream.concat(draw.layers().stream(), Stream.ofNullable(draw.noise())).toList()) {
      for (LatentNode node : layer.nodes()) {
        arrays(out, node.lengthscales(), new double[] {node.amplitude()}, node.values());
      }
    }
  }

  private static void arrays(DataOutputStream out, double[]... arrays) throws IOException {
    for (double[] values : arrays) {
      ByteBuffer bytes =
          ByteBuffer.allocate(Integer.BYTES + Double.BYTES * values.length).putInt(values.length);
      bytes.asDoubleBuffer().put(values);
      out.write(bytes.array());
    }
  }
}
