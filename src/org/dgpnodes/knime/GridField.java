package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.table.Csv;

/**
 * A grid, such as the bounds, as a list of cards with one card for each row. An empty cell among
 * choices means the first of them, and shows as that.
 */
final class GridField {
  /** Lines of a card beyond these are advanced, unless some row uses them. */
  private static final int PLAIN_LINES = 2;

  /** Stands for the empty choice, for which a drop-down would show "No value selected". */
  private static final String NONE = "none";

  private GridField() {}

  static ArrayNode rows(Editor grid, String text) {
    ArrayNode rows = Json.MAPPER.createArrayNode();
    for (List<String> cells : Csv.split(text)) {
      ObjectNode row = rows.addObject();
      for (int j = 0; j < grid.choices().size(); j++) {
        String column = grid.choices().get(j);
        String cell = j < cells.size() ? cells.get(j) : "";
        String shown =
            grid.cellChoices().containsKey(column) ? cell.toLowerCase(Locale.ROOT) : cell;
        row.put(column, shown.isEmpty() ? fallback(grid, column) : shown);
      }
    }
    return rows;
  }

  /** The rows as CSV, without the empty cells at their ends and without the untouched rows. */
  static String text(Editor grid, JsonNode rows) {
    return lines(grid, rows).stream()
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  /** The CSV of each row, which is empty for one that has not been touched. */
  static List<String> lines(Editor grid, JsonNode rows) {
    return rows.valueStream()
        .map(
            row ->
                touched(grid, row, grid.choices())
                    ? Csv.join(Stream.of(cells(grid, row))).strip()
                    : "")
        .toList();
  }

  static void describe(Option<?> option, JsonNode rows, ObjectNode schema, ObjectNode look) {
    Editor grid = option.editor();
    Cards cards = new Cards(option, schema, look);
    List<String> columns = grid.choices();
    int width = columns.size() == 4 ? 2 : 3;
    for (int from = 0; from < columns.size(); from += width) {
      List<String> some = columns.subList(from, Math.min(columns.size(), from + width));
      boolean used = rows.valueStream().anyMatch(row -> touched(grid, row, some));
      cards
          .line(some.stream().map(column -> cell(option, column, cards)).toList())
          .put("isAdvanced", from / width >= PLAIN_LINES && !used);
    }
    cards.endWithMessage();
  }

  private static ObjectNode cell(Option<?> option, String column, Cards cards) {
    ObjectNode control = cards.cell(column, fallback(option.editor(), column));
    List<String> choices = choices(option.editor(), column);
    if (!choices.isEmpty()) {
      Fields.choices(DialogPage.options(control), option.key() + "." + column, choices);
    }
    return control;
  }

  private static List<String> choices(Editor grid, String column) {
    return grid.cellChoices().getOrDefault(column, List.of()).stream()
        .map(word -> word.isEmpty() ? NONE : word)
        .toList();
  }

  /** What a cell of a new row holds. */
  private static String fallback(Editor grid, String column) {
    return choices(grid, column).stream().findFirst().orElse("");
  }

  private static boolean touched(Editor grid, JsonNode row, List<String> columns) {
    return columns.stream()
        .anyMatch(
            column -> {
              String cell = row.path(column).asText("");
              return !cell.isBlank() && !cell.equals(fallback(grid, column));
            });
  }

  private static List<String> cells(Editor grid, JsonNode row) {
    List<String> cells = new ArrayList<>();
    for (String column : grid.choices()) {
      String cell = row.path(column).asText("");
      cells.add(cell.equals(NONE) && choices(grid, column).contains(NONE) ? "" : cell);
    }
    while (cells.get(cells.size() - 1).isBlank()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }
}
