package org.dgpnodes.simulate.read;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;

/**
 * One place where a label stands in an output, and what follows it.
 *
 * @param before the words that come just before the label and belong to it, as "eroded" may to
 *     "energy"
 * @param bracket any that follows it, which may hold a unit, or make it another label as in Cl(r)
 * @param after likewise, those between it and its value
 * @param value where its value starts, or -1 if it has none
 */
record Mention(int position, String before, String bracket, String after, Form form, int value) {
  /** How a label is joined to its value. */
  enum Form {
    /** By "=" or ":". */
    ASSIGNED,
    /** By spaces or dots alone. */
    BESIDE,
    /** The label is alone in its line. */
    ABOVE
  }

  /** A bracket that holds a unit or an index, and not the value itself. */
  private static final String BRACKET =
      "\\[(?![-+]?\\.?\\d[-+\\d.eE,\\h]*+](?!\\h*+[=:]))[^]\\n"
          + "]*+]|\\((?![-+]?\\.?\\d[-+\\d.eE,\\h]*+\\)(?!\\h*+[=:]))[^)\\n"
          + "]*+\\)";

  private static final Pattern BRACKETS = Pattern.compile(BRACKET);

  /** Brackets, and the marks that lead the eye to a value. */
  private static final Pattern FILLER =
      Pattern.compile(
          "(?:[\\h\"'|,;>_)\\]]|\\.(?!\\d)|\\.(?<=\\.\\.)|-{2,}+|->|" + BRACKET + ")*+");

  private static final Pattern CLOSING_STARS = Pattern.compile("\\h?\\*++");

  /** The number after one of these words says when or where, and is not the value. */
  private static final Pattern PLACE =
      Pattern.compile(
          "(?i).*\\b(?:time|step|increment|iter(?:ation)?|node|element|mode|set|part|case|point)\\h*+");

  /** In "stress at t = 0.5 s: 250", the first sign is not the label's. */
  private static final Pattern CONDITION =
      Pattern.compile("(?:at|for|@)\\h*+\\w++\\h*+=[^=:]++(?=[=:])");

  private static final Pattern NO_VALUE =
      Pattern.compile(
          "(?i)diverg|\\bfail(?:ed|s)\\b|undefined|unavailable|unknown|invalid|abort|\\bnot\\b");

  /** LTspice puts the formula of a measurement between its name and its value. */
  private static final Pattern ASSIGNMENT =
      Pattern.compile(":\\h*+[^\\s=\\d][^\\s=]*+=|[=:]++(?:>(?=\\h))?");

  /**
   * What may stand between "=" and a number: brackets, a currency, a spaced sign, or a wrapper such
   * as array(.
   */
  private static final Pattern OPENING =
      Pattern.compile(
          "(?:[\\h\"'(\\[{~\u2248\\p{Sc}<>\u2264\u2265]|\\.{2,}+|[-+](?=[\\h\\p{Sc}])|\\p{L}[\\w.]*+\\(|[\\[(]\\p{L}[^])\\n"
              + "]*+[])])*+");

  private static final Pattern LINES_BETWEEN = Pattern.compile("(?:[-=_\\h]*+\\n){1,4}+\\h*+");
  private static final Pattern ONLY_NUMBERS =
      Pattern.compile("[^\\p{L}]*+(?:[eEdD][^\\p{L}]++)*+\\S{0,6}\\h*+");

  /** The mention of the label that lies between two positions. */
  static Mention of(String text, int start, int end) {
    String lead = text.substring(OutputText.lineStart(text, start), start);
    String before = Qualifiers.before(lead);
    int lineEnd = OutputText.lineEnd(text, end);
    if ("=:".indexOf(text.charAt(end - 1)) >= 0) {
      return new Mention(start, before, "", "", Form.ASSIGNED, assigned(text, end - 1, lineEnd));
    }
    int next =
        skip(
            FILLER,
            text,
            lead.stripTrailing().endsWith("*") ? skip(CLOSING_STARS, text, end, lineEnd) : end,
            lineEnd);
    String brackets =
        BRACKETS
            .matcher(text)
            .region(end, next)
            .useTransparentBounds(true)
            .results()
            .map(MatchResult::group)
            .filter(each -> !Qualifiers.isNeutral(each))
            .collect(Collectors.joining());
    if (next == lineEnd) {
      boolean alone = lead.chars().noneMatch(Character::isLetterOrDigit);
      return new Mention(
          start,
          before,
          brackets,
          "",
          alone ? Form.ABOVE : Form.BESIDE,
          alone ? below(text, lineEnd) : -1);
    }
    int past = skip(CONDITION, text, next, lineEnd);
    int value = firstValue(text, past, lineEnd);
    int sign =
        IntStream.range(past, lineEnd)
            .filter(i -> "=:".indexOf(text.charAt(i)) >= 0)
            .findFirst()
            .orElse(lineEnd);
    if (sign < value || (sign < lineEnd && isIndexed(text.substring(next, lineEnd)))) {
      return new Mention(
          start,
          before,
          brackets,
          Qualifiers.after(text.substring(next, sign)),
          Form.ASSIGNED,
          assigned(text, sign, lineEnd));
    }
    String words = text.substring(next, value);
    return new Mention(
        start,
        before,
        brackets,
        OPENING.matcher(words).matches() ? "" : Qualifiers.after(words),
        Form.BESIDE,
        beside(text, words, value, lineEnd));
  }

  /** In "Frequency 2 = 7", the 2 belongs to the label. */
  private static boolean isIndexed(String rest) {
    return rest.matches("(?:\\p{L}[^,;=:]*\\h)?\\d++\\h*+(?:=|:\\h*+[-+]?\\.?\\d).*");
  }

  private static int firstValue(String text, int from, int lineEnd) {
    return Tokens.VALUE
        .matcher(text)
        .region(from, lineEnd)
        .useTransparentBounds(true)
        .results()
        .mapToInt(MatchResult::start)
        .filter(
            place ->
                !PLACE.matcher(text.substring(from, place)).matches()
                    || isAllThereIs(text, from, place, lineEnd))
        .findFirst()
        .orElse(lineEnd);
  }

  /** In "wall time 3.5", the word is a part of the name, and the number is its value. */
  private static boolean isAllThereIs(String text, int from, int place, int lineEnd) {
    return text.substring(from, place).strip().matches("\\p{L}++")
        && text.substring(place, lineEnd).matches("\\S++(?:\\h++\\p{L}++)?\\h*+");
  }

  private static int beside(String text, String words, int value, int lineEnd) {
    if (words.strip().equals("-")) {
      throw new BadInputException(
          "the dash in the line '"
              + OutputText.lineAt(text, value)
              + "' may be a minus sign or not; read it with a regular expression");
    }
    if (NO_VALUE.matcher(words).find()) {
      return -1;
    }
    // CalculiX names a set and a time, and prints the value two lines further down.
    return value < lineEnd
        ? value
        : words.matches(".*\\btime\\h++[-+\\d.eE]++\\h*+") ? below(text, lineEnd) : -1;
  }

  /** After "=", the value must come first. In "y = undefined at step 12" there is none. */
  private static int assigned(String text, int sign, int lineEnd) {
    int next = skip(OPENING, text, skip(ASSIGNMENT, text, sign, lineEnd), lineEnd);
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
        && bracket.equals(earlier.bracket)
        && ((after.equals(earlier.after) && (form == Form.ASSIGNED || form == earlier.form))
            || (form != Form.ASSIGNED && OutputText.tellsOfFailure(after))
            || (form == Form.BESIDE
                && earlier.form == Form.BESIDE
                && earlier.after.isEmpty()
                && !after.contains(" ")));
  }
}
