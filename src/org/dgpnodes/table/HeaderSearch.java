package org.dgpnodes.table;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the header and the first row among a file's first lines, as one separator splits them. */
final class HeaderSearch {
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
      if (couldBeHeader(completed(next)) && (header < 0 || displaces(line, lines.get(header)))) {
        header = next;
      }
    }
    if (header < 0) {
      return null;
    }
    int firstRow = afterUnits(header, next);
    List<Line> rows =
        lines.subList(firstRow, lines.size()).stream().filter(line -> !line.comment()).toList();
    Line names = names(completed(header), rows);
    int evidence =
        rows.stream()
            .filter(line -> line.extent() <= names.cells().size())
            .mapToInt(Line::numbers)
            .sum();
    int fewest = separator.isBlank() ? Math.max(2, names.extent()) : 2;
    boolean tidy =
        rows.stream()
            .allMatch(line -> line.cells().size() >= fewest && line.extent() <= names.extent());
    return new Layout(
        separator, names, firstRow, evidence, tidy, lines.get(header).comment(), rival(header));
  }

  /**
   * A name that is merged over two rows of headings is saved in the upper one, so a gap takes the
   * name above it. A title has only one cell, and names no column.
   */
  private Line completed(int index) {
    Line line = lines.get(index);
    for (int above = index - 1; above >= 0 && isHeadingOver(above); above--) {
      line = line.under(lines.get(above));
    }
    return line;
  }

  private boolean isHeadingOver(int index) {
    Line line = lines.get(index);
    return !separator.isBlank()
        && !line.comment()
        && line.number() + 1 == lines.get(index + 1).number()
        && line.named() > 1
        && line.numbers() == 0;
  }

  /** No list of units is complete, so a full line of names just above the header leaves a doubt. */
  private @Nullable Line rival(int header) {
    return header > 0
            && isHeadingOver(header - 1)
            && namesAll(lines.get(header - 1))
            && !lines.get(header - 1).filled().equals(lines.get(header).filled())
        ? lines.get(header - 1)
        : null;
  }

  /** Whether a line gives each column a name of its own. */
  private boolean namesAll(Line line) {
    return line.extent() == width
        && line.named() == width
        && Set.copyOf(line.filled()).size() == width;
  }

  /** Names differ from one another, while units often repeat. */
  private boolean isUnits(Line line, Line names) {
    boolean repeats =
        line.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count() < line.named();
    return Units.fill(line, names) || (repeats && !separator.isBlank() && namesAll(names));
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
      boolean units =
          firstNumbers < lines.size()
              && (firstNumbers == header + 2 || isUnits(line, lines.get(header)));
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
    return names.numbers() == 0 && names.extent() >= width && 2 * names.named() >= width;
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
        && !isUnits(line, earlier)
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
}
