package org.dgpnodes.simulate.fmu;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Spellings;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * What an FMU says of itself.
 *
 * @param version 2 or 3
 * @param token the text by which its library checks that the description is its own
 * @param identifier the name of that library
 * @param evenSteps whether all steps must be of one size
 * @param variables by their names, in the FMU's order
 */
record ModelDescription(
    int version,
    String name,
    String token,
    String identifier,
    boolean evenSteps,
    Experiment experiment,
    Map<String, Variable> variables) {
  private static final String LISTED =
      " See the list of its variables (on the command line: dgp fmu FILE).";

  /** Parameters come first, and outputs before inner variables. */
  List<Variable> all(Predicate<Variable> wanted) {
    return variables.values().stream()
        .filter(wanted)
        .sorted(Comparator.comparing(variable -> variable.kind))
        .toList();
  }

  Optional<Variable> settable(String name) {
    return Optional.ofNullable(variables.get(name)).filter(Variable::settable);
  }

  Variable requireSettable(String name) {
    return settable(name).orElseThrow(() -> new BadInputException(whyNotSettable(name)));
  }

  String whyNotSettable(String name) {
    return variables.containsKey(name)
        ? "The FMU's '"
            + name
            + "' cannot be set. It is computed, or was fixed when the FMU was exported."
        : absent("parameter", name, Variable::settable);
  }

  Variable requireNumber(String name) {
    Variable variable = variables.get(name);
    if (variable == null) {
      throw new BadInputException(absent("output", name, Variable::readable));
    }
    if (variable.domain.type() == ValueType.STRING) {
      throw new BadInputException(
          "The FMU's '" + name + "' is a text, so it cannot be a response.");
    }
    return variable;
  }

  private String absent(String noun, String name, Predicate<Variable> suitable) {
    List<String> names = all(suitable).stream().map(Variable::name).toList();
    // The start of a long name is often left out, and so is the index of an array.
    Optional<String> meant =
        names.stream()
            .filter(each -> each.endsWith("." + name) || each.startsWith(name + "["))
            .findFirst()
            .or(() -> Spellings.nearest(names, name));
    return "The FMU has no "
        + noun
        + " '"
        + name
        + "'."
        + meant.map(" The nearest is '%s'."::formatted).orElse("")
        + LISTED;
  }

  /** A row for each variable. */
  Table table() {
    List<List<?>> rows = new ArrayList<>();
    for (Variable each : all(any -> true)) {
      rows.add(
          List.of(
              each.name(),
              each.kind.word,
              each.domain.type().word(),
              each.domain.unit(),
              each.start(),
              each.domain.min(),
              each.domain.max(),
              String.join("|", each.domain.items().keySet()),
              each.description));
    }
    return Table.ofRows(
        List.of("name", "kind", "type", "unit", "start", "min", "max", "levels", "description")
            .stream()
            .map(column -> new Heading(column, column.matches("min|max")))
            .toList(),
        rows);
  }

  /** Its version and its default experiment, in words. */
  String summary() {
    return name
        + " is an FMU of FMI "
        + version
        + ". "
        + (Double.isNaN(experiment.stop())
            ? "It has no stop time of its own."
            : "Its stop time is "
                + Numbers.exact(experiment.stop())
                + (experiment.step() > 0
                    ? ", and its step " + Numbers.exact(experiment.step())
                    : "")
                + ".");
  }
}
