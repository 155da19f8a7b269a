package org.dgpnodes.simulate.read;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells the words that make a label another one, as "eroded" does to "energy", from those that
 * merely stand near it.
 */
final class Qualifiers {
  private static final Pattern WORDS_BEFORE =
      Pattern.compile("(?<!\\S)(?:[\\p{L}/][-\\p{L}\\w/.]*+ )*+(?:\\p{L}[\\p{L}\\w]*+[-./])*+$");

  /** A log's level, a value that is no number, or a word for the outcome. */
  private static final Pattern NEUTRAL =
      Pattern.compile(
          "ERROR|FATAL|CRITICAL|TRACE|(?i:info|warn(?:ing)?|debug|note|nan|inf|the|final|last|converged|current|new|updated|computed|calculated|result(?:ing)?|finished|done)");

  /** After one of these, a label begins afresh. */
  private static final Pattern UP_TO_A_JOINT =
      Pattern.compile("(?i)^.*\\b(?:with|and|gives|yields|then|is) ");

  private static final Pattern UNIT =
      Pattern.compile("^(?:\\p{L}{1,2}|sec|min|deg|rad|rpm|[kMG](?:Pa|Hz)|\\S+/\\S+) ");

  /** The number after one of these words says when, and the last time counts. */
  private static final Pattern MOMENT =
      Pattern.compile("(?i)\\b(t|time|step|increment|iter(?:ation)?)[\\h=]++[-+\\d.eE]++");

  private Qualifiers() {}

  /** Those at the end of the text that leads up to a label, each with its space. */
  static String before(String lead) {
    Matcher words = WORDS_BEFORE.matcher(lead);
    if (lead.endsWith("</") || !words.find()) {
      return lead.endsWith("</") ? "/" : "";
    }
    boolean afterANumber = lead.substring(0, words.start()).matches(".*\\d\\.? ");
    String own =
        UP_TO_A_JOINT
            .matcher(afterANumber ? UNIT.matcher(words.group()).replaceFirst("") : words.group())
            .replaceFirst("");
    return isNeutral(own) ? "" : own;
  }

  /** Those between a label and its value. */
  static String after(String words) {
    String own = MOMENT.matcher(words).replaceAll("$1").replaceAll("[\\h.]++", " ").strip();
    return isNeutral(own) || own.matches("(?i)is|was|are|of|equals") ? "" : own;
  }

  static boolean isNeutral(String words) {
    return Arrays.stream(words.split("[\\h()\\[\\]]+", -1))
        .allMatch(word -> word.isEmpty() || NEUTRAL.matcher(word).matches());
  }
}
