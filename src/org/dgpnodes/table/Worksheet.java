package org.dgpnodes.table;

import static org.dgpnodes.table.WorkbookParts.attribute;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dgpnodes.core.Limits;

/** Gathers the cells of one sheet, and gives them as CSV in which line n is the sheet's row n. */
final class Worksheet {
  private static final Pattern ADDRESS = Pattern.compile("\\$?([A-Z]{1,3})\\$?(\\d++)");

  private final Path file;
  private final WorkbookCells cells;
  private final NavigableMap<Integer, List<String>> rows = new TreeMap<>();
  private int row;
  private int column;
  private long size;

  Worksheet(Path file, WorkbookCells cells) {
    this.file = file;
    this.cells = cells;
  }

  /** Takes in an element of the sheet. A row or a cell with no address follows the last one. */
  void add(XMLStreamReader element) throws XMLStreamException {
    switch (element.getLocalName()) {
      case "row" -> {
        String number = attribute(element, "r");
        row = number.isEmpty() ? row + 1 : Integer.parseInt(number);
        column = -1;
      }
      case "c" -> {
        String address = attribute(element, "r");
        column = address.isEmpty() ? column + 1 : Place.of(address).column();
        put(row, column, cells.text(element, address.isEmpty() ? "row " + row : address));
      }
      case "mergeCell" -> {
        String[] corners = attribute(element, "ref").split(":", -1);
        merge(Place.of(corners[0]), Place.of(corners[corners.length - 1]));
      }
      default -> {}
    }
  }

  private record Place(int row, int column) {
    static Place of(String address) {
      Matcher parts = ADDRESS.matcher(address);
      if (!parts.matches()) {
        throw new IllegalArgumentException("No cell has the address " + address + ".");
      }
      return new Place(
          Integer.parseInt(parts.group(2)),
          parts.group(1).chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1) - 1);
    }
  }

  /**
   * A merged cell holds for each row that it spans, be it a name beside two rows of headings or a
   * level beside its runs. It is not spread sideways, where it is a title or the name of a group.
   */
  private void merge(Place first, Place last) {
    List<String> top = rows.getOrDefault(first.row(), List.of());
    if (first.column() < top.size()) {
      for (int below : rows.subMap(first.row(), false, last.row(), true).keySet()) {
        put(below, first.column(), top.get(first.column()));
      }
    }
  }

  private void put(int number, int index, String text) {
    if (text.isEmpty()) {
      return;
    }
    Limits.ROWS.check(number - 1L, file.toString());
    Limits.COLUMNS.check(index + 1L, file.toString());
    List<String> line = rows.computeIfAbsent(number, absent -> new ArrayList<>());
    int added = Math.max(0, index + 1 - line.size());
    // Cells can share one long string, so a small workbook can still make a huge table.
    size += text.length() + added;
    WorkbookParts.checkSize(size, file);
    if (added == index + 1) {
      Limits.checkMemory(16.0 * size, "Reading " + file);
    }
    line.addAll(Collections.nCopies(added, ""));
    line.set(index, text);
  }

  String csv() {
    Limits.checkMemory(8.0 * size, "Reading " + file);
    StringBuilder text = new StringBuilder();
    int lines = 0;
    for (Map.Entry<Integer, List<String>> each : rows.entrySet()) {
      text.append("\n".repeat(Math.max(0, each.getKey() - 1 - lines)));
      text.append(Csv.join(Stream.of(each.getValue())));
      lines = each.getKey();
    }
    return text.toString();
  }
}
