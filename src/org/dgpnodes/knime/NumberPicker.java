package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.options.Editor;
import org.dgpnodes.simulate.read.FoundNumber;
import org.dgpnodes.simulate.read.ResponseRule;
import org.dgpnodes.steps.External;
import org.dgpnodes.table.Heading;

/** Lets the user pick a number that a trial run printed, and makes its rule a response. */
final class NumberPicker {
  static final String CHOSEN = "trial-number";
  static final String ADD = "trial-add";

  private volatile List<FoundNumber> found = List.of();

  List<ObjectNode> addTo(DialogPage page) {
    ObjectNode list = page.scratch(CHOSEN, "Numbers in the output", "");
    DialogPage.options(list).put("format", "dropDown");
    list.putArray("providedOptions").add("possibleValues");
    return List.of(list, page.button(ADD, "Read this number as a response"));
  }

  /** The change to the page that lists these numbers. */
  Map<String, Object> offer(List<FoundNumber> numbers) {
    found = numbers;
    return DialogPage.setChoices(
        CHOSEN,
        IntStream.range(0, numbers.size())
            .mapToObj(i -> Map.of("id", Integer.toString(i), "text", label(numbers.get(i))))
            .toList());
  }

  /** The change that adds the chosen number to the responses, or replaces the untouched default. */
  List<Map<String, Object>> add(JsonNode values, List<String> inputs) {
    int index = values.path(CHOSEN).asInt(-1);
    if (index < 0 || index >= found.size()) {
      return List.of();
    }
    String before = Fields.text(External.READ, values.path(External.READ.key()));
    Editor grid = External.READ.editor();
    ArrayNode rows = GridField.rows(grid, before.equals(External.READ.defaultText()) ? "" : before);
    ResponseRule rule = found.get(index).rule();
    List<String> taken = new ArrayList<>(inputs);
    taken.addAll(rows.findValuesAsText("name"));
    ObjectNode added = (ObjectNode) GridField.rows(grid, rule.text()).get(0);
    added.put("name", Heading.unique(name(rule), taken));
    return List.of(
        DialogPage.setValue(
            External.READ.key(), Json.MAPPER.convertValue(rows.add(added), Object.class)));
  }

  /** The label or the column that the rule reads makes a good name, without its = or colon. */
  private static String name(ResponseRule rule) {
    String words = rule.argument().replaceAll("[\\s=:]+$", "");
    return rule.method() == ResponseRule.Method.REGEX || words.isEmpty() ? rule.name() : words;
  }

  private static String label(FoundNumber number) {
    String file = number.rule().file();
    return Numbers.exact(number.value())
        + " in "
        + (file.isEmpty() ? "" : file + ": ")
        + number.line().strip();
  }
}
