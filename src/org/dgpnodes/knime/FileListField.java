package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Option;

/** A setting with one path on each line, as a file chooser for each. */
final class FileListField {
  private static final String PATH = "path";

  private FileListField() {}

  /** An empty list still has one chooser, which also carries the button for a flow variable. */
  static ArrayNode rows(String text) {
    ArrayNode rows = Json.MAPPER.createArrayNode();
    text.lines().filter(line -> !line.isBlank()).forEach(line -> rows.addObject().put(PATH, line));
    if (rows.isEmpty()) {
      rows.addObject().put(PATH, "");
    }
    return rows;
  }

  static String text(JsonNode rows) {
    return rows.valueStream()
        .map(row -> row.path(PATH).asText(""))
        .filter(path -> !path.isBlank())
        .collect(Collectors.joining("\n"));
  }

  static void describe(Option<?> option, ObjectNode schema, ObjectNode look) {
    Cards cards = new Cards(option, schema, look.put("elementLayout", "HORIZONTAL_SINGLE_LINE"));
    ObjectNode chooser = cards.cell(PATH, "");
    Fields.fileChooser(option, DialogPage.options(chooser));
    cards.line(List.of(chooser));
  }
}
