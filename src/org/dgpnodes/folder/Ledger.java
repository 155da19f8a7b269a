package org.dgpnodes.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Json;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.study.Origin;
import org.dgpnodes.study.Response;
import org.dgpnodes.study.Run;
import org.jspecify.annotations.Nullable;

/**
 * The file {@code ledger.json}: every run that a study has asked for, exactly, on a line of its
 * own. The tables in the folder are written from it.
 */
final class Ledger {
  static final String FILE = "ledger.json";

  private Ledger() {}

  static boolean exists(Path folder) {
    return Files.exists(folder.resolve(FILE));
  }

  static List<Run> read(Path folder) {
    Path file = folder.resolve(FILE);
    JsonNode json = Json.read(file);
    try {
      List<Run> runs = json.required("runs").valueStream().map(Ledger::run).toList();
      if (runs.stream().map(Run::request).distinct().count() < runs.size()) {
        throw new IllegalArgumentException("A run is listed twice.");
      }
      return runs;
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "The file "
              + file
              + " is damaged. Move it away, and the study is rebuilt from runs.csv and the stored"
              + " outputs.",
          e);
    }
  }

  static String format(List<Run> runs) {
    return runs.stream()
        .map(run -> json(run).toString())
        .collect(Collectors.joining(",\n", "{\"runs\": [\n", "\n]}\n"));
  }

  private static ObjectNode json(Run run) {
    ObjectNode json =
        Json.object()
            .put("id", run.id())
            .put("origin", run.origin().kind().name().toLowerCase(Locale.ROOT))
            .put("round", run.origin().round())
            .put("finished", run.finished());
    json.set("request", json(run.request()));
    json.set("point", run.point().toJson());
    ObjectNode responses = json.putObject("responses");
    run.responses()
        .forEach(
            (name, response) -> {
              ArrayNode given =
                  responses
                      .putObject(name)
                      .put("value", orNull(response.value()))
                      .putArray("given");
              response.given().forEach(value -> given.add(orNull(value)));
              if (response.curve().present()) {
                responses.withObjectProperty(name).put("curve", response.curve().text());
              }
            });
    return json.put("failure", run.failure())
        .put("seconds", orNull(run.seconds()))
        .set("notes", Json.tree(run.notes()));
  }

  private static Run run(JsonNode json) {
    Map<String, Response> responses = new LinkedHashMap<>();
    json.required("responses")
        .forEachEntry(
            (name, response) ->
                responses.put(
                    name,
                    new Response(
                        number(response.required("value")),
                        response.required("given").valueStream().map(Ledger::number).toList(),
                        Curve.parse(response.path("curve").asText())
                            .orElseThrow(
                                () -> new IllegalArgumentException("A curve is damaged.")))));
    Map<String, String> notes = new LinkedHashMap<>();
    json.path("notes").forEachEntry((column, cell) -> notes.put(column, cell.asText()));
    return new Run(
        request(json.required("request")),
        new Origin(
            Origin.Kind.valueOf(json.required("origin").asText().toUpperCase(Locale.ROOT)),
            json.path("round").asInt()),
        json.required("finished").asBoolean(),
        Point.fromJson(json.required("point")),
        responses,
        json.path("failure").asText(),
        number(json.path("seconds")),
        notes);
  }

  static ObjectNode json(Request request) {
    return Json.object()
        .put("after", request.runsSoFar())
        .put("repeat", request.repeat())
        .set("point", request.point().toJson());
  }

  static Request request(JsonNode json) {
    return new Request(
        Point.fromJson(json.path("point")),
        json.path("after").asInt(),
        json.path("repeat").asInt());
  }

  static @Nullable Double orNull(double value) {
    return Double.isFinite(value) ? value : null;
  }

  static double number(JsonNode json) {
    return json.isNumber() ? json.asDouble() : Double.NaN;
  }
}
