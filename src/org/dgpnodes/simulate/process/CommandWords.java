package org.dgpnodes.simulate.process;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.dgpnodes.core.BadInputException;

/** Splits a command into a program and its arguments, with no shell. */
public final class CommandWords {
  private CommandWords() {}

  /**
   * Words end at spaces, except within quotation marks or a placeholder's braces. A backslash is an
   * ordinary character, so Windows paths need no escaping.
   */
  public static List<String> split(String command, List<String> inputs) {
    List<String> words = new ArrayList<>();
    StringBuilder word = null;
    char quote = 0;
    int next = 0;
    while (next < command.length()) {
      char c = command.charAt(next);
      int end = c == '{' ? placeholderEnd(command, next, inputs) : next + 1;
      if (quote == 0 && Character.isWhitespace(c)) {
        if (word != null) {
          words.add(word.toString());
        }
        word = null;
      } else {
        word = word == null ? new StringBuilder() : word;
        if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
          quote = quote == 0 ? c : 0;
        } else {
          word.append(command, next, end);
        }
      }
      next = end;
    }
    if (quote != 0) {
      throw new BadInputException("The command has a " + quote + " that is never closed.");
    }
    if (word != null) {
      words.add(word.toString());
    }
    return words;
  }

  /** The words as a person would type them. For showing only: nothing runs this text. */
  public static String show(List<String> words) {
    return words.stream()
        .map(
            word ->
                word.matches("[^\\s'\"]+")
                    ? word
                    : word.contains("\"") ? "'" + word + "'" : '"' + word + '"')
        .collect(Collectors.joining(" "));
  }

  private static int placeholderEnd(String command, int start, List<String> inputs) {
    for (String input : inputs) {
      int close = command.indexOf('}', start + 1 + input.length());
      if (command.startsWith("{" + input + "}", start)
          || (close > 0 && command.startsWith("{" + input + ":", start))) {
        return close + 1;
      }
    }
    return start + 1;
  }
}
