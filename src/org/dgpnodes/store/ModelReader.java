package org.dgpnodes.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Json;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.CurveCode;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.Calibration;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.CoarseSample;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.LatentLayer;
import org.dgpnodes.dgp.LatentNode;
import org.dgpnodes.dgp.Link;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.Trace;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.gp.Trend;
import org.dgpnodes.space.Fidelity;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Coarser;
import org.dgpnodes.surrogate.CurveModel;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Surrogate;

/**
 * Reads what {@link ModelWriter} wrote. Content of the wrong shape is an IllegalArgumentException.
 */
final class ModelReader {
  private final ByteBuffer in;
  private final int version;
  private List<Kernel> kernels = List.of();

  ModelReader(ByteBuffer in, int version) {
    this.in = in;
    this.version = version;
  }

  Surrogate read() throws IOException {
    byte[] text = new byte[length(1)];
    in.get(text);
    JsonNode saved = Json.MAPPER.readTree(text);
    JsonNode header = version == 1 ? ModelHeader.fromVersionOne(saved) : saved;
    kernels = ModelHeader.kernels(header);
    InputSpace space = ModelHeader.space(header);
    double[][] inputs = new double[space.size()][];
    Arrays.setAll(inputs, j -> j == 0 ? array() : array(inputs[0].length));
    List<Emulator> emulators = new ArrayList<>();
    for (JsonNode response : header.required("responses")) {
      emulators.add(emulator(response, space, inputs));
    }
    require(!emulators.isEmpty() && !in.hasRemaining());
    return new Surrogate(
        emulators,
        ModelHeader.events(header.required("history")),
        ModelHeader.provenance(header),
        OutlineJson.read(
            header, Outline.of(space, emulators.stream().map(Emulator::response).toList())));
  }

  private Emulator emulator(JsonNode header, InputSpace space, double[][] inputs) {
    Observations runs =
        ModelHeader.withStatuses(header, new Observations(inputs, array(inputs[0].length)));
    Emulator unfitted =
        Emulator.unfitted(
            ModelHeader.specification(header),
            space,
            header.required("name").asText(),
            runs,
            order(runs),
            ModelHeader.transform(header));
    Calibration calibration =
        version == 1
            ? Calibration.ofFirstRelease(unfitted.spec())
            : calibration(header, unfitted.gp().data().size());
    List<Chain> chains =
        ModelHeader.chains(header, version).stream()
            .map(
                chain ->
                    chain(unfitted.gp(), chain, header.path("coarser").path("linked").asInt() > 0))
            .toList();
    require(chains.isEmpty() || chains.stream().anyMatch(chain -> chain.weight() > 0));
    Emulator model =
        unfitted
            .withGp(
                unfitted
                    .gp()
                    .withChains(chains, header.required("drawLimit").asInt())
                    .with(calibration))
            .noting(ModelHeader.events(header.path("decisions")));
    if (header.has("coarser")) {
      return withCoarser(model, header.path("coarser"));
    }
    return header.has("curve") ? withCurves(model, header.path("curve")) : model;
  }

  private Emulator withCoarser(Emulator model, JsonNode header) {
    int gap = header.required("gap").asInt();
    require(gap > 0);
    Fidelity fidelity = model.space().fidelity().orElseThrow(IllegalArgumentException::new);
    Emulator below =
        emulator(
            header.required("model"),
            model.space(),
            Coarser.runsBelow(model.runs(), fidelity, gap).inputs());
    Emulator both =
        model.with(
            new Coarser(
                below,
                gap,
                new Coarser.HeldOut(
                    header.required("crpsAlone").asDouble(),
                    header.required("rmseAlone").asDouble())));
    int linked = header.required("linked").asInt();
    if (linked == 0) {
      return both;
    }
    DeepGp support =
        both.coarser()
            .flatMap(own -> own.at(linked))
            .filter(Emulator::fitted)
            .orElseThrow(IllegalArgumentException::new)
            .gp();
    int draws = support.draws().size();
    require(
        model.gp().chains().stream()
            .flatMap(chain -> chain.draws().stream())
            .map(Draw::coarse)
            .allMatch(coarse -> coarse != null && coarse.draw() >= 0 && coarse.draw() < draws));
    return both.withGp(model.gp().with(new Link(support, linked)));
  }

  private Emulator withCurves(Emulator plain, JsonNode header) {
    List<Curve> curves = new ArrayList<>();
    for (double signature : plain.runs().responses()) {
      double[] at = array();
      require(at.length == 0 ? Double.isNaN(signature) : at.length > 1);
      curves.add(new Curve(at, array(at.length)));
    }
    Emulator model =
        new Emulator(
            plain.space(),
            plain.response(),
            plain.runs().with(curves),
            plain.order(),
            plain.transform(),
            plain.gp(),
            plain.decisions());
    if (!header.has("parts")) {
      return model;
    }
    CurveCode code = CurveFormat.read(header, this::array);
    double[] effects = array(code.size());
    List<Emulator> parts =
        Json.items(header.path("parts")).stream()
            .map(part -> emulator(part, plain.space(), plain.runs().inputs()))
            .toList();
    require(parts.size() == code.size() && parts.stream().allMatch(part -> part.gp().fitted()));
    return model.with(new CurveModel(code, parts, effects));
  }

  /** Before version 3, the chains had the runs in the order in which they were made. */
  private int[] order(Observations runs) {
    int[] order =
        version < 3
            ? runs.succeeded()
            : Arrays.stream(array()).mapToInt(run -> (int) run).toArray();
    require(Arrays.equals(Arrays.stream(order).sorted().toArray(), runs.succeeded()));
    return order;
  }

  private Calibration calibration(JsonNode header, int runs) {
    double[] means = array();
    require(means.length == 0 || means.length == runs);
    return new Calibration(
        header.required("spread").asDouble(),
        new Marginals(means, array(means.length)),
        header.required("firstRelease").asBoolean());
  }

  private Chain chain(DeepGp model, JsonNode header, boolean linked) {
    int burnIn = header.required("burnIn").asInt();
    double weight = header.required("weight").asDouble();
    int[] sweeps = Arrays.stream(array()).mapToInt(sweep -> (int) sweep).toArray();
    require(sweeps.length > 0 && sweeps[sweeps.length - 1] > burnIn && weight >= 0);
    double[] logLikelihood = array();
    Trace trace =
        new Trace(logLikelihood, array(logLikelihood.length), array(logLikelihood.length));
    double[] stepSizes = array();
    Supplier<Draw> next = () -> linked ? linkedDraw(model) : draw(model);
    Draw last = next.get();
    return new Chain(
        Stream.generate(next).limit(sweeps.length).toList(),
        sweeps,
        burnIn,
        trace,
        last,
        stepSizes,
        weight);
  }

  private Draw linkedDraw(DeepGp model) {
    int inputs = model.data().dimensions() + 1;
    int runs = model.data().size();
    double[] scalars = array(4);
    return new Draw(
        kernel(scalars[2]),
        scalars[0],
        array(inputs),
        new Trend(array(Trend.count(inputs))),
        List.of(),
        null,
        scalars[1],
        new CoarseSample((int) array(1)[0], array(runs)));
  }

  private Kernel kernel(double place) {
    require(place >= 0 && place < kernels.size());
    return kernels.get((int) place);
  }

  private Draw draw(DeepGp model) {
    Specification spec = model.spec();
    int inputs = model.data().dimensions();
    int runs = model.data().size();
    boolean centred = spec.family() == Family.CENTRED;
    int width = centred ? inputs : 1;
    // Before version 4, every draw had the model's kernel and noise, and no trend.
    double[] scalars = array(version < 4 ? 2 : 4);
    Kernel kernel = version < 4 ? spec.kernel() : kernel(scalars[2]);
    boolean noise = version < 4 ? spec.varyingNoise() : scalars[3] == 1;
    double[] lengthscales = array(width);
    Trend trend = version < 4 ? Trend.NONE : new Trend(array());
    require(
        !trend.present()
            || (model.neighbours() == 0 && trend.parameters().length == Trend.count(inputs)));
    List<LatentLayer> layers =
        IntStream.range(1, spec.layers())
            .mapToObj(layer -> layer(spec.nodes(), width, runs, centred))
            .toList();
    return new Draw(
        kernel,
        scalars[0],
        lengthscales,
        trend,
        layers,
        noise ? layer(1, 1, runs, false) : null,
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

  static void require(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException("An array has the wrong length.");
    }
  }
}
