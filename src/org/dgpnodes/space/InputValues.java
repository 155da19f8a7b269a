package org.dgpnodes.space;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.table.Heading;

/** Reads the values of some inputs, each of which is given as "name = value". */
public final class InputValues {
  private InputValues() {}

  /** By the inputs' indices. A message calls each of them a {@code noun}. */
  public static Map<Integer, Double> read(List<String> texts, InputSpace space, String noun) {
    Map<Integer, Double> values = new LinkedHashMap<>();
    for (String text : texts) {
      int equals = text.lastIndexOf('=');
      if (equals < 0) {
        throw new BadInputException(
            "The " + noun + " '" + text + "' must be written as name = value.");
      }
      int j =
          Heading.require(space.names(), text.substring(0, equals).strip(), "the model's inputs");
      Input input = space.inputs().get(j);
      String word = text.substring(equals + 1).strip();
      double value = input.categorical() ? input.level(word) : Numbers.parse(word);
      if (input.fidelity() && value != input.upper()) {
        throw new BadInputException(
            "'"
                + input.name()
                + "' is a fidelity, and every answer is for its last level. Leave out '"
                + text
                + "'.");
      }
      if (!input.contains(value) || values.put(j, value) != null) {
        throw new BadInputException(
            "The "
                + noun
                + " '"
                + input.name()
                + "' needs one value, "
                + (input.categorical()
                    ? "among " + String.join(", ", input.levels())
                    : "from "
                        + Numbers.exact(input.lower())
                        + " to "
                        + Numbers.exact(input.upper()))
                + ", and is given as '"
                + text
                + "'.");
      }
    }
    return values;
  }
}
