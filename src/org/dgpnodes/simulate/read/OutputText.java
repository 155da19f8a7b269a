package org.dgpnodes.simulate.read;

import java.util.regex.Pattern;

/** A program's output as a person sees it on a terminal. */
public final class OutputText {
  private static final Pattern TERMINAL_CODE =
      Pattern.compile("\\e(?:\\[[0-?]*+[ -/]*+[@-~]|][^\\a\\e\\n]*+(?:\\a|\\e\\\\)|[()][0-~])");
  private static final Pattern MINUS =
      Pattern.compile("[\u2212\uFE63\uFF0D]|[\u2010-\u2013](?=\\.?\\d)");

  /** How solvers say that there is no value. */
  private static final Pattern FAILURE =
      Pattern.compile(
          "(?i)diverg|blew|crash|fail|undefined|undetermined|unavailable|unknown|invalid|overflow|singular|abort|unstable|unconverged|\\b(?:not|no|none|null|n/a|error)\\b");

  /** A line is followed for this many characters each way. */
  private static final int REACH = 160;

  private OutputText() {}

  /** The text without its colours, and with every minus sign as a hyphen. */
  public static String plain(String output) {
    return output.chars().allMatch(c -> c < 0x2010 && c != 0x1b)
        ? output
        : MINUS.matcher(TERMINAL_CODE.matcher(output).replaceAll("")).replaceAll("-");
  }

  /** The line round a position, cut short if it is very long. */
  public static String lineAt(String text, int position) {
    return text.substring(lineStart(text, position), lineEnd(text, position))
        .strip()
        .replaceAll("[\\h\\p{Cntrl}]++", " ");
  }

  static int lineStart(String text, int position) {
    int start = position;
    while (start > Math.max(0, position - REACH) && text.charAt(start - 1) != '\n') {
      start--;
    }
    return start;
  }

  static int lineEnd(String text, int position) {
    int end = position;
    while (end < Math.min(text.length(), position + REACH) && text.charAt(end) != '\n') {
      end++;
    }
    return end;
  }

  static boolean tellsOfFailure(String words) {
    return FAILURE.matcher(words).find();
  }
}
