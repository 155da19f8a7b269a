package org.dgpnodes.table;

import java.util.Arrays;
import java.util.List;
import org.dgpnodes.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Where the table lies in a file: under any titles and comments, and over any row of units.
 *
 * @param firstRow the index, among the lines that are not blank, of the first line of data
 * @param evidence how many numbers the first lines yield when read this way
 * @param tidy whether every line under the header has several cells, and no more than it has
 * @param commented whether the header is written as a comment
 * @param rival a line beside the header that could as well be the header
 */
record Layout(
    Separator separator,
    Line header,
    int firstRow,
    int evidence,
    boolean tidy,
    boolean commented,
    @Nullable Line rival) {
  private static final int SAMPLE = 500;

  /** Tries each separator, and takes the one that finds the most numbers under a header. */
  static Layout detect(String text, List<Separator> separators, String source) {
    Layout best = null;
    BadInputException failure = null;
    for (Separator separator : separators) {
      try {
        Layout layout = new HeaderSearch(separator, separator.split(text, SAMPLE, source)).layout();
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
    if (best == null || best.isUnsplit()) {
      throw noHeader(text, source);
    }
    return best;
  }

  /** {@code other} has a separator that comes earlier in the order of preference. */
  private boolean beats(Layout other) {
    boolean lower = header.number() > other.header.number();
    if (separator.occursInText() && !other.separator.isBlank() && other.tidy && lower) {
      // What this layout takes for its header is a row of the other, such as a list of levels.
      return false;
    }
    if (separator.isBlank()
        && !other.separator.isBlank()
        && other.separator != Separator.TAB
        && other.tidy
        && other.evidence > 0) {
      // Every row has the other's marks, so the spaces lie inside its cells.
      return false;
    }
    if (evidence != other.evidence) {
      return evidence > other.evidence;
    }
    if (evidence == 0) {
      return !separator.isBlank() && header.extent() > other.header.extent();
    }
    // The same numbers either way, so wide gaps win if they find names that hold spaces.
    return other.separator == Separator.SPACES && (lower || (!other.tidy && tidy));
  }

  /** Whether the supposed header is a whole line that no separator has split. */
  private boolean isUnsplit() {
    return evidence == 0
        && header.extent() == 1
        && (header.cell(0).matches("(?s).*[,;].*") || mostlyNumbers(header.cell(0)));
  }

  private static boolean mostlyNumbers(String line) {
    String[] words = line.strip().split("[\\s,;|\"]+");
    return 2 * Arrays.stream(words).filter(NumberStyle::couldBeNumber).count() > words.length;
  }

  private static BadInputException noHeader(String text, String source) {
    String first = text.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
    return new BadInputException(
        "Found no header in "
            + source
            + (mostlyNumbers(first)
                ? ": its first line holds numbers. Add a line above it with a name for each column."
                : ": the numbers need a line above them with a name for each column, split by the"
                    + " same separator. Numbers with decimal commas need quotation marks, or"
                    + " semicolons between them."));
  }
}
