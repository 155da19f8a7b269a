package org.dgpnodes.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Words;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.Scatter;
import org.dgpnodes.study.RunColumns;
import org.dgpnodes.study.Study;
import org.dgpnodes.table.Csv;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code study.json}: how the study was last run. Only the simulator is binding.
 *
 * @param recorded all the simulator's responses, whether they are modelled or not
 * @param readings for each response, the signature of the rule by which its column was read
 * @param imported a digest of each existing run that has been taken in
 * @param settings those of its {@link Setup}; null before version 3
 */
record StudyRecord(
    String simulator,
    String bounds,
    List<String> recorded,
    Map<String, String> readings,
    List<String> imported,
    @Nullable Map<String, String> settings) {
  private static final String FILE = "study.json";
  private static final int VERSION = 3;
  private static final String SIMULATOR = "simulator settings";

  static StudyRecord of(Study study, Setup setup) {
    return new StudyRecord(
        study.simulator().identity(),
        Csv.format(BoundsTable.write(study.space())),
        study.simulator().responses(),
        study.simulator().readings(),
        List.of(),
        setup.settings());
  }

  static boolean exists(Path folder) {
    return Files.exists(folder.resolve(FILE));
  }

  static JsonNode json(Path folder) {
    if (!exists(folder)) {
      throw new BadInputException("There is no study in " + folder + ": it has no " + FILE + ".");
    }
    JsonNode json = Json.read(folder.resolve(FILE));
    if (json.path("version").asInt() > VERSION) {
      throw new BadInputException(
          "The folder " + folder + " was written by a newer release. Upgrade to open it.");
    }
    return json;
  }

  /** {@code rules} are the present readings, of which version 1 can tell only if it had them. */
  static StudyRecord read(Path folder, Map<String, String> rules) {
    JsonNode json = json(folder);
    JsonNode facts = json.path("facts");
    String simulator = facts.path(SIMULATOR).asText();
    if (json.path("version").asInt() > 1) {
      Map<String, String> readings = map(json.path("readings"));
      return new StudyRecord(
          simulator,
          json.path("bounds").asText(),
          Stream.concat(list(json.path("responses")).stream(), readings.keySet().stream())
              .distinct()
              .toList(),
          readings,
          list(json.path("imported")),
          json.has("setup") ? map(json.path("setup").path("settings")) : null);
    }
    // Version 1 counted the rules for reading as part of the simulator.
    Map<String, String> readings = new TreeMap<>(rules);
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
        readings,
        List.of(),
        null);
  }

  /** Refuses to mix the runs of two simulators. */
  void checkSameSimulator(StudyRecord earlier, Path folder) {
    if (!exists(folder) || !simulator.equals(earlier.simulator)) {
      try {
        new Identity(Map.of(SIMULATOR, partsNotIn(simulator, earlier.simulator)))
            .checkAgainst(
                new Identity(Map.of(SIMULATOR, partsNotIn(earlier.simulator, simulator))),
                folder.resolve(FILE));
      } catch (BadInputException e) {
        throw new BadInputException(
            e.getMessage()
                + " If the earlier runs still hold, give their runs.csv to the new study as its"
                + " existing runs, with a column for any new input.",
            e);
      }
    }
  }

  /** Of a program's description, only the facts that differ are worth a message. */
  private static String partsNotIn(String description, String other) {
    Function<String, List<String>> parts =
        text ->
            List.of(
                text.replaceAll("^\\{|}$", "")
                    .split(", (?=(inputs|standard input|templates)=)", -1));
    String differing =
        parts.apply(description).stream()
            .filter(part -> !parts.apply(other).contains(part))
            .collect(Collectors.joining(", "));
    return differing.isEmpty() ? description : differing;
  }

  RunColumns columns() {
    return new RunColumns(space(), recorded);
  }

  /** A sentence for each input and each setting that is not as it was. */
  List<String> changesSince(StudyRecord earlier) {
    List<String> changes = new ArrayList<>();
    if (!bounds.equals(earlier.bounds)) {
      List<Input> before = earlier.space().inputs();
      changes.add(
          "The bounds or the rules have changed"
              + space().inputs().stream()
                  .filter(input -> !before.contains(input))
                  .map(
                      input ->
                          "; "
                              + input.name()
                              + (input.fidelity()
                                  ? " is now a fidelity with "
                                      + range(input)
                                      + (input.costs().isEmpty()
                                          ? ""
                                          : ", at the costs "
                                              + Words.and(
                                                  input.costs().stream().map(Numbers::exact)))
                                  : before.contains(input.with(scatterOf(input, before)))
                                      ? " scatters otherwise"
                                      : " is now " + range(input)))
                  .collect(Collectors.joining())
              + ".");
    }
    Map<String, String> then = earlier.settings;
    if (settings != null && then != null) {
      Set<String> keys = new TreeSet<>(then.keySet());
      keys.addAll(settings.keySet());
      for (String key : keys) {
        if (!Objects.equals(then.get(key), settings.get(key))) {
          changes.add(
              "The setting '"
                  + key
                  + (settings.containsKey(key)
                      ? "' is now " + quoted(settings.get(key))
                      : "' is back to its default")
                  + (then.containsKey(key) ? ", and was " + quoted(then.get(key)) : "")
                  + ".");
        }
      }
    }
    return changes;
  }

  void save(Path folder, List<String> allImported, Setup setup) {
    ObjectNode json = Json.object().put("version", VERSION);
    json.putObject("facts").put(SIMULATOR, simulator);
    json.put("bounds", bounds);
    json.set("responses", Json.tree(recorded));
    json.set("readings", Json.tree(new TreeMap<>(readings)));
    json.set("imported", Json.tree(allImported));
    json.set("setup", setup.save(folder));
    Json.write(folder.resolve(FILE), json);
  }

  private InputSpace space() {
    return BoundsTable.read(Csv.parse(bounds, FILE));
  }

  private static Scatter scatterOf(Input input, List<Input> among) {
    return among.stream()
        .filter(each -> each.name().equals(input.name()))
        .findFirst()
        .orElse(input)
        .scatter();
  }

  private static String range(Input input) {
    return input.categorical()
        ? String.join("|", input.levels())
        : "from " + Numbers.exact(input.lower()) + " to " + Numbers.exact(input.upper());
  }

  private static String quoted(@Nullable String text) {
    return "'" + String.valueOf(text).replace("\n", "; ") + "'";
  }

  static List<String> list(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  static Map<String, String> map(JsonNode object) {
    Map<String, String> map = new TreeMap<>();
    object.forEachEntry((key, value) -> map.put(key, value.asText()));
    return map;
  }
}
