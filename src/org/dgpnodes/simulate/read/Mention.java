package org.dgpnodes.simulate.read;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;

/**
 * One place where a label stands in an output, and what follows it.
 *
 * @param before the words that come just before the label and belong to it, as "eroded" may to
 *     "energy"
 * @param after likewise, those between it and its value
 * @param value where its value starts, or -1 if it has none
 */
record Mention(int position, String before, String after, Form form, int value) {
  /** How a label is joined to its value. */
  enum Form {
    /** By "=" or ":". */
    ASSIGNED,
    /** By spaces or dots alone. */
    BESIDE,
    /** The label is alone in its line. */
    ABOVE
  }

  private static final Pattern WORDS_BEFORE =
      Pattern.compile("(?<!\\S)(?:[\\p{L}/][-\\p{L}\\w/.]*+ )*+(?:\\p{L}[\\p{L}\\w]*+[-./])*+$");

  /** A unit in brackets, and the marks that lead the eye to a value. */
  private static final Pattern FILLER =
      Pattern.compile(
          "(?:[\\h\"'|,;>_)\\]]|\\.(?!\\d)|\\.(?<=\\.\\.)|-{2,}+|->|\\[(?![-+]?\\.?\\d[-+\\d.eE,\\h]*+])[^]\\n"
              + "]*+]|\\((?![-+]?\\.?\\d[-+\\d.eE,\\h]*+\\))[^)\\n"
              + "]*+\\))*+");

  /** LTspice puts the formula of a measurement between its name and its value. */
  private static final Pattern ASSIGNMENT =
      Pattern.compile(":\\h*+[^\\s=\\d][^\\s=]*+=|[=:]++(?:>(?=\\h))?");

  /**
   * What may stand between "=" and a number: brackets, a currency, a spaced sign, or a wrapper such
   * as array(.
   */
  private static final Pattern OPENING =
      Pattern.compile(
          "(?:[\\h\"'(\\[{~\u2248\\p{Sc}<>\u2264\u2265]|\\.{2,}+|[-+](?=\\h)|\\p{L}[\\w.]*+\\(|[\\[(]\\p{L}[^])\\n"
              + "]*+[])])*+");

  private static final Pattern LINKING_WORD = Pattern.compile("(?i)(?:is|was|are|of|equals)?");
  private static final Pattern LINES_BETWEEN = Pattern.compile("(?:[-=_\\h]*+\\n){1,4}+\\h*+");
  private static final Pattern ONLY_NUMBERS =
      Pattern.compile("[^\\p{L}]*+(?:[eEdD][^\\p{L}]++)*+\\S{0,6}\\h*+");

  /** The mention of the label that lies between two positions. */
  static Mention of(String text, int start, int end) {
    String lead = text.substring(OutputText.lineStart(text, start), start);
    Matcher words = WORDS_BEFORE.matcher(lead);
    String before = lead.endsWith("</") ? "/" : words.find() ? words.group() : "";
    int lineEnd = OutputText.lineEnd(text, end);
    if ("=:".indexOf(text.charAt(end - 1)) >= 0) {
      int sign = skip(ASSIGNMENT, text, end - 1, lineEnd);
      return new Mention(start, before, "", Form.ASSIGNED, assigned(text, sign, lineEnd));
    }
    int next = skip(FILLER, text, end, lineEnd);
    if (next == lineEnd) {
      boolean alone = lead.chars().noneMatch(Character::isLetterOrDigit);
      return new Mention(
          start, before, "", alone ? Form.ABOVE : Form.BESIDE, alone ? below(text, lineEnd) : -1);
    }
    Matcher number = Tokens.VALUE.matcher(text).region(next, lineEnd).useTransparentBounds(true);
    int value = number.find() ? number.start() : lineEnd;
    int sign =
        IntStream.range(next, lineEnd)
            .filter(i -> "=:".indexOf(text.charAt(i)) >= 0)
            .findFirst()
            .orElse(lineEnd);
    // In "mass of part 2 = 7", the 2 belongs to the label.
    boolean assigns =
        sign < lineEnd
            && (sign < value || text.substring(next, sign).matches("\\p{L}[^,;]*\\h\\d++\\h*+"));
    String after = text.substring(next, assigns ? sign : value).replaceAll("[\\h.]++", " ").strip();
    if (after.equals("-") && !assigns) {
      throw new BadInputException(
          "the dash in the line '"
              + OutputText.lineAt(text, start)
              + "' may be a minus sign or not; read it with a regular expression");
    }
    String rest =
        LINKING_WORD.matcher(after).matches() || OPENING.matcher(after).matches() ? "" : after;
    return assigns
        ? new Mention(
            start,
            before,
            rest,
            Form.ASSIGNED,
            assigned(text, skip(ASSIGNMENT, text, sign, lineEnd), lineEnd))
        : new Mention(
            start,
            before,
            rest,
            Form.BESIDE,
            value < lineEnd && !OutputText.tellsOfFailure(after) ? value : -1);
  }

  /** After "=", the value must come first. In "y = undefined at step 12" there is none. */
  private static int assigned(String text, int from, int lineEnd) {
    int next = skip(OPENING, text, from, lineEnd);
    return next == lineEnd ? below(text, lineEnd) : isValue(text, next) ? next : -1;
  }

  private static int below(String text, int lineEnd) {
    int next = skip(LINES_BETWEEN, text, lineEnd, text.length());
    return next > lineEnd
            && isValue(text, next)
            && ONLY_NUMBERS.matcher(text).region(next, OutputText.lineEnd(text, next)).matches()
        ? next
        : -1;
  }

  private static boolean isValue(String text, int position) {
    return Tokens.VALUE.matcher(text).region(position, text.length()).lookingAt();
  }

  private static int skip(Pattern pattern, String text, int from, int to) {
    Matcher matcher = pattern.matcher(text).region(from, to).useTransparentBounds(true);
    return matcher.lookingAt() ? matcher.end() : from;
  }

  /** Whether it says that the quantity has no value, and is not a mere heading or remark. */
  boolean denies(Mention earlier) {
    return value < 0
        && before.equals(earlier.before)
        && ((after.equals(earlier.after) && (form == Form.ASSIGNED || form == earlier.form))
            || OutputText.tellsOfFailure(form == Form.ASSIGNED ? "" : after)
            || (form == Form.BESIDE
                && earlier.form == Form.BESIDE
                && earlier.after.isEmpty()
                && !after.contains(" ")));
  }
}
