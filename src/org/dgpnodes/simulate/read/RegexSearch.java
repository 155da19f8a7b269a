package org.dgpnodes.simulate.read;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.dgpnodes.core.BadInputException;

/** Finds the last match of a user's regular expression, within a bounded effort. */
record RegexSearch(String expression) {
  /** Even "(.*)=" on long lines reads each character only some hundred times. */
  private static final int STEPS_PER_CHARACTER = 200;

  private static final long LEAST_STEPS = 100_000_000;

  private static final Pattern EXPONENT = Pattern.compile("[eED][-+]\\d|[eE]\\d");

  Pattern compile() {
    try {
      return Pattern.compile(expression, Pattern.MULTILINE);
    } catch (PatternSyntaxException e) {
      throw new BadInputException(
          "'" + expression + "' is not a regular expression: " + e.getDescription() + ".", e);
    }
  }

  /** Nothing, if it never matches. */
  Optional<ResponseRule.Match> in(String text) {
    Matcher matcher = compile().matcher(new Metered(text));
    int group = Math.min(1, matcher.groupCount());
    int start = -1;
    String found = "";
    String label = "";
    try {
      while (matcher.find()) {
        start = Math.max(matcher.start(), matcher.start(group));
        found = Objects.toString(matcher.group(group), "");
        label = text.substring(matcher.start(), start);
      }
    } catch (StackOverflowError e) {
      throw unusable(
          "repeats a group too often for an output of this length. For any text across lines, write"
              + " (?s).*? and not (?:.|\\n"
              + ")*");
    }
    if (start < 0) {
      return Optional.empty();
    }
    checkNoLater(text, start, label);
    return Optional.of(match(text, start, found));
  }

  /**
   * A group of digits passes over a last value that is negative or no number, and would give the
   * one before.
   */
  private void checkNoLater(String text, int start, String label) {
    int later =
        expression.endsWith(")") && label.matches("(?s).*\\p{L}.*") ? text.lastIndexOf(label) : -1;
    if (later > start) {
      String rest =
          text.substring(later + label.length(), OutputText.lineEnd(text, later + label.length()));
      if (rest.matches("(?i)\\h*+(?:-|\\*\\*|nan|inf).*") || OutputText.tellsOfFailure(rest)) {
        throw new BadInputException(
            "the expression does not match the last value, in the line '"
                + OutputText.lineAt(text, later)
                + "'");
      }
    }
  }

  private ResponseRule.Match match(String text, int start, String found) {
    String line = OutputText.lineAt(text, start);
    int end = start + found.length();
    // A group such as [\d.]+ drops an exponent just in those runs that print one.
    boolean cut = EXPONENT.matcher(text).region(end, text.length()).lookingAt();
    if (cut && Tokens.VALUE.matcher(found).matches()) {
      throw new BadInputException(
          "the group '"
              + found
              + "' is only a part of a number, in the line '"
              + line
              + "'; (\\S+) takes a whole one");
    }
    return new ResponseRule.Match(
        Tokens.whole(found, expression.contains("(?<si>")), start, line, "");
  }

  private UnusableRuleException unusable(String why) {
    return new UnusableRuleException(
        "The regular expression '"
            + expression
            + "' "
            + why
            + ". The output is kept, and a mended rule will read it.");
  }

  /**
   * A text that counts how often it is read. That bounds backtracking, and does not depend on the
   * clock.
   */
  private final class Metered implements CharSequence {
    private final String text;
    private long steps;

    Metered(String text) {
      this.text = text;
      steps = LEAST_STEPS + (long) STEPS_PER_CHARACTER * text.length();
    }

    @Override
    public char charAt(int index) {
      if (--steps < 0) {
        throw unusable(
            "can match in so many ways that its search would not end. Do not repeat a group that"
                + " has .* in it; (?:\\S+\\s+){20} skips twenty words");
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
