package org.dgpnodes.surrogate;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;

/**
 * A response that is computed and never fitted, as the user wrote it: "cost = 3 * mass + width".
 */
public record Definition(String name, String formula) {
  private static final Pattern FORM =
      Pattern.compile("\\s*+(?:([\"'`])(.+?)\\1|([^=<>!]+?))\\s*+=(?!=)(.*\\S.*)", Pattern.DOTALL);

  public static Definition parse(String text) {
    Limits.RULE_LENGTH.check(text.length(), "A definition");
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new BadInputException(
          "The definition '"
              + text
              + "' must be written as name = formula, as in 'cost = 3 * mass + width'.");
    }
    String name = (parts.group(1) == null ? parts.group(3) : parts.group(2)).strip();
    if (name.isEmpty() || !Double.isNaN(Numbers.parse(name))) {
      throw new BadInputException("The definition '" + text + "' must start with a name.");
    }
    return new Definition(name, parts.group(4).strip());
  }

  @Override
  public String toString() {
    return name + " = " + formula;
  }
}
