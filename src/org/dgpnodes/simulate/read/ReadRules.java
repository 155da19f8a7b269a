package org.dgpnodes.simulate.read;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.table.Csv;

/** Parses the settings that say how a program's output is read. */
public final class ReadRules {
  /** A rule whose argument is a regular expression or a label, with no quotation marks round it. */
  private static final Pattern UNQUOTED =
      Pattern.compile("(?i)([^,\"]*+),(\\h*+(?:regex|after)\\h*+),(?!\\h*+\")(.*)");

  /** What can only be a file's name, and not the end of a regular expression. */
  private static final Pattern FILE =
      Pattern.compile(
          "|[\\p{L}\\w.][-\\p{L}\\w./]*+|\\h*+[\\p{L}\\w.][-\\p{L}\\w./\\\\ ()]*\\.\\w{1,8}");

  private ReadRules() {}

  /** One rule from each line. {@code method} knows the methods by their names. */
  public static List<ResponseRule> parse(
      String grid, Function<String, ResponseRule.Method> method) {
    List<ResponseRule> rules =
        grid.lines()
            .filter(line -> !line.isBlank())
            .map(line -> rule(cells(line.strip()), method))
            .toList();
    if (rules.isEmpty()) {
      throw new BadInputException("It needs at least one response.");
    }
    return rules;
  }

  /** Commas belong to the argument, except for a last one that is followed by a file's name. */
  private static List<String> cells(String line) {
    Matcher parts = UNQUOTED.matcher(line);
    if (!parts.matches() || line.matches(".*,\\h*+\"[^\"]*+\"")) {
      return Csv.split(line).get(0);
    }
    String rest = parts.group(3);
    int comma = rest.lastIndexOf(',');
    // Someone who writes a space after each comma has one before the file too.
    String last =
        parts.group(2).startsWith(" ")
            ? rest.substring(comma + 1).strip()
            : rest.substring(comma + 1);
    boolean file = comma >= 0 && FILE.matcher(last).matches();
    return Stream.of(
            parts.group(1),
            parts.group(2),
            file ? rest.substring(0, comma) : rest,
            file ? last : "")
        .map(String::strip)
        .toList();
  }

  private static ResponseRule rule(List<String> row, Function<String, ResponseRule.Method> method) {
    if (row.size() > 4) {
      throw new BadInputException(
          "It has more than four parts. Put double quotation marks round an argument with commas.");
    }
    List<String> cells = Stream.concat(row.stream(), Stream.generate(() -> "")).limit(4).toList();
    return new ResponseRule(
        cells.get(0),
        method.apply(cells.get(1).isEmpty() ? "last" : cells.get(1)),
        cells.get(2),
        cells.get(3));
  }
}
