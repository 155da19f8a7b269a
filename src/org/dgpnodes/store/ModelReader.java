package org.dgpnodes.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Json;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.LatentLayer;
import org.dgpnodes.dgp.LatentNode;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.Trace;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Observations;
import org.dgpnodes.surrogate.ResponseTransform;

/**
 * Reads what {@link ModelWriter} wrote. Content of the wrong shape is an IllegalArgumentException.
 */
final class ModelReader {
  private final ByteBuffer in;

  ModelReader(ByteBuffer in) {
    this.in = in;
  }

  Emulator read() throws IOException {
    byte[] text = new byte[length(1)];
    in.get(text);
    JsonNode header = Json.MAPPER.readTree(text);
    Specification spec =
        new Specification(
            Family.valueOf(header.required("family").asText()),
            header.required("layers").asInt(),
            header.required("nodes").asInt(),
            Kernel.valueOf(header.required("kernel").asText()),
            header.required("fixedNugget").isNull()
                ? Double.NaN
                : header.required("fixedNugget").asDouble(),
            header.required("varyingNoise").asBoolean(),
            header.required("neighbours").asInt(),
            header
                .path("open")
                .valueStream()
                .map(part -> Specification.Part.valueOf(part.asText()))
                .collect(Collectors.toSet()));
    InputSpace bounds =
        new InputSpace(
            header
                .required("inputs")
                .valueStream()
                .map(
                    input ->
                        new Input(
                            input.required("name").asText(),
                            input.required("lower").asDouble(),
                            input.required("upper").asDouble(),
                            input.required("step").asDouble(),
                            input.required("logarithmic").asBoolean()))
                .toList());
    double[][] inputs = new double[bounds.size()][];
    Arrays.setAll(inputs, j -> j == 0 ? array() : array(inputs[0].length));
    Observations runs = new Observations(inputs, array(inputs[0].length));
    int successes = runs.succeeded().length;
    List<Chain> chains = new ArrayList<>();
    for (JsonNode burnIn : header.required("burnIns")) {
      int[] sweeps = Arrays.stream(array()).mapToInt(sweep -> (int) sweep).toArray();
      require(sweeps.length > 0 && sweeps[sweeps.length - 1] > burnIn.asInt());
      double[] logLikelihood = array();
      Trace trace =
          new Trace(logLikelihood, array(logLikelihood.length), array(logLikelihood.length));
      double[] stepSizes = array();
      Draw last = draw(spec, inputs.length, successes);
      chains.add(
          new Chain(
              Arrays.stream(sweeps)
                  .mapToObj(sweep -> draw(spec, inputs.length, successes))
                  .toList(),
              sweeps,
              burnIn.asInt(),
              trace,
              last,
              stepSizes));
    }
    require(!in.hasRemaining());
    Emulator unfitted =
        Emulator.unfitted(
            spec,
            bounds,
            header.required("response").asText(),
            runs,
            new ResponseTransform(
                header.required("responseMean").asDouble(),
                header.required("responseDeviation").asDouble()));
    return unfitted
        .withGp(unfitted.gp().withChains(chains, header.required("drawLimit").asInt()))
        .noting(header.required("history").valueStream().map(JsonNode::asText).toList());
  }

  private Draw draw(Specification spec, int inputs, int runs) {
    boolean centred = spec.family() == Family.CENTRED;
    int width = centred ? inputs : 1;
    double[] scalars = array(2);
    double[] lengthscales = array(width);
    List<LatentLayer> layers =
        IntStream.range(1, spec.layers())
            .mapToObj(layer -> layer(spec.nodes(), width, runs, centred))
            .toList();
    return new Draw(
        scalars[0],
        lengthscales,
        layers,
        spec.varyingNoise() ? layer(1, 1, runs, false) : null,
        scalars[1]);
  }

  private LatentLayer layer(int nodes, int width, int runs, boolean centred) {
    return new LatentLayer(
        IntStream.range(0, nodes)
            .mapToObj(node -> new LatentNode(array(width), array(1)[0], array(runs)))
            .toList(),
        centred);
  }

  private double[] array(int expected) {
    double[] values = array();
    require(values.length == expected);
    return values;
  }

  private double[] array() {
    double[] values = new double[length(Double.BYTES)];
    in.asDoubleBuffer().get(values);
    in.position(in.position() + Double.BYTES * values.length);
    return values;
  }

  private int length(int bytesEach) {
    int length = in.getInt();
    require(length >= 0 && length <= in.remaining() / bytesEach);
    return length;
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException("An array has the wrong length.");
    }
  }
}
