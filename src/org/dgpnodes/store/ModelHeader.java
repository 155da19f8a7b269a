package org.dgpnodes.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Json;
import org.dgpnodes.data.Observations;
import org.dgpnodes.data.Provenance;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Link;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.Rule;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.ResponseTransform;
import org.dgpnodes.surrogate.Scale;
import org.dgpnodes.surrogate.Surrogate;

/** The JSON header of a model file, which holds everything but the large arrays. */
final class ModelHeader {
  /** A draw names its kernel by its place in this list, which the header records. */
  static final List<Kernel> KERNELS = List.of(Kernel.values());

  private ModelHeader() {}

  static ObjectNode of(Surrogate model) {
    ObjectNode header = Json.object();
    ArrayNode inputs = header.putArray("inputs");
    for (Input input : model.space().inputs()) {
      ObjectNode json = inputs.addObject().put("name", input.name());
      if (input.categorical()) {
        json.set("levels", Json.tree(input.levels()));
      } else {
        json.put("lower", input.lower())
            .put("upper", input.upper())
            .put("step", input.step())
            .put("logarithmic", input.logarithmic());
      }
      ScatterJson.write(input.scatter(), json);
      if (!input.costs().isEmpty()) {
        json.set("costs", Json.tree(input.costs()));
      }
    }
    header.set("kernels", Json.tree(KERNELS));
    header.set("rules", Json.tree(model.space().ruleTexts()));
    header.putArray("responses").addAll(model.emulators().stream().map(ModelHeader::of).toList());
    header.setAll(OutlineJson.of(model.outline()));
    ArrayNode runs = header.putArray("runs");
    model
        .provenance()
        .forEach(
            run ->
                runs.addArray()
                    .add(run.id())
                    .add(Double.isNaN(run.cost()) ? null : (Double) run.cost())
                    .add(run.origin()));
    return header.set("history", of(model.history()));
  }

  private static ObjectNode of(Emulator model) {
    Specification spec = model.spec();
    ObjectNode json =
        Json.object()
            .put("name", model.response())
            .put("family", spec.family().name())
            .put("layers", spec.layers())
            .put("nodes", spec.nodes())
            .put("kernel", spec.kernel().name())
            .put("fixedNugget", spec.estimatesNugget() ? null : (Double) spec.fixedNugget())
            .put("varyingNoise", spec.varyingNoise())
            .put("neighbours", spec.neighbours())
            .put("logarithmic", model.transform().logarithmic())
            .put("side", model.transform().scale().side())
            .put("origin", model.transform().scale().origin())
            .put("responseMean", model.transform().mean())
            .put("responseDeviation", model.transform().deviation())
            .put("drawLimit", model.gp().drawLimit())
            .put("spread", model.gp().spread())
            .put("firstRelease", model.gp().calibration().firstRelease());
    json.set("open", Json.tree(spec.open().stream().sorted().map(Enum::name).toList()));
    ArrayNode chains = json.putArray("chains");
    for (Chain chain : model.gp().chains()) {
      chains.addObject().put("burnIn", chain.burnIn()).put("weight", chain.weight());
    }
    ObjectNode statuses = json.putObject("statuses");
    for (Observations.Status status :
        EnumSet.complementOf(EnumSet.of(Observations.Status.OBSERVED))) {
      int[] runs = model.runs().with(status);
      if (runs.length > 0) {
        statuses.set(status.name(), Json.tree(runs));
      }
    }
    model
        .coarser()
        .ifPresent(
            own ->
                json.putObject("coarser")
                    .put("gap", own.gap())
                    .put("linked", model.gp().link().map(Link::gap).orElse(0))
                    .put("crpsAlone", own.alone().crps())
                    .put("rmseAlone", own.alone().rmse())
                    .set("model", of(own.model())));
    if (model.isCurve()) {
      ObjectNode curve = json.putObject("curve");
      model.curve().ifPresent(own -> curve.setAll(CurveFormat.header(own.code())));
      model
          .curve()
          .ifPresent(
              own ->
                  curve
                      .putArray("parts")
                      .addAll(own.parts().stream().map(ModelHeader::of).toList()));
    }
    return json.set("decisions", of(model.decisions()));
  }

  private static ArrayNode of(List<Event> events) {
    ArrayNode json = Json.MAPPER.createArrayNode();
    events.forEach(
        event ->
            json.addObject()
                .put("kind", event.kind())
                .put("text", event.text())
                .set("facts", Json.tree(event.facts())));
    return json;
  }

  /** Version 1 had one response, described at the top level, and a history of sentences. */
  static JsonNode fromVersionOne(JsonNode old) {
    ObjectNode response = Json.object().put("name", old.required("response").asText());
    old.forEachEntry(response::set);
    ObjectNode header = Json.object().set("inputs", old.required("inputs"));
    header.putArray("responses").add(response);
    return header.set(
        "history",
        of(texts(old.required("history")).stream().map(text -> Event.of("note", text)).toList()));
  }

  /** Before version 4, the chains had equal weights. */
  static List<JsonNode> chains(JsonNode response, int version) {
    return version >= 4
        ? Json.items(response.required("chains"))
        : response
            .required("burnIns")
            .valueStream()
            .<JsonNode>map(burnIn -> Json.object().put("burnIn", burnIn.asInt()).put("weight", 1))
            .toList();
  }

  /** The kernels that the draws name by their places in this list. */
  static List<Kernel> kernels(JsonNode header) {
    return texts(header.path("kernels")).stream().map(Kernel::valueOf).toList();
  }

  static InputSpace space(JsonNode header) {
    List<Input> inputs = header.required("inputs").valueStream().map(ModelHeader::input).toList();
    return new InputSpace(
        inputs,
        texts(header.path("rules")).stream().map(rule -> Rule.parse(rule, inputs)).toList());
  }

  private static Input input(JsonNode json) {
    String name = json.required("name").asText();
    Input input =
        json.has("levels")
            ? Input.category(name, texts(json.path("levels")))
            : new Input(
                name,
                json.required("lower").asDouble(),
                json.required("upper").asDouble(),
                json.required("step").asDouble(),
                json.required("logarithmic").asBoolean());
    return input
        .with(ScatterJson.read(json))
        .costing(json.path("costs").valueStream().map(JsonNode::asDouble).toList());
  }

  static Specification specification(JsonNode response) {
    return new Specification(
        Family.valueOf(response.required("family").asText()),
        response.required("layers").asInt(),
        response.required("nodes").asInt(),
        Kernel.valueOf(response.required("kernel").asText()),
        response.required("fixedNugget").isNull()
            ? Double.NaN
            : response.required("fixedNugget").asDouble(),
        response.required("varyingNoise").asBoolean(),
        response.required("neighbours").asInt(),
        texts(response.path("open")).stream()
            .map(Specification.Part::valueOf)
            .collect(Collectors.toSet()));
  }

  static ResponseTransform transform(JsonNode response) {
    return new ResponseTransform(
        // Before version 5, a log scale had no other origin than 0.
        new Scale(
            response.path("side").asInt(response.path("logarithmic").asBoolean() ? 1 : 0),
            response.path("origin").asDouble(0)),
        response.required("responseMean").asDouble(),
        response.required("responseDeviation").asDouble());
  }

  static Observations withStatuses(JsonNode response, Observations plain) {
    Observations runs = plain;
    for (Map.Entry<String, JsonNode> entry : response.path("statuses").properties()) {
      int[] marked = entry.getValue().valueStream().mapToInt(JsonNode::asInt).toArray();
      if (Arrays.stream(marked).anyMatch(run -> run < 0 || run >= plain.size())) {
        throw new IllegalArgumentException("A status names a run that is not there.");
      }
      runs = runs.marking(marked, Observations.Status.valueOf(entry.getKey()));
    }
    return runs;
  }

  static List<Provenance> provenance(JsonNode header) {
    return header
        .path("runs")
        .valueStream()
        .map(
            run ->
                new Provenance(
                    run.path(0).asText(), run.path(1).asDouble(Double.NaN), run.path(2).asText()))
        .toList();
  }

  static List<Event> events(JsonNode json) {
    return json.valueStream()
        .map(
            event ->
                new Event(
                    event.path("kind").asText(),
                    event
                        .path("facts")
                        .propertyStream()
                        .collect(
                            Collectors.toMap(Map.Entry::getKey, fact -> fact.getValue().asText())),
                    event.path("text").asText()))
        .toList();
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
