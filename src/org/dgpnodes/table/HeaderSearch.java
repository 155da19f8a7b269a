package org.dgpnodes.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the header and the first row among a file's first lines, as one separator splits them. */
final class HeaderSearch {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[\\[(<].*[\\])>]|.*[/%\u00b0^\u00b2\u00b3].*|-++|=++|units?|none|deg(rees?|c)?|rad|rpm|min|sec|hr|h|bar|psi|ft|in|lb|ppm|db"
              + "|[kmcgn\u00b5u]?(m|s|g|n|pa|hz|k|w|v|a|j|l|nm|mol|ohm)");

  private final Separator separator;
  private final List<Line> lines;
  private final List<Line> withNumbers;

  /** The median number of cells in the lines that have numbers. */
  private final int width;

  HeaderSearch(Separator separator, List<Line> lines) {
    this.separator = separator;
    this.lines = lines;
    withNumbers = lines.stream().filter(line -> !line.comment() && line.numbers() > 0).toList();
    int[] extents = withNumbers.stream().mapToInt(Line::extent).sorted().toArray();
    width = extents.length == 0 ? 1 : extents[extents.length / 2];
  }

  @Nullable Layout layout() {
    int header = -1;
    int next = 0;
    for (; next < lines.size(); next++) {
      Line line = lines.get(next);
      if (header >= 0
          && !line.comment()
          && line.numbers() > 0
          && (2 * line.extent() > width || !isTitle(next))) {
        break;
      }
      if (couldBeHeader(line) && (header < 0 || displaces(line, lines.get(header)))) {
        header = next;
      }
    }
    if (header < 0) {
      return null;
    }
    int firstRow = afterUnits(header, next);
    List<Line> rows =
        lines.subList(firstRow, lines.size()).stream().filter(line -> !line.comment()).toList();
    Line names = names(lines.get(header), rows);
    int evidence =
        rows.stream()
            .filter(line -> line.extent() <= names.cells().size())
            .mapToInt(Line::numbers)
            .sum();
    int fewest = separator.isBlank() ? Math.max(2, names.extent()) : 2;
    boolean tidy =
        rows.stream()
            .allMatch(line -> line.cells().size() >= fewest && line.extent() <= names.extent());
    return new Layout(separator, names, firstRow, evidence, tidy);
  }

  /** Where spaces split a header into more words than there are cells, units rejoin their names. */
  private Line names(Line header, List<Line> rows) {
    Line names = header.uncommented(separator);
    boolean tooMany = rows.stream().allMatch(row -> row.extent() < names.extent());
    return separator == Separator.SPACES && tooMany ? names.withUnitsJoined() : names;
  }

  /**
   * Skips comments and units under the header. A lone line there with no number in it is taken for
   * units, unless it is a row of text.
   */
  private int afterUnits(int header, int firstNumbers) {
    int row = header + 1;
    while (row < firstNumbers) {
      Line line = lines.get(row);
      boolean units = firstNumbers < lines.size() && (firstNumbers == header + 2 || isUnits(line));
      if (!line.comment() && (!units || isRowOfText(line))) {
        break;
      }
      row++;
    }
    return row;
  }

  /** A short line with a number in it is still a title, if a header comes straight after it. */
  private boolean isTitle(int index) {
    return index + 1 < lines.size()
        && couldBeHeader(lines.get(index + 1))
        && !isRowOfText(lines.get(index + 1));
  }

  private boolean couldBeHeader(Line line) {
    Line names = line.uncommented(separator);
    long named = names.cells().stream().filter(cell -> !cell.isEmpty()).count();
    return names.numbers() == 0 && names.extent() >= width && 2 * named >= width;
  }

  /**
   * The last line of names before the data wins, but not if it is units, or a comment under a plain
   * line.
   */
  private boolean displaces(Line line, Line earlier) {
    if (earlier.comment() != line.comment()) {
      return earlier.comment() && !(earlier.isDakotaHeader() || isRowOfText(line));
    }
    return !withNumbers.isEmpty()
        && !isUnits(line)
        && (line.comment() || !isRowOfText(line))
        && line.cells().stream().anyMatch(HeaderSearch::isWord);
  }

  /**
   * Whether a line with no number is data all the same, as a failed run or a category's bounds may
   * be. Names and units stand over the columns of numbers, and do not come again further down.
   */
  private boolean isRowOfText(Line line) {
    if (withNumbers.isEmpty()) {
      return false;
    }
    if (IntStream.range(0, line.cells().size()).noneMatch(this::holdsNumbers)) {
      return true;
    }
    int[] words = IntStream.range(0, line.extent()).filter(j -> isWord(line.cell(j))).toArray();
    return (words.length > 0 && IntStream.of(words).noneMatch(this::holdsNumbers))
        || IntStream.range(0, line.extent()).anyMatch(j -> isLevel(line.cell(j), j));
  }

  private boolean isLevel(String cell, int column) {
    return cell.chars().anyMatch(Character::isLetter)
        && withNumbers.stream().anyMatch(row -> row.cell(column).equals(cell))
        && !holdsNumbers(column);
  }

  private boolean holdsNumbers(int column) {
    return withNumbers.stream()
        .map(row -> row.cell(column))
        .anyMatch(cell -> NumberStyle.couldBeNumber(cell) && !Cells.isIdentifier(cell));
  }

  private static boolean isWord(String cell) {
    return Cells.number(cell).isEmpty();
  }

  private static boolean isUnits(Line line) {
    List<String> cells =
        line.cells().stream().filter(cell -> !cell.isEmpty() && !cell.equals("#")).toList();
    return 2 * cells.stream().filter(cell -> UNIT.matcher(cell).matches()).count() > cells.size();
  }
}
