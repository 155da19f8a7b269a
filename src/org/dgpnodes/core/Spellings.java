package org.dgpnodes.core;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Says when two spellings are one name. Unicode can write an accented letter as one character or as
 * two, which look the same, so names are compared in the composed form (NFC).
 */
public final class Spellings {
  private Spellings() {}

  public static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /**
   * The texts, composed wherever one of them comes in two forms. The others stay as they are, since
   * a solver or a file system may know only the form that the user gave.
   */
  public static List<String> unified(List<String> texts) {
    if (texts.stream().allMatch(text -> Normalizer.isNormalized(text, Normalizer.Form.NFC))) {
      return List.copyOf(texts);
    }
    Map<String, String> forms = new HashMap<>();
    for (String text : texts) {
      forms.merge(composed(text), text, (one, other) -> one.equals(other) ? one : composed(one));
    }
    return texts.stream().map(text -> forms.getOrDefault(composed(text), text)).toList();
  }

  /** The index of a name, or -1. Outer spaces, then case, are ignored where that leaves one. */
  public static int find(List<String> names, String typed) {
    int exact = names.indexOf(typed);
    if (exact >= 0) {
      return exact;
    }
    String wanted = composed(typed.strip());
    int same = only(names, wanted::equals);
    return same >= 0 ? same : only(names, wanted::equalsIgnoreCase);
  }

  private static int only(List<String> names, Predicate<String> wanted) {
    int[] found =
        IntStream.range(0, names.size())
            .filter(i -> wanted.test(composed(names.get(i).strip())))
            .toArray();
    return found.length == 1 ? found[0] : -1;
  }

  /** The name with the least edit distance from what was typed. */
  public static Optional<String> nearest(List<String> names, String typed) {
    String wanted = typed.toLowerCase(Locale.ROOT);
    return names.stream()
        .min(Comparator.comparingInt(name -> distance(name.toLowerCase(Locale.ROOT), wanted)));
  }

  /** Levenshtein's distance. */
  public static int distance(String a, String b) {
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
