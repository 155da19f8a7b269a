package org.dgpnodes.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Words;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.Calibration;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.LatentLayer;
import org.dgpnodes.dgp.LatentNode;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.sampler.Trainer;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.gp.Trend;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.ResponseTransform;
import org.dgpnodes.surrogate.Surrogate;

/** Makes a model from draws in the layout of {@link DrawsExport}. It applies no coding. */
public final class DrawsImport {
  private final JsonNode root;
  private final String source;

  public DrawsImport(JsonNode root, String source) {
    this.root = root;
    this.source = source;
  }

  public Surrogate read(Work work) {
    int layers = root.path("layers").asInt();
    require(root.path("layers").isInt() && layers >= 1 && layers <= 3, "layers", "1, 2 or 3");
    Kernel kernel = kernel(root);
    require(
        Math.abs(
                root.path("latent_jitter").asDouble(Specification.LATENT_JITTER)
                        / Specification.LATENT_JITTER
                    - 1)
            < 0.01,
        "latent_jitter",
        "1.49e-8");
    int runs = root.path("y").size();
    Limits.RUNS.check(runs, source);
    require(runs >= 2, "y", "a list of at least two numbers");
    double[] y = vector(root, "y", runs);
    require(Arrays.stream(y).anyMatch(value -> value != 0), "y", "other than all zero");
    double[][] x = matrix(root, "x", runs, Math.max(1, root.path("x").path(0).size()));
    JsonNode draws = root.path("draws");
    require(draws.isArray() && !draws.isEmpty(), "draws", "a list of at least one draw");
    Limits.DRAWS.check(draws.size(), source);
    boolean centred = root.path("family").asText().equals("centred");
    int nodes =
        layers == 1 || centred ? x.length : Math.max(1, draws.path(0).path("w").path(0).size());
    Specification spec =
        new Specification(
            centred ? Family.CENTRED : Family.PAPER,
            layers,
            nodes,
            kernel,
            root.path("fixed_nugget").asDouble(Double.NaN),
            draws.valueStream().anyMatch(draw -> draw.has("noise")),
            Math.max(0, root.path("neighbours").asInt()));
    Limits.checkMemory(
        16.0
            * work.threads()
            * runs
            * (spec.neighbours() > 0 ? spec.neighbours() : runs)
            * (layers * nodes + 1),
        "Importing " + runs + " runs");
    Emulator empty =
        Emulator.unfitted(
            spec,
            InputSpace.unit(x.length),
            "y",
            new Observations(x, y),
            IntStream.range(0, runs).toArray(),
            ResponseTransform.NONE);
    List<Draw> read =
        work.map(
            draws.size(), t -> Trainer.evaluate(empty.gp(), draw(draws.path(t), spec, x)).draw());
    return Surrogate.of(
            empty.withGp(
                empty
                    .gp()
                    .withChains(List.of(Chain.of(read)), read.size())
                    .with(calibration(spec))))
        .noting(
            Event.of(
                "import",
                "Imported " + Numbers.count(read.size(), "draw") + ".",
                "draws",
                read.size()));
  }

  private Kernel kernel(JsonNode parent) {
    List<String> names =
        ModelHeader.KERNELS.stream().map(k -> k.name().toLowerCase(Locale.ROOT)).toList();
    int index = names.indexOf(parent.path("kernel").asText().toLowerCase(Locale.ROOT));
    require(index >= 0, "kernel", "one of " + Words.and(names.stream()));
    return ModelHeader.KERNELS.get(index);
  }

  /** Default deep draws without a spread come from release 1.0. */
  private Calibration calibration(Specification spec) {
    if (root.has("spread")) {
      return new Calibration(positive(root, "spread", 1)[0], Calibration.NONE.heldOut(), false);
    }
    return spec.deepAndCentred() ? Calibration.ofFirstRelease(spec) : Calibration.NONE;
  }

  private Draw draw(JsonNode json, Specification spec, double[][] x) {
    boolean centred = spec.family() == Family.CENTRED;
    int runs = x[0].length;
    List<LatentLayer> layers = new ArrayList<>();
    double[][] inputs = x;
    for (int depth = spec.layers() - 2; depth >= 0; depth--) {
      String name = DrawsExport.LAYER_NAMES.get(depth);
      double[][] outputs = matrix(json, name, runs, spec.nodes());
      double[] lengthscales = positive(json, "theta_" + name, spec.nodes());
      List<LatentNode> nodes = new ArrayList<>();
      for (int j = 0; j < outputs.length; j++) {
        double amplitude = centred ? positive(json, "amplitude_" + name, spec.nodes())[j] : 1;
        double[] values = outputs[j].clone();
        for (int i = 0; centred && i < runs; i++) {
          values[i] = (values[i] - inputs[j][i]) / amplitude;
        }
        nodes.add(
            new LatentNode(
                centred ? lengthscales : new double[] {lengthscales[j]}, amplitude, values));
      }
      layers.add(new LatentLayer(nodes, centred));
      inputs = outputs;
    }
    JsonNode noise = json.path("noise");
    LatentLayer noiseLayer =
        json.has("noise")
            ? new LatentLayer(
                List.of(
                    new LatentNode(
                        positive(noise, "theta", 1),
                        positive(noise, "amplitude", 1)[0],
                        vector(noise, "values", runs))),
                false)
            : null;
    require(
        !json.has("trend") || (centred && spec.neighbours() == 0),
        "trend",
        "absent, except in a centred model without neighbours");
    return new Draw(
        json.has("kernel") ? kernel(json) : spec.kernel(),
        positive(json, "g", 1)[0],
        positive(json, "theta_y", centred ? x.length : 1),
        json.has("trend") ? new Trend(positive(json, "trend", Trend.count(x.length))) : Trend.NONE,
        layers,
        noiseLayer,
        1);
  }

  private double[][] matrix(JsonNode parent, String key, int rows, int columns) {
    require(parent.path(key).size() == rows, key, "a list of " + rows + " rows");
    double[][] byRow =
        parent
            .path(key)
            .valueStream()
            .map(row -> numbers(row, key, columns))
            .toArray(double[][]::new);
    return Columns.transpose(byRow, columns);
  }

  private double[] positive(JsonNode parent, String key, int length) {
    double[] values = vector(parent, key, length);
    require(Arrays.stream(values).allMatch(value -> value > 0), key, "above zero");
    return values;
  }

  private double[] vector(JsonNode parent, String key, int length) {
    return numbers(parent.path(key), key, length);
  }

  /** R writes a list of one number as the bare number, so both are taken. */
  private double[] numbers(JsonNode json, String key, int length) {
    List<JsonNode> items = json.isArray() ? Json.items(json) : List.of(json);
    require(
        items.size() == length
            && items.stream()
                .allMatch(item -> item.isNumber() && Math.abs(item.asDouble()) < 1e100),
        key,
        "made of " + Numbers.count(length, "number"));
    return items.stream().mapToDouble(JsonNode::asDouble).toArray();
  }

  private void require(boolean condition, String key, String expected) {
    if (!condition) {
      throw problem(key, expected);
    }
  }

  private BadInputException problem(String key, String expected) {
    return new BadInputException("In " + source + ", '" + key + "' must be " + expected + ".");
  }
}
