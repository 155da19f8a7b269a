package org.dgpnodes.table;

import java.util.List;
import java.util.regex.Pattern;
import org.dgpnodes.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Where the table lies in a file: under any titles and comments, and over any row of units.
 *
 * @param firstRow the index, among the lines that are not blank, of the first line of data
 * @param evidence how many numbers the first lines yield when read this way
 */
record Layout(Separator separator, Line header, int firstRow, int evidence) {
  private static final int SAMPLE = 500;

  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[\\[(<].*[\\])>]|.*[/%\u00b0^\u00b2\u00b3].*|-++|=++|units?|none|deg(rees?|c)?|rad|rpm|min|sec|hr|h|bar|psi|ft|in|lb|ppm|db"
              + "|[kmcgn\u00b5u]?(m|s|g|n|pa|hz|k|w|v|a|j|l|nm|mol|ohm)");

  /** Tries every separator, and takes the one that finds the most numbers under a header. */
  static Layout detect(String text, String source) {
    Layout best = null;
    BadInputException failure = null;
    for (Separator separator : Separator.values()) {
      try {
        Layout layout = of(separator, separator.split(text, SAMPLE, source));
        if (layout != null && (best == null || layout.beats(best))) {
          best = layout;
        }
      } catch (BadInputException e) {
        failure = failure == null ? e : failure;
      }
    }
    if (failure != null && (best == null || best.evidence == 0 || best.header.extent() == 1)) {
      throw failure;
    }
    if (best == null
        || (best.evidence == 0
            && best.header.extent() == 1
            && best.header.cell(0).matches("(?s).*[,;].*"))) {
      throw new BadInputException(
          "Found no header in "
              + source
              + ": the numbers need a line above them with a name for each column, split by the"
              + " same separator. Numbers with decimal commas need quotation marks, or semicolons"
              + " between them.");
    }
    return best;
  }

  private boolean beats(Layout other) {
    return evidence > other.evidence
        || (evidence == 0
            && other.evidence == 0
            && separator != Separator.SPACES
            && header.extent() > other.header.extent());
  }

  private static @Nullable Layout of(Separator separator, List<Line> lines) {
    int[] extents =
        lines.stream()
            .filter(line -> !line.comment() && line.numbers() > 0)
            .mapToInt(Line::extent)
            .sorted()
            .toArray();
    int width = extents.length == 0 ? 1 : extents[extents.length / 2];
    int header = -1;
    int next = 0;
    for (; next < lines.size(); next++) {
      Line line = lines.get(next);
      if (header >= 0
          && !line.comment()
          && line.numbers() > 0
          && (2 * line.extent() > width || !titleLike(lines, next, separator, width))) {
        break;
      }
      if (couldBeHeader(line.uncommented(separator), width)
          && (header < 0 || displaces(line, lines.get(header), extents.length > 0))) {
        header = next;
      }
    }
    if (header < 0) {
      return null;
    }
    Line names = lines.get(header).uncommented(separator);
    int firstRow = afterUnits(lines, header, next);
    int evidence =
        lines.subList(firstRow, lines.size()).stream()
            .filter(line -> line.extent() <= names.cells().size())
            .mapToInt(Line::numbers)
            .sum();
    return new Layout(separator, names, firstRow, evidence);
  }

  /**
   * Skips comments and units under the header. A lone line there with no number in it is taken for
   * units.
   */
  private static int afterUnits(List<Line> lines, int header, int firstNumbers) {
    if (firstNumbers == header + 2 && firstNumbers < lines.size()) {
      return firstNumbers;
    }
    int row = header + 1;
    while (row < firstNumbers && (lines.get(row).comment() || isUnits(lines.get(row)))) {
      row++;
    }
    return row;
  }

  /** A short line with a number in it is still a title, if a header comes straight after it. */
  private static boolean titleLike(List<Line> lines, int index, Separator separator, int width) {
    return index + 1 < lines.size()
        && couldBeHeader(lines.get(index + 1).uncommented(separator), width);
  }

  private static boolean couldBeHeader(Line line, int width) {
    long named = line.cells().stream().filter(cell -> !cell.isEmpty()).count();
    return line.numbers() == 0 && line.extent() >= width && 2 * named >= width;
  }

  /**
   * The last line of names before the data wins, but not if it is units, or a comment under a plain
   * line.
   */
  private static boolean displaces(Line line, Line earlier, boolean dataFollows) {
    if (earlier.comment() != line.comment()) {
      return earlier.comment();
    }
    return dataFollows
        && !isUnits(line)
        && line.cells().stream().anyMatch(cell -> Cells.number(cell).isEmpty());
  }

  private static boolean isUnits(Line line) {
    List<String> cells =
        line.cells().stream().filter(cell -> !cell.isEmpty() && !cell.equals("#")).toList();
    return 2 * cells.stream().filter(cell -> UNIT.matcher(cell).matches()).count() > cells.size();
  }
}
