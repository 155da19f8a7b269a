package org.dgpnodes.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.core.Json;
import org.dgpnodes.goal.Checkpoint;
import org.dgpnodes.study.Pursuit;
import org.dgpnodes.study.Verification;

/** The small files in which a study remembers its progress towards its goal, and its checks. */
final class SideFiles {
  private static final String PURSUIT = "pursuit.json";
  private static final String VERIFICATION = "verification.json";

  private SideFiles() {}

  static Optional<Pursuit> pursuit(Path folder) {
    return read(folder.resolve(PURSUIT))
        .map(
            json ->
                new Pursuit(
                    json.path("aim").asText(),
                    json.path("checkpoints")
                        .valueStream()
                        .map(
                            each ->
                                new Checkpoint(each.path(0).asInt(), Ledger.number(each.path(1))))
                        .toList()));
  }

  static void save(Path folder, Pursuit pursuit) {
    ObjectNode json = Json.object().put("aim", pursuit.aim());
    ArrayNode checkpoints = json.putArray("checkpoints");
    pursuit
        .checkpoints()
        .forEach(
            each -> checkpoints.addArray().add(each.runs()).add(Ledger.orNull(each.remaining())));
    Json.write(folder.resolve(PURSUIT), json);
  }

  /**
   * Every check so far, from the latest back. A study that returns to a question need not pay
   * again.
   */
  static List<Verification> verifications(Path folder) {
    return read(folder.resolve(VERIFICATION)).stream()
        .flatMap(json -> Stream.concat(Stream.of(json), json.path("earlier").valueStream()))
        .map(
            json ->
                new Verification(
                    Ledger.request(json.path("request")),
                    json.path("paidFor").asBoolean(),
                    json.path("basis").asText(),
                    new Band(column(json, 0), column(json, 1), column(json, 2))))
        .toList();
  }

  static void add(Path folder, Verification verification) {
    ObjectNode json = json(verification);
    ArrayNode earlier = json.putArray("earlier");
    verifications(folder).forEach(each -> earlier.add(json(each)));
    Json.write(folder.resolve(VERIFICATION), json);
  }

  private static ObjectNode json(Verification verification) {
    ObjectNode json =
        Json.object().put("basis", verification.basis()).put("paidFor", verification.paidFor());
    json.set("request", Ledger.json(verification.run()));
    ArrayNode rows = json.putArray("predicted");
    Band band = verification.predicted();
    for (int i = 0; i < band.mean().length; i++) {
      rows.addArray()
          .add(Ledger.orNull(band.mean()[i]))
          .add(Ledger.orNull(band.lower()[i]))
          .add(Ledger.orNull(band.upper()[i]));
    }
    return json;
  }

  private static double[] column(JsonNode json, int index) {
    return json.path("predicted")
        .valueStream()
        .mapToDouble(row -> Ledger.number(row.path(index)))
        .toArray();
  }

  static Optional<JsonNode> read(Path file) {
    return Files.exists(file) ? Optional.of(Json.read(file)) : Optional.empty();
  }
}
