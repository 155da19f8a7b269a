package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dgpnodes.options.Option;

/** Lays out a list of rows as cards, which the user can add and remove. */
final class Cards {
  private static final String MESSAGE = "message";

  private final Option<?> option;
  private final ObjectNode schemas;
  private final ArrayNode lines;

  /** Fills in the schema and the look of the list's control. */
  Cards(Option<?> option, ObjectNode schema, ObjectNode look) {
    this.option = option;
    schemas =
        schema
            .put("type", "array")
            .putObject("items")
            .put("type", "object")
            .putObject("properties");
    String rowName = Wording.of(option.key(), "row");
    lines =
        look.put("arrayElementTitle", rowName)
            .put("addButtonText", "Add " + rowName.toLowerCase(Locale.ROOT))
            .putArray("detail");
  }

  /** The control of a column, which has yet to be placed. A new card starts with the fallback. */
  ObjectNode cell(String column, String fallback) {
    schemas
        .putObject(column)
        .put("type", "string")
        .put("default", fallback)
        .put("title", Wording.of(option.key(), column))
        .put("description", DialogPage.escape(Fields.help(option)));
    return DialogPage.control("#/properties/" + column);
  }

  /** Places cells side by side, and returns the look of their line. */
  ObjectNode line(List<ObjectNode> cells) {
    ObjectNode line = DialogPage.row(cells);
    lines.add(line);
    return DialogPage.options(line);
  }

  /** Gives each card a place for a message. */
  void endWithMessage() {
    ObjectNode message = DialogPage.control("#/properties/" + MESSAGE);
    DialogPage.options(message).put("format", "textMessage");
    message.putArray("providedOptions").add(MESSAGE);
    lines.add(message);
  }

  /**
   * The change that shows an error in one card, or with an empty text takes it away. The page knows
   * a card by its place only until it has given it an id.
   */
  static Map<String, Object> setError(String list, JsonNode rows, int row, String text) {
    JsonNode id = rows.path(row).path("_id");
    return Map.of(
        "scope",
        DialogPage.cellScope(list, MESSAGE),
        "providedOptionName",
        MESSAGE,
        "values",
        List.of(
            Map.of(
                "indices",
                List.<Object>of(id.isTextual() ? id.asText() : row),
                "value",
                DialogPage.error(text))));
  }
}
