package org.dgpnodes.core;

/** Bad input in one cell. It keeps its parts, for a dialog that has its own names for the cell. */
public final class BadCellException extends BadInputException {
  private static final long serialVersionUID = 1L;

  private final String column;
  private final String reason;

  /**
   * Names a cell, and says what is wrong with it.
   *
   * @param row the table and the row in words, such as "runs.csv, line 7"
   * @param reason a clause with no full stop
   */
  public BadCellException(String row, String column, String reason) {
    super("In " + row + ", column '" + column + "': " + reason + ".");
    this.column = column;
    this.reason = reason;
  }

  public String column() {
    return column;
  }

  /** The reason alone, as a sentence. */
  public String reason() {
    return Character.toUpperCase(reason.charAt(0)) + reason.substring(1) + ".";
  }
}
