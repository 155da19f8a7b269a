package org.dgpnodes.simulate.process;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.IllegalFormatException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Value;

/** Puts inputs into text: {name}, or {name:%.3f} with a number format. */
record Placeholders(List<String> names) {
  private static final int FIELD_WIDTH = 20;
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}\\n]{1,200})}");
  private static final Pattern FORMAT =
      Pattern.compile("%?([-+ 0]{0,3}\\d{0,2}(?:\\.\\d{1,2})?)([eEfgGd])");

  /**
   * One placeholder in a text.
   *
   * @param format what follows the colon; empty if there is none
   */
  record Use(String input, String format, int start, int end) {

    /** The text that takes the placeholder's place. */
    String text(Value value) {
      if (value instanceof Value.Numeric number) {
        return format.isEmpty() ? plain(number.value()) : formatted(format, number.value());
      }
      checkUnformatted();
      Levels.check(input, value.text());
      return value.text();
    }

    void checkUnformatted() {
      if (!format.isEmpty()) {
        throw new BadInputException(
            "The input '"
                + input
                + "' is a category, so it cannot have the number format "
                + format
                + ". Write {"
                + input
                + "}.");
      }
    }
  }

  /** The placeholders of the known names, in order. Many solvers use other braces themselves. */
  List<Use> uses(String text) {
    return PLACEHOLDER
        .matcher(text)
        .results()
        .filter(match -> names.contains(input(match)))
        .map(
            match ->
                new Use(
                    input(match),
                    match.group(1).substring(input(match).length()).replaceFirst("^:", ""),
                    match.start(),
                    match.end()))
        .toList();
  }

  String fill(String text, Point point) {
    return fill(text, use -> use.text(point.get(use.input())));
  }

  String fill(String text, Function<Use, String> replacement) {
    StringBuilder filled = new StringBuilder();
    int next = 0;
    for (Use use : uses(text)) {
      filled.append(text, next, use.start()).append(replacement.apply(use));
      next = use.end();
    }
    return filled.append(text, next, text.length()).toString();
  }

  /** The words in braces that are no input, apart from a shell's ${word}. */
  List<String> unknown(String text) {
    return PLACEHOLDER
        .matcher(text)
        .results()
        .filter(
            match ->
                (match.start() == 0 || text.charAt(match.start() - 1) != '$')
                    && !names.contains(input(match)))
        .map(match -> match.group(1))
        .filter(word -> word.matches(" ?\\p{L}[\\p{L}\\w. ]*(:%.*)?"))
        .distinct()
        .toList();
  }

  /**
   * All the digits that fit in the 20 characters of a field of CalculiX or Abaqus. They would cut a
   * longer number short, and so read 1.2345678901234567E-5 as another.
   */
  private static String plain(double value) {
    String text = Numbers.exact(value);
    for (int digits = 16; text.length() > FIELD_WIDTH && digits > 0; digits--) {
      text = Numbers.exact(new BigDecimal(value).round(new MathContext(digits)).doubleValue());
    }
    return text;
  }

  private String input(MatchResult placeholder) {
    String content = placeholder.group(1);
    int colon = content.lastIndexOf(':');
    return names.contains(content) || colon < 0 ? content : content.substring(0, colon);
  }

  private static String formatted(String format, double value) {
    Matcher parts = FORMAT.matcher(format);
    String problem = "'" + format + "' is not a number format. Use one such as %.3f, %12.5e or %d.";
    if (!parts.matches()) {
      throw new BadInputException(problem);
    }
    String pattern = "%" + parts.group(1) + parts.group(2);
    try {
      return parts.group(2).equals("d")
          ? String.format(Locale.ROOT, pattern, Math.round(value))
          : String.format(Locale.ROOT, pattern, value);
    } catch (IllegalFormatException e) {
      throw new BadInputException(problem, e);
    }
  }
}
