package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.External;

/**
 * In a dialog that defines its own responses, the column pickers offer those, and follow as they
 * are added or renamed.
 */
final class ResponsePickers {
  /** The scope of the rules for reading, whose changes the page reports. */
  static final String SOURCE = DialogPage.VALUES + "/properties/read";

  private ResponsePickers() {}

  static boolean follow(Option<?> option) {
    return option.editor().kind() == Editor.Kind.COLUMNS;
  }

  static void prepare(DialogPage page, ObjectNode control, Option<?> picker, Settings saved) {
    control.putArray("providedOptions").add("possibleValues");
    page.initially(
        offer(
            picker,
            Fields.value(External.READ, saved.text(External.READ)),
            Fields.value(picker, saved.text(picker))));
  }

  /** The changes to a page that has these values. */
  static List<Map<String, Object>> update(List<Option<?>> options, JsonNode values) {
    return options.stream()
        .filter(ResponsePickers::follow)
        .map(picker -> offer(picker, values.path(External.READ.key()), values.path(picker.key())))
        .toList();
  }

  private static Map<String, Object> offer(Option<?> picker, JsonNode rules, JsonNode chosen) {
    return DialogPage.setChoices(
        picker.key(),
        Stream.concat(rules.valueStream().map(rule -> rule.path("name")), chosen.valueStream())
            .map(name -> name.asText("").strip())
            .filter(name -> !name.isEmpty())
            .distinct()
            .map(name -> Map.of("id", name, "text", name))
            .toList());
  }
}
