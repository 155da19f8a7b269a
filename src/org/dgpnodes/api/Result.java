package org.dgpnodes.api;

import java.util.List;
import java.util.function.Consumer;

/**
 * What a call gave, with all that the command line would have told its user.
 *
 * @param warnings what may need action, such as an unfit model or points outside the bounds
 * @param notes the result in words, and what was decided on the way
 */
public record Result<T>(T value, List<String> warnings, List<String> notes) {
  public Result {
    warnings = List.copyOf(warnings);
    notes = List.copyOf(notes);
  }

  /** The value, once each warning has gone to a logger or the like. */
  public T value(Consumer<String> onWarning) {
    warnings.forEach(onWarning);
    return value;
  }
}
