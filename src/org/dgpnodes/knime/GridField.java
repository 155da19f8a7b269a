package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.table.Csv;

/** A grid, such as the bounds, as a list of cards with one card for each row. */
final class GridField {
  /** Lines of a card beyond these are advanced, unless some row uses them. */
  private static final int PLAIN_LINES = 2;

  private GridField() {}

  static ArrayNode rows(Editor grid, String text) {
    ArrayNode rows = Json.MAPPER.createArrayNode();
    for (List<String> cells : Csv.split(text)) {
      ObjectNode row = rows.addObject();
      for (int j = 0; j < grid.choices().size(); j++) {
        String column = grid.choices().get(j);
        String cell = j < cells.size() ? cells.get(j) : "";
        row.put(
            column, grid.cellChoices().containsKey(column) ? cell.toLowerCase(Locale.ROOT) : cell);
      }
    }
    return rows;
  }

  /** The rows as CSV, without the empty cells at their ends and without rows that are all empty. */
  static String text(Editor grid, JsonNode rows) {
    return Csv.join(rows.valueStream().map(row -> cells(grid, row)).filter(row -> !row.isEmpty()))
        .strip();
  }

  static void describe(Option<?> option, JsonNode rows, ObjectNode schema, ObjectNode look) {
    ObjectNode schemas =
        schema
            .put("type", "array")
            .putObject("items")
            .put("type", "object")
            .putObject("properties");
    String rowName = Wording.of(option.key(), "row");
    ArrayNode lines =
        look.put("arrayElementTitle", rowName)
            .put("addButtonText", "Add " + rowName.toLowerCase(Locale.ROOT))
            .putArray("detail");
    List<String> columns = option.editor().choices();
    int width = columns.size() == 4 ? 2 : 3;
    for (int from = 0; from < columns.size(); from += width) {
      List<String> some = columns.subList(from, Math.min(columns.size(), from + width));
      boolean used =
          rows.valueStream()
              .anyMatch(row -> some.stream().anyMatch(name -> !row.path(name).asText().isEmpty()));
      ObjectNode line =
          DialogPage.row(some.stream().map(column -> cell(option, column, schemas)).toList());
      DialogPage.options(line).put("isAdvanced", lines.size() >= PLAIN_LINES && !used);
      lines.add(line);
    }
  }

  private static ObjectNode cell(Option<?> option, String column, ObjectNode schemas) {
    schemas
        .putObject(column)
        .put("type", "string")
        .put("default", "")
        .put("title", Wording.of(option.key(), column))
        .put("description", DialogPage.escape(option.help()));
    ObjectNode control = DialogPage.control("#/properties/" + column);
    List<String> choices = option.editor().cellChoices().get(column);
    if (choices != null) {
      Fields.choices(
          DialogPage.options(control),
          option.key() + "." + column,
          Stream.concat(Stream.of(""), choices.stream()).distinct().toList());
    }
    return control;
  }

  private static List<String> cells(Editor grid, JsonNode row) {
    List<String> cells =
        new ArrayList<>(grid.choices().stream().map(name -> row.path(name).asText("")).toList());
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isBlank()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }
}
