package org.dgpnodes.simulate.read;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.table.Cells;

/** Follows the rows of one table through the messages between them, and keeps the last. */
final class TableRows {
  private static final Pattern MESSAGE =
      Pattern.compile("(?i)\\W*+(?:warning|note|info|step information)\\b.*");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?[.,]?\\d[-+\\d.,eEdD]*+|(?i:[-+]?(?:nan|inf|1\\.#)\\S*+)|\\*{2,}+");
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  private static final Pattern TOTAL = Pattern.compile("(?i)(?:grand )?(?:totals?|sum):?");

  /** A message has a verb or a small word, which a line of names seldom has. */
  private static final Pattern SENTENCE =
      Pattern.compile("^\\W*+\\p{L}{2,}(?:ing|ed)\\b|\\b(?:from|the|to|was|is|of|for|with)\\b");

  /** After more lines of other text than this, a row must look like those before. */
  private static final int BRIEF = 3;

  private final Header header;
  private final BiConsumer<String, List<String>> taker;
  private String row;
  private List<String> cells;
  private boolean rising = true;
  private boolean ended;
  private int interruptions;

  /** The last line since that row which is no row and no plain message. */
  private String interruption = "";

  /** Why the row that is kept may not be the table's last. */
  private String doubt = "";

  /** {@code taker} gets each row, with its cells. */
  TableRows(Header header, String first, BiConsumer<String, List<String>> taker) {
    this.taker = taker;
    this.header = header;
    row = first;
    cells = header.cells(first);
    taker.accept(row, cells);
  }

  /** Whether at least a third of a line's cells are numbers, however it is split. */
  static boolean isNumeric(String line) {
    List<String> cells =
        Arrays.stream(line.split("[\\s,;|()\"]+", -1)).filter(cell -> !cell.isEmpty()).toList();
    return !cells.isEmpty() && 3 * numbers(cells) >= cells.size();
  }

  static long numbers(List<String> cells) {
    return cells.stream().filter(TableRows::isNumber).count();
  }

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  void accept(String line) {
    if (ended
        || MESSAGE.matcher(line).matches()
        || line.chars().noneMatch(c -> Character.isLetterOrDigit(c) || c == '*')) {
      return;
    }
    List<String> next = header.cells(line);
    if (Header.isComment(line)
        || next.isEmpty()
        || TOTAL.matcher(next.get(0)).matches()
        || !isRow(line, next)) {
      doubt =
          interruptions == 0 && line.matches("\\W*+(?:ERROR|FATAL)\\b.*")
              ? "the table breaks off with '" + line.strip() + "'"
              : doubt;
      interruption = line;
      interruptions++;
      ended = isOtherHeader(line);
    } else if (next.size() == header.width()) {
      take(line, next);
    } else if (interruptions == 0 || (interruptions <= BRIEF && rises(next))) {
      doubt =
          "the table's last row has "
              + (next.size() < header.width() ? "fewer" : "more")
              + " values than names: '"
              + line.strip()
              + "'";
    }
  }

  private boolean isRow(String line, List<String> next) {
    boolean whole = next.size() == header.width();
    if (whole && interruptions == 0 && !header.rows().atSpaces() && !isOtherHeader(line)) {
      return true;
    }
    // A cell that says that it has no value counts, since a failed row may have nothing else.
    long numeric =
        next.stream()
            .filter(cell -> isNumber(cell) || cell.contains("**") || Cells.number(cell).isPresent())
            .count();
    boolean numbered = next.get(0).matches("[-+]?\\.?\\d.*|\\*{2,}");
    if (!numbered && isNumber(cells.get(0))) {
      return false;
    }
    if (numbered && next.size() <= header.width() && OutputText.tellsOfFailure(line)) {
      return true;
    }
    return whole
        ? numeric > 0
            && 2 * numeric >= numbers(cells)
            && (interruptions <= BRIEF || 2 * decimals(next) >= decimals(cells))
        : 2 * numeric > next.size();
  }

  private static long decimals(List<String> cells) {
    return cells.stream().filter(cell -> !cell.matches("[-+]?\\d++")).count();
  }

  private boolean rises(List<String> next) {
    return Tokens.whole(next.get(0)) > Tokens.whole(cells.get(0));
  }

  /** A line of names that has one of this table's begins another table, which lacks the column. */
  private boolean isOtherHeader(String line) {
    return !isNumeric(line)
        && Header.readings(line).stream()
            .anyMatch(
                names ->
                    names.size() == header.width()
                        && names.stream()
                            .anyMatch(name -> !name.isEmpty() && header.names().contains(name)));
  }

  /**
   * After other text, rows go on with the table if its first column goes on rising, as a time or a
   * step does.
   */
  private void take(String line, List<String> next) {
    boolean rises = rises(next);
    if (!interruption.isEmpty()) {
      boolean names =
          !SENTENCE.matcher(interruption).find()
              && Header.readings(interruption).stream()
                  .anyMatch(each -> each.size() == header.width() && numbers(each) == 0);
      boolean goesOn = !names && (Header.isComment(interruption) || (rising && rises));
      if (!goesOn) {
        ended = true;
        doubt =
            names && !(rising && rises)
                ? doubt
                : "it is in doubt whether the table goes on after the line '"
                    + interruption.strip()
                    + "'";
        return;
      }
    }
    rising &= rises;
    row = line;
    cells = next;
    taker.accept(row, cells);
    interruption = "";
    interruptions = 0;
    doubt = "";
  }

  ResponseRule.Match last() {
    if (!doubt.isEmpty()) {
      throw new BadInputException(doubt);
    }
    String cell = cells.get(header.column());
    if (AMBIGUOUS.matcher(cell).matches()
        && header.rows() != Splitting.SEMICOLONS
        && cells.stream()
            .noneMatch(
                other ->
                    other.matches("[-+]?\\d++,\\d++([eE].*)?")
                        && !AMBIGUOUS.matcher(other).matches())) {
      throw new BadInputException(
          "'"
              + cell
              + "' may have a decimal comma or a thousands mark; read it with a regular"
              + " expression");
    }
    // A prefix is taken only where the user has asked for it, since 3m may be three metres.
    double value = cell.matches(".*\\p{L}") ? Double.NaN : Tokens.whole(cell);
    return new ResponseRule.Match(value, -1, OutputText.lineAt(row, 0), "");
  }
}
