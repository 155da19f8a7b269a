package org.dgpnodes.options;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.dgpnodes.core.BadInputException;

/**
 * One setting, declared once. The dialog, the saved settings, the flow variable, the node's
 * description and the flag all follow from it. Its value is held as text.
 *
 * @param legacyText its value in a node that was saved before it existed, which keeps its old
 *     behaviour
 * @param parser throws a {@link BadInputException} that says what the value must be
 */
public record Option<T>(
    String key,
    String label,
    String help,
    Editor editor,
    String defaultText,
    String legacyText,
    boolean advanced,
    Function<String, T> parser) {
  public Option(
      String key,
      String label,
      String help,
      Editor editor,
      String defaultText,
      boolean advanced,
      Function<String, T> parser) {
    this(key, label, help, editor, defaultText, defaultText, advanced, parser);
  }

  /** The same option, with another value for nodes that were saved before it existed. */
  public Option<T> formerly(String text) {
    return new Option<>(key, label, help, editor, defaultText, text, advanced, parser);
  }

  public Option<T> forExperts() {
    return new Option<>(key, label, help, editor, defaultText, legacyText, true, parser);
  }

  /** Fails with the parser's own reason, which names no setting, unless the text is valid. */
  public void check(String text) {
    Objects.requireNonNull(parser.apply(text.strip()));
  }

  T parse(String text) {
    try {
      return parser.apply(text.strip());
    } catch (BadInputException e) {
      throw new BadInputException(complaint(text.strip(), String.valueOf(e.getMessage())), e);
    }
  }

  /** The text of a grid is long, so there the reason comes first and only one row is shown. */
  private String complaint(String text, String reason) {
    if (editor.kind() != Editor.Kind.GRID) {
      return "The setting '" + key + "' cannot be '" + text + "'. " + reason;
    }
    List<String> rows = text.lines().toList();
    RowFault fault =
        RowFault.find(rows, this::check).orElse(new RowFault(RowFault.WHOLE, "", reason));
    return fault.in(key)
        + (fault.row() == RowFault.WHOLE ? "." : ", in '" + rows.get(fault.row()) + "'.");
  }
}
