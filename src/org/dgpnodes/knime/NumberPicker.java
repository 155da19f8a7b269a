package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.options.Editor;
import org.dgpnodes.simulate.process.Trial;
import org.dgpnodes.simulate.read.FoundNumber;
import org.dgpnodes.simulate.read.ResponseRule;
import org.dgpnodes.steps.External;
import org.dgpnodes.table.Heading;

/**
 * Lets the user pick a number that a trial run printed, and makes its rule that of a response.
 *
 * @param responses those of the study whose loop the node is in; empty outside such a loop
 */
record NumberPicker(List<String> responses) {
  static final String CHOSEN = "trial-number";
  static final String NAME = "trial-name";
  static final String ADD = "trial-add";

  List<ObjectNode> addTo(DialogPage page) {
    return List.of(
        page.list(CHOSEN, "Numbers in the output"),
        responses.isEmpty()
            ? page.scratch(NAME, "Its name (empty: from its label)", "")
            : page.list(NAME, "Response of the study"),
        page.button(ADD, "Read this number as a response"));
  }

  /**
   * The changes to the page that list the numbers, and propose the response that is left to be
   * read.
   *
   * @param unread responses whose rules found nothing, such as those of a template's example
   */
  List<Map<String, Object>> offer(
      List<FoundNumber> numbers, List<ResponseRule> rules, List<String> unread) {
    List<Map<String, Object>> changes = new ArrayList<>();
    changes.add(
        DialogPage.setChoices(
            CHOSEN,
            IntStream.range(0, numbers.size())
                .mapToObj(i -> Map.of("id", Integer.toString(i), "text", numbers.get(i).describe()))
                .toList()));
    changes.add(DialogPage.setValue(CHOSEN, ""));
    List<String> lacking = lacking(rules);
    List<String> due =
        Stream.concat(lacking.stream(), unread.stream())
            .filter(name -> responses.isEmpty() || responses.contains(name))
            .distinct()
            .toList();
    if (!responses.isEmpty()) {
      changes.add(
          DialogPage.setChoices(
              NAME,
              Stream.concat(due.stream(), responses.stream())
                  .distinct()
                  .map(name -> choice(name, lacking.contains(name)))
                  .toList()));
    }
    // With a guess among several, numbers that are picked in another order would swap unnoticed.
    changes.add(DialogPage.setValue(NAME, due.size() == 1 ? due.get(0) : ""));
    return changes;
  }

  private static Map<String, String> choice(String name, boolean lacking) {
    return Map.of("id", name, "text", lacking ? name : name + " (replace its rule)");
  }

  /** The responses, of the study or named in the dialog, for which no number has been picked. */
  List<String> lacking(List<ResponseRule> rules) {
    List<String> picked = rules.stream().filter(Trial::isPicked).map(ResponseRule::name).toList();
    return Stream.concat(
            responses.stream(),
            rules.stream().filter(rule -> !isDefault(rule.text())).map(ResponseRule::name))
        .distinct()
        .filter(name -> !picked.contains(name))
        .toList();
  }

  /**
   * The rows of the responses with the chosen number's rule, which takes the place of an earlier
   * rule of its name. The untouched default goes.
   */
  ArrayNode add(JsonNode values, List<FoundNumber> numbers, List<String> inputs) {
    int index = values.path(CHOSEN).asInt(-1);
    if (index < 0 || index >= numbers.size()) {
      throw new BadInputException("Choose one of the numbers in the output.");
    }
    Editor grid = External.READ.editor();
    ArrayNode rows =
        GridField.rows(grid, Fields.text(External.READ, values.path(External.READ.key())));
    rows.removeIf(row -> isDefault(GridField.text(grid, rows.arrayNode().add(row))));
    List<String> names = rows.valueStream().map(row -> row.path("name").asText().strip()).toList();
    FoundNumber number = numbers.get(index);
    String name = values.path(NAME).asText("").strip();
    if (inputs.contains(name)) {
      throw new BadInputException("An input is named '" + name + "'. Choose another name.");
    }
    if (name.isEmpty() && !responses.isEmpty()) {
      throw new BadInputException("Choose the response of the study that this number is.");
    }
    if (name.isEmpty()) {
      name =
          Heading.unique(
              number.rule().name(), Stream.concat(inputs.stream(), names.stream()).toList());
    }
    JsonNode row = GridField.rows(grid, number.named(name).rule().text()).get(0);
    if (names.contains(name)) {
      rows.set(names.indexOf(name), row);
    } else {
      rows.add(row);
    }
    return rows;
  }

  private static boolean isDefault(String rule) {
    return rule.equals(External.READ.defaultText());
  }
}
