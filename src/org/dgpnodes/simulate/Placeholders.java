package org.dgpnodes.simulate;

import java.util.IllegalFormatException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;

/** Puts inputs into text: {name}, or {name:%.3f} with a number format. Only numbers ever go in. */
public record Placeholders(List<String> names) {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}\\n]{1,200})}");
  private static final Pattern FORMAT =
      Pattern.compile("%?([-+ 0]{0,3}\\d{0,2}(?:\\.\\d{1,2})?)([eEfgGd])");

  /** Fills in the known names. Other braces stay, since many solvers use them. */
  public String fill(String text, double[] point) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(
            match -> {
              String content = match.group(1);
              int input = input(content);
              if (input < 0) {
                return Matcher.quoteReplacement(match.group());
              }
              return content.equals(names.get(input))
                  ? Numbers.exact(point[input])
                  : format(content.substring(names.get(input).length() + 1), point[input]);
            });
  }

  /** The inputs that the text uses. */
  Set<String> used(String text) {
    return PLACEHOLDER
        .matcher(text)
        .results()
        .mapToInt(match -> input(match.group(1)))
        .filter(input -> input >= 0)
        .mapToObj(names::get)
        .collect(Collectors.toSet());
  }

  /** Refuses a word in braces that is no input, unless it is a shell's ${word}. */
  void checkKnown(String text) {
    PLACEHOLDER
        .matcher(text)
        .results()
        .forEach(
            match -> {
              boolean variable = match.start() > 0 && text.charAt(match.start() - 1) == '$';
              if (!variable
                  && input(match.group(1)) < 0
                  && match.group(1).matches("\\p{L}[\\p{L}\\w.]*(:%.*)?")) {
                throw new BadInputException(
                    "The command has the placeholder "
                        + match.group()
                        + ", but the inputs are: "
                        + String.join(", ", names)
                        + ".");
              }
            });
  }

  private int input(String content) {
    int colon = content.lastIndexOf(':');
    return names.contains(content) || colon < 0
        ? names.indexOf(content)
        : names.indexOf(content.substring(0, colon));
  }

  private static String format(String format, double value) {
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
