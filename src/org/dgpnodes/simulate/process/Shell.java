package org.dgpnodes.simulate.process;

import java.util.List;
import java.util.regex.Pattern;

/**
 * What we need to know of the POSIX shell, for users whose command or template is a shell script.
 * There a space in a level would end a word, and after an assignment the next word is a command.
 */
public final class Shell {
  private static final String NAME = "(?:ba|da|k|z|c|tc|a)?sh(?:\\.exe)?";
  private static final Pattern PROGRAM = Pattern.compile("(?:.*[/\\\\])?" + NAME);
  private static final Pattern FIRST_LINE = Pattern.compile("#![^\\n]*[/ ]" + NAME + "\\b");
  private static final Pattern COMMAND_START = Pattern.compile("(?:\\A|[;&|`\\n]|\\$\\()\\s*\\z");
  private static final Pattern ASSIGNMENT = Pattern.compile("(?<![-\\w])\\w++=\\S*+\\z");

  private Shell() {}

  /** Whether a word of a command is the script of {@code sh -c}. */
  static boolean isScript(List<String> words, int index) {
    return index > 1
        && words.get(index - 1).matches("-[a-z]*c[a-z]*")
        && words.subList(0, index).stream().anyMatch(word -> PROGRAM.matcher(word).matches());
  }

  static boolean isScript(Template template) {
    return template.name().matches(".*\\." + NAME)
        || FIRST_LINE.matcher(template.text()).lookingAt();
  }

  /** Whether a script that begins with this text is now inside quotation marks. */
  static boolean inQuotes(String before) {
    char quote = 0;
    boolean escaped = false;
    for (int i = 0; i < before.length(); i++) {
      char c = before.charAt(i);
      if (!escaped && (quote == 0 ? c == '"' || c == '\'' : c == quote)) {
        quote = quote == 0 ? c : 0;
      }
      escaped = !escaped && c == '\\' && quote != '\'';
    }
    return quote != 0;
  }

  /** Whether the next word would be taken for the name of a program. */
  static boolean startsCommand(String before) {
    return !inQuotes(before) && COMMAND_START.matcher(before).find();
  }

  /** Whether the text ends in the unquoted value of a variable. */
  static boolean assigns(String before) {
    return !inQuotes(before) && ASSIGNMENT.matcher(before).find();
  }

  /** The text as one word, in which the shell interprets nothing. */
  public static String quote(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
