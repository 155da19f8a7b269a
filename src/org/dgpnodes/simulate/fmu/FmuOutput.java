package org.dgpnodes.simulate.fmu;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.simulate.read.FmuTable;
import org.dgpnodes.simulate.read.ResponseRule;

/**
 * A response that is a variable of an FMU.
 *
 * @param curve whether it is the whole course against time, or the last value
 */
public record FmuOutput(String name, String variable, boolean curve) {
  private static final String AGAINST_TIME = " against " + FmuTable.TIME;
  private static final Pattern TEXT =
      Pattern.compile("(?i)(?:([^=]+?)\\s*+=\\s*+)?(.+?)(\\s++against\\s++time)?");

  /** More than this many outputs are not all taken unasked. */
  private static final int MOST_UNASKED = 50;

  /** Reads "h", "h against time" or either of those after "height =". */
  public static FmuOutput parse(String text) {
    Matcher parts = TEXT.matcher(text.strip());
    if (!parts.matches()) {
      throw new BadInputException("Name a variable of the FMU.");
    }
    return new FmuOutput(
        parts.group(parts.group(1) == null ? 2 : 1), parts.group(2), parts.group(3) != null);
  }

  /** The last value of each declared output, for a user who has chosen none. */
  public static List<FmuOutput> usual(Fmu fmu) {
    List<Variable> outputs = fmu.outputs();
    if (outputs.isEmpty() || outputs.size() > MOST_UNASKED) {
      throw new BadInputException(
          "The FMU declares "
              + (outputs.isEmpty() ? "no" : outputs.size())
              + " outputs. Name the variables that you need in the setting 'output'.");
    }
    return outputs.stream().map(each -> new FmuOutput(each.name(), each.name(), false)).toList();
  }

  /** The reverse of {@link #parse}. */
  public String text() {
    return (name.equals(variable) ? "" : name + " = ") + variable + (curve ? AGAINST_TIME : "");
  }

  public ResponseRule rule() {
    return curve
        ? new ResponseRule(name, ResponseRule.Method.CURVE, variable + AGAINST_TIME, FmuTable.FILE)
        : new ResponseRule(name, ResponseRule.Method.COLUMN, variable, FmuTable.FILE);
  }
}
