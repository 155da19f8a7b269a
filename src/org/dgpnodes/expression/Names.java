package org.dgpnodes.expression;

import java.util.List;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Spellings;

/** Matches what the user typed with the known names and levels. */
public final class Names {
  /** A message lists at most this many characters of names. */
  private static final int LISTED = 400;

  private Names() {}

  /**
   * The index of the level that a text names, or -1. Case is ignored where that leaves one level.
   * Numbers match by value, and 0 and 1 stand for false and true.
   */
  public static int level(List<String> levels, String typed) {
    int found = find(levels, typed);
    double number = found < 0 ? Numbers.parse(typed) : Double.NaN;
    for (int level = 0; found < 0 && level < levels.size(); level++) {
      String text = levels.get(level);
      if (number == Numbers.parse(text)
          || (number == 0 && text.equalsIgnoreCase("false"))
          || (number == 1 && text.equalsIgnoreCase("true"))) {
        found = level;
      }
    }
    return found;
  }

  /** The index of a name, or -1. Case and outer spaces are ignored where that leaves one name. */
  public static int find(List<String> names, String typed) {
    return Spellings.find(names, typed);
  }

  /** The length of the longest name that stands whole at a place in a text, or 0. */
  static int longest(List<String> names, String text, int at, boolean ignoreCase) {
    int longest = 0;
    for (String name : names) {
      int end = at + name.length();
      if (name.length() > longest
          && text.regionMatches(ignoreCase, at, name, 0, name.length())
          && (end == text.length() || !isWordPart(text.charAt(end)))) {
        longest = name.length();
      }
    }
    return longest;
  }

  static boolean isWordPart(char c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }

  /** What follows the news that a word is not known: the nearest name, and all of them. */
  static String hint(List<String> names, String word) {
    String all = String.join(", ", names);
    String listed = all.length() <= LISTED ? all : all.substring(0, LISTED) + "...";
    return Spellings.nearest(names, word)
        .map(nearest -> ". The nearest name is '" + nearest + "', of " + listed)
        .orElse("");
  }
}
