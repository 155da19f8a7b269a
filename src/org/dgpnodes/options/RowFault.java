package org.dgpnodes.options;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.dgpnodes.core.BadCellException;
import org.dgpnodes.core.BadInputException;

/**
 * What is wrong with a setting that has rows.
 *
 * @param row counted from 0, or {@link #WHOLE} if no one row is to blame
 * @param column empty if no one cell is to blame
 */
public record RowFault(int row, String column, String reason) {
  public static final int WHOLE = -1;

  /**
   * The fault for which a reader refuses some rows, if it does. That is the first row which it also
   * refuses alone for the same reason, since a sound row may need another. A blank row is not read,
   * but it counts.
   *
   * @param reader takes one row on each line
   */
  public static Optional<RowFault> find(List<String> rows, Consumer<String> reader) {
    Optional<RowFault> whole =
        read(
            WHOLE,
            rows.stream().filter(row -> !row.isBlank()).collect(Collectors.joining("\n")),
            reader);
    for (int row = 0; whole.isPresent() && row < rows.size(); row++) {
      Optional<RowFault> own =
          rows.get(row).isBlank() ? Optional.empty() : read(row, rows.get(row), reader);
      if (own.map(RowFault::reason).equals(whole.map(RowFault::reason))) {
        return own;
      }
    }
    return whole;
  }

  /** The reason, and then its place in the setting that has this key. It has no full stop. */
  public String in(String key) {
    String cell = column.isEmpty() ? "" : ", column '" + column + "'";
    return reason
        + " See "
        + (row == WHOLE ? "" : "row " + (row + 1) + cell + " of ")
        + "the setting '"
        + key
        + "'";
  }

  private static Optional<RowFault> read(int row, String text, Consumer<String> reader) {
    try {
      reader.accept(text);
      return Optional.empty();
    } catch (BadCellException e) {
      return Optional.of(new RowFault(row, e.column(), e.reason()));
    } catch (BadInputException e) {
      return Optional.of(new RowFault(row, "", String.valueOf(e.getMessage())));
    }
  }
}
