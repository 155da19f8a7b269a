package org.dgpnodes.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Json;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.study.Study;
import org.dgpnodes.table.Csv;

/**
 * The content of {@code study.json}: how the study was last run. Only the simulator is binding.
 *
 * @param question the settings that say what the study is for
 * @param readings for each response, the signature of the rule by which its column was read
 * @param imported a digest of each existing run that has been taken in
 */
record StudyRecord(
    String simulator,
    String bounds,
    List<String> responses,
    Map<String, String> question,
    Map<String, String> readings,
    List<String> imported) {
  private static final int VERSION = 2;
  private static final String SIMULATOR = "simulator settings";

  static StudyRecord of(Study study, Map<String, String> question, List<String> imported) {
    return new StudyRecord(
        study.simulator().identity(),
        Csv.format(BoundsTable.write(study.space())),
        study.responses(),
        question,
        study.simulator().readings(),
        imported);
  }

  /** If there is no file, the study is taken to have been as it is now. */
  static StudyRecord read(Path file, StudyRecord present) {
    if (!Files.exists(file)) {
      return present;
    }
    JsonNode json = Json.read(file);
    if (json.path("version").asInt() > VERSION) {
      throw new BadInputException(
          "The folder "
              + file.getParent()
              + " was written by a newer release. Upgrade to open it.");
    }
    JsonNode facts = json.path("facts");
    String simulator = facts.path(SIMULATOR).asText();
    if (json.path("version").asInt() == VERSION) {
      return new StudyRecord(
          simulator,
          json.path("bounds").asText(),
          list(json.path("responses")),
          map(json.path("question")),
          map(json.path("readings")),
          list(json.path("imported")));
    }
    // Version 1 counted the rules for reading as part of the simulator.
    Map<String, String> readings = new TreeMap<>(present.readings);
    readings
        .values()
        .removeIf(
            rule ->
                !simulator.matches(
                    "(?s).*(responses=|; )" + Pattern.quote(rule) + "(; |, standard input=).*"));
    return new StudyRecord(
        simulator.replaceFirst("(?s), responses=.*(?=, standard input=)", ""),
        facts.path("bounds").asText(),
        List.of(facts.path("response").asText()),
        present.question,
        readings,
        List.of());
  }

  /** Refuses to mix the runs of two simulators. */
  void checkSameSimulator(StudyRecord earlier, Path file) {
    if (!Files.exists(file) || !simulator.equals(earlier.simulator)) {
      new Identity(Map.of(SIMULATOR, simulator)).checkAgainst(file);
    }
  }

  void save(Path file) {
    ObjectNode json = Json.object().put("version", VERSION);
    json.putObject("facts").put(SIMULATOR, simulator);
    json.put("bounds", bounds);
    json.set("responses", Json.tree(responses));
    json.set("question", Json.tree(new TreeMap<>(question)));
    json.set("readings", Json.tree(new TreeMap<>(readings)));
    json.set("imported", Json.tree(imported));
    Json.write(file, json);
  }

  private static List<String> list(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  private static Map<String, String> map(JsonNode object) {
    Map<String, String> map = new TreeMap<>();
    object.forEachEntry((key, value) -> map.put(key, value.asText()));
    return map;
  }
}
