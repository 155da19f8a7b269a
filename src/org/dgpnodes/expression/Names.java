package org.dgpnodes.expression;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dgpnodes.core.Numbers;

/** Matches what the user typed with the known names and levels. */
public final class Names {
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
  static int find(List<String> names, String typed) {
    int exact = names.indexOf(typed);
    if (exact >= 0) {
      return exact;
    }
    String wanted = composed(typed);
    int[] loose =
        IntStream.range(0, names.size())
            .filter(i -> composed(names.get(i)).equalsIgnoreCase(wanted))
            .toArray();
    return loose.length == 1 ? loose[0] : -1;
  }

  private static String composed(String name) {
    return Normalizer.normalize(name.strip(), Normalizer.Form.NFC);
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

  /** The name with the least edit distance from what was typed. */
  static Optional<String> nearest(List<String> names, String typed) {
    String wanted = typed.toLowerCase(Locale.ROOT);
    return names.stream()
        .min(Comparator.comparingInt(name -> distance(name.toLowerCase(Locale.ROOT), wanted)));
  }

  /** Levenshtein's distance. */
  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, 1 + Math.min(row[j], row[j + 1]));
      }
    }
    return row[b.length()];
  }
}
