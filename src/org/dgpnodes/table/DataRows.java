package org.dgpnodes.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Spellings;

/**
 * Picks the rows from the lines under a header, and heeds what stands between them: further headers
 * and comments. It remembers the last header, so a file can be given to it a block at a time.
 */
final class DataRows {
  /** Words with which a program or a person withdraws results. */
  private static final Pattern WITHDRAWAL =
      Pattern.compile(
          "(?iu)invalid|not valid|no longer|obsolete|out.?of.?date|outdated|stale|supersed|deprecat"
              + "|discard|disregard|ignore|withdraw|retract|(do not|don.t) (use|trust)|wrong"
              + "|incorrect|erroneous|faulty|unreliable|\\b(void|bad|bugs?|re-?runs?|redone)\\b"
              + "|re-?calculat|re-?comput|changed|modified|replaced|ung\u00fcltig|veraltet"
              + "|obsol\u00e8te|inv\u00e1lid");

  private final Layout layout;
  private final Line header;
  private final Set<List<String>> above;
  private final String source;
  private final Progress progress;

  /** For each column, its place under the last header. */
  private int[] places;

  private boolean inFirstOrder = true;
  private boolean commentNoted;

  /** The lines above the first row may come again, as the heading of each page or block. */
  DataRows(Layout layout, List<Line> above, String source, Progress progress) {
    this.layout = layout;
    this.above = above.stream().map(Line::filled).collect(Collectors.toSet());
    this.source = source;
    this.progress = progress;
    header = layout.header();
    Limits.COLUMNS.check(header.extent(), source);
    places = IntStream.range(0, header.extent()).toArray();
    Line rival = layout.rival();
    if (rival != null) {
      progress.warn(
          at(header)
              + " is taken for the header, and not "
              + quoted(rival)
              + " above it. If it holds units, put them in brackets.");
    }
  }

  /** Whether the last header has its names in the order of the first. */
  boolean inFirstOrder() {
    return inFirstOrder;
  }

  /**
   * The rows among the next lines, with their cells in the order of the first header.
   *
   * @param ragged whether a short row is in no doubt, as in a workbook
   */
  List<Line> from(List<Line> lines, boolean ragged) {
    List<Line> rows = new ArrayList<>();
    List<Line> shorter = new ArrayList<>();
    for (Line line : lines) {
      if (isHeading(line)) {
        continue;
      }
      if (line.comment()) {
        heed(line);
      } else {
        checkLength(line);
        rows.add(inFirstOrder ? line : line.select(places));
        if (line.cells().size() < places.length) {
          shorter.add(line);
        }
      }
    }
    if (!ragged && !shorter.isEmpty()) {
      reportShort(shorter, rows.size());
    }
    return rows;
  }

  /** Follows a header that has the same names, and refuses one that has others. */
  private boolean isHeading(Line line) {
    Line bare = line.uncommented(layout.separator());
    if (bare.cells().stream().anyMatch(NumberStyle::couldBeNumber)) {
      return line.comment() && above.contains(line.filled());
    }
    Line names = bare.extent() > places.length ? bare.withUnitsJoined() : bare;
    int[] found = placesIn(names);
    long matched = Arrays.stream(found).filter(place -> place >= 0).count();
    if (matched == places.length && names.extent() <= places.length) {
      follow(found, line);
      return true;
    }
    if (above.contains(line.filled())) {
      return true;
    }
    long shared =
        IntStream.range(0, found.length)
            .filter(j -> found[j] >= 0 && !header.cell(j).isEmpty())
            .count();
    if (isOtherHeader(line, names, shared)) {
      throw new BadInputException(
          at(line)
              + " gives other names or units than the header does: "
              + quoted(line)
              + ". Give all the rows one header, or delete the line if it is only a comment.");
    }
    return false;
  }

  private boolean isOtherHeader(Line line, Line names, long shared) {
    if (names.extent() == places.length
        && IntStream.range(0, places.length)
            .allMatch(
                j -> withoutUnit(names.cell(j)).equalsIgnoreCase(withoutUnit(header.cell(j))))) {
      return true;
    }
    if (shared >= 2 && 2 * shared > names.extent()) {
      return true;
    }
    boolean asWide = line.comment() && names.extent() == places.length && places.length > 1;
    return asWide && (2 * shared >= places.length || Units.fill(names, header));
  }

  /** Where each of the first header's names stands in a line, or -1. */
  private int[] placesIn(Line names) {
    List<String> cells = names.filled();
    int[] found = new int[places.length];
    BitSet taken = new BitSet();
    for (int j = 0; j < found.length; j++) {
      int place = names.cell(j).equals(header.cell(j)) ? j : Spellings.find(cells, header.cell(j));
      found[j] = place < 0 || taken.get(place) ? -1 : place;
      if (place >= 0) {
        taken.set(place);
      }
    }
    return found;
  }

  private void follow(int[] found, Line line) {
    if (!Arrays.equals(found, places)) {
      progress.note(
          at(line) + " gives the columns in another order, by which the rows under it are read.");
    }
    places = found;
    inFirstOrder = IntStream.range(0, found.length).allMatch(j -> found[j] == j);
  }

  /** No list of words is complete, so the first comment that is passed over is quoted too. */
  private void heed(Line comment) {
    Line bare = comment.uncommented(layout.separator());
    String text = layout.separator().join(bare);
    if (WITHDRAWAL.matcher(text).find()) {
      progress.warn(
          at(comment)
              + " says "
              + quoted(comment)
              + ". The rows above and below it are all read, so delete any that no longer hold.");
    } else if (bare.extent() == places.length && bare.numbers() > 1) {
      progress.warn(at(comment) + " is left out as a comment.");
    } else if (bare.extent() == places.length && bare.numbers() == 0 && layout.commented()) {
      progress.warn(
          at(comment)
              + " is taken for a comment, and not for a new header: "
              + quoted(comment)
              + ".");
    } else if (!commentNoted && text.chars().anyMatch(Character::isLetter)) {
      commentNoted = true;
      progress.note(at(comment) + " is the first comment among the rows: " + quoted(comment) + ".");
    }
  }

  private void checkLength(Line line) {
    if (line.extent() > places.length) {
      throw new BadInputException(
          mismatch(line, line.extent())
              + ". Numbers with decimal commas need quotation marks, or semicolons between them.");
    }
  }

  /** With spaces between the cells, nothing marks which of a short row's values is missing. */
  private void reportShort(List<Line> shorter, int rows) {
    String mismatch = mismatch(shorter.get(0), shorter.get(0).cells().size());
    if (layout.separator().isBlank() && shorter.size() == rows) {
      throw new BadInputException(
          mismatch
              + ": "
              + Cells.abridged(String.join(", ", header.cells()), 200)
              + ". If a name has a space in it, put two spaces between the names, or quotation"
              + " marks round it.");
    }
    progress.warn(
        mismatch
            + ". The last columns are taken to be empty there"
            + (shorter.size() > 1
                ? ", and in " + Numbers.count(shorter.size() - 1, "more line")
                : "")
            + ".");
  }

  private String mismatch(Line line, int values) {
    return at(line)
        + " has "
        + Numbers.count(values, "value")
        + ", but the header names "
        + places.length
        + " columns";
  }

  private String at(Line line) {
    return "In " + source + ", line " + line.number();
  }

  private String quoted(Line line) {
    return "'" + Cells.abridged(layout.separator().join(line), 200) + "'";
  }

  private static String withoutUnit(String name) {
    return name.replaceFirst("\\s*+[(\\[].*", "");
  }
}
