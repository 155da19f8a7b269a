package org.dgpnodes.core;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Puts lists into sentences. */
public final class Words {
  private Words() {}

  /** A list in words, such as "a, b and c". */
  public static String and(Stream<String> items) {
    List<String> all = items.toList();
    return all.size() < 2
        ? String.join("", all)
        : String.join(", ", all.subList(0, all.size() - 1)) + " and " + all.get(all.size() - 1);
  }

  /** With its first letter as a capital. */
  public static String capitalised(String text) {
    return text.isEmpty()
        ? text
        : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }
}
