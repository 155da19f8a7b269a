package org.dgpnodes.surrogate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.gp.NormalTail;
import org.dgpnodes.table.Heading;

/** The range within which a response must lie. An end that is not limited is infinite. */
public record Requirement(String response, double lower, double upper) {
  private static final String NUMBER = "(" + Numbers.PATTERN.pattern() + ")";
  private static final Pattern BEFORE = Pattern.compile("^" + NUMBER + "\\s*+([<>])=?");
  private static final Pattern AFTER = Pattern.compile("([<>])=?\\s*+" + NUMBER + "$");

  /** Reads texts such as "stress <= 250". Those about one response become one requirement. */
  public static List<Requirement> parse(List<String> texts, List<String> responses) {
    Limits.RULES.check(texts.size(), "The list of requirements");
    Map<String, Requirement> byResponse = new LinkedHashMap<>();
    for (String text : texts) {
      Requirement one = parse(text, responses);
      Requirement all = byResponse.merge(one.response, one, Requirement::and);
      if (all.lower >= all.upper) {
        throw new BadInputException(
            "The requirements on '" + all.response + "' leave it no room: " + all + ".");
      }
    }
    return List.copyOf(byResponse.values());
  }

  private static Requirement parse(String text, List<String> responses) {
    Limits.RULE_LENGTH.check(text.length(), "A requirement");
    String rest = text.replace("≤", "<=").replace("≥", ">=").replace('−', '-').strip();
    Requirement range = new Requirement("", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    Matcher after = AFTER.matcher(rest);
    if (after.find()) {
      range = range.limited(after.group(1).equals("<"), after.group(2));
      rest = rest.substring(0, after.start());
    }
    Matcher before = BEFORE.matcher(rest);
    if (before.find()) {
      range = range.limited(before.group(2).equals(">"), before.group(1));
      rest = rest.substring(before.end());
    }
    String name = rest.strip().replaceAll("^([\"'`])(.*)\\1$", "$2");
    int index = Heading.find(responses, name);
    if (index < 0 || (Double.isInfinite(range.lower) && Double.isInfinite(range.upper))) {
      throw new BadInputException(
          "The requirement '"
              + text
              + "' must compare one response with a number, as in '"
              + responses.get(0)
              + " <= 250' or '1 <= "
              + responses.get(0)
              + " <= 2'. The responses are: "
              + String.join(", ", responses)
              + ". A condition on the inputs belongs in the setting 'where'.");
    }
    return new Requirement(responses.get(index), range.lower, range.upper);
  }

  private Requirement limited(boolean above, String number) {
    double limit = Numbers.parse(number);
    return and(new Requirement(response, above ? lower : limit, above ? limit : upper));
  }

  private Requirement and(Requirement other) {
    return new Requirement(response, Math.max(lower, other.lower), Math.min(upper, other.upper));
  }

  /** A missing value does not meet it. */
  public boolean holds(double value) {
    return value >= lower && value <= upper;
  }

  /** The logarithm of the probability that it is met at one point. */
  public double logChance(Predictive prediction, int point) {
    return NormalTail.logBetween(
        prediction.standardisedResidual(point, lower),
        prediction.standardisedResidual(point, upper));
  }

  @Override
  public String toString() {
    if (Double.isInfinite(upper)) {
      return response + " >= " + Numbers.exact(lower);
    }
    return (Double.isInfinite(lower) ? "" : Numbers.exact(lower) + " <= ")
        + response
        + " <= "
        + Numbers.exact(upper);
  }
}
