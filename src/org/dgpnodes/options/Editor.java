package org.dgpnodes.options;

import java.util.List;
import java.util.Map;

/**
 * How an option is entered.
 *
 * @param choices for a choice, its values; for a number, the word that may stand in its place; for
 *     a grid, its column names
 * @param cellChoices for a grid, the values of those columns that are choices
 */
public record Editor(Kind kind, List<String> choices, Map<String, List<String>> cellChoices) {

  /**
   * A grid is CSV with no header; files are one path to a line; lines and a list are one entry to a
   * line, and a list has a field for each; columns are one CSV line of names.
   */
  public enum Kind {
    TEXT,
    LONG_TEXT,
    LINES,
    LIST,
    INTEGER,
    NUMBER,
    FLAG,
    CHOICE,
    COLUMN,
    COLUMNS,
    FILE,
    FILES,
    FOLDER,
    GRID
  }

  public static Editor of(Kind kind) {
    return new Editor(kind, List.of(), Map.of());
  }
}
