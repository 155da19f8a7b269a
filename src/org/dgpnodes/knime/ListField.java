package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;

/** A setting with one entry on each line, as a text field or a file chooser for each. */
final class ListField {
  static final String ENTRY = "entry";

  private ListField() {}

  /** An empty list still has one field, which also carries the button for a flow variable. */
  static ArrayNode rows(Option<?> option, String text) {
    ArrayNode rows = Json.MAPPER.createArrayNode();
    text.lines()
        .filter(line -> !line.isBlank())
        .forEach(line -> rows.addObject().put(cell(option), line));
    if (rows.isEmpty()) {
      rows.addObject().put(cell(option), "");
    }
    return rows;
  }

  static String text(Option<?> option, JsonNode rows) {
    return rows.valueStream()
        .map(row -> row.path(cell(option)).asText(""))
        .filter(entry -> !entry.isBlank())
        .collect(Collectors.joining("\n"));
  }

  static void describe(Option<?> option, ObjectNode schema, ObjectNode look) {
    Cards cards = new Cards(option, schema, look.put("elementLayout", "HORIZONTAL_SINGLE_LINE"));
    ObjectNode field = cards.cell(cell(option), "");
    if (ofFiles(option)) {
      Fields.fileChooser(option, DialogPage.options(field));
    } else {
      look.put("showSortButtons", true);
    }
    cards.line(List.of(field));
  }

  private static String cell(Option<?> option) {
    return ofFiles(option) ? "path" : ENTRY;
  }

  private static boolean ofFiles(Option<?> option) {
    return option.editor().kind() == Editor.Kind.FILES;
  }
}
