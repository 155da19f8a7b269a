package org.dgpnodes.simulate.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgpnodes.core.BadInputException;

/**
 * Follows the lines in which a format declares its columns or names its tables, apart from a plain
 * header.
 */
final class Declarations {
  private static final Pattern GRACE =
      Pattern.compile(
          "@\\s*+(?:xaxis\\s++label|(yaxis)\\s++label|s(\\d{1,3}) legend|legend string"
              + " (\\d{1,3}))\\s++\"(.*)\"\\s*+");
  private static final Pattern VARIABLES = Pattern.compile("(?i)\\s*+VARIABLES\\s*+=(.*)");
  private static final Pattern VARIABLE =
      Pattern.compile("\"([^\"]*+)\"|'([^']*+)'|([^\\s,\\\\]++)");
  private static final Pattern ZONE =
      Pattern.compile("(?i)\\s*+(?:ZONE\\b|TITLE\\b|(?:DATASET|VAR)?AUXDATA\\b|\\w++\\s*+=).*");
  private static final Pattern NOT_BY_POINT =
      Pattern.compile("(?i)\\b(?:F|DATAPACKING|ZONETYPE)\\s*+=\\s*+(?:BLOCK|FE\\w++)");
  private static final Pattern MEASUREMENT = Pattern.compile("Measurement: (\\S++)\\s*+");
  private static final Pattern SPACED_TITLE = Pattern.compile("[01]?\\s*+((?:\\S {1,3}+){6,}+.*)");

  private final List<String> names = new ArrayList<>();
  private boolean tecplot;
  private boolean listing;
  private String title = "";
  private final List<String> measurements = new ArrayList<>();

  /** Takes in the next line, and says whether it was a declaration. */
  boolean accept(String line) {
    if (line.startsWith("@")) {
      grace(line);
      return true;
    }
    Matcher variables = VARIABLES.matcher(line);
    if (variables.matches()) {
      names.clear();
      tecplot = true;
      listing = true;
      return list(variables.group(1));
    }
    if (listing && line.matches("\\s*+[\"'].*")) {
      return list(line);
    }
    listing = false;
    if (tecplot && ZONE.matcher(line).matches()) {
      if (NOT_BY_POINT.matcher(line).find()) {
        throw new BadInputException(
            "of Tecplot's zones, only ordered ones that are written by point are read, and not '"
                + line.strip()
                + "'");
      }
      return true;
    }
    return isTitle(line);
  }

  /**
   * GROMACS writes for the plotting program Grace. Without legends, the axes name the two columns.
   */
  private void grace(String line) {
    Matcher label = GRACE.matcher(line);
    if (label.matches()) {
      String series = Objects.toString(label.group(2), label.group(3));
      int column = series != null ? Integer.parseInt(series) + 1 : label.group(1) != null ? 1 : 0;
      while (names.size() <= column) {
        names.add("");
      }
      if (series != null || names.get(column).isEmpty()) {
        names.set(column, label.group(4));
      }
    }
  }

  private boolean list(String text) {
    VARIABLE
        .matcher(text)
        .results()
        .forEach(each -> names.add(each.group().replaceAll("^[\"']|[\"']$", "").strip()));
    return true;
  }

  /** Nastran spaces the letters of a title, and LTspice names each measurement above its steps. */
  private boolean isTitle(String line) {
    Matcher measured = MEASUREMENT.matcher(line);
    Matcher spaced = SPACED_TITLE.matcher(line);
    if (measured.matches()) {
      title = measured.group(1);
      measurements.add(title);
      return true;
    }
    if (spaced.matches() && spaced.group(1).matches("[A-Z] [-A-Z] .*")) {
      title = spaced.group(1).replaceAll("(?<! ) (?! )", "").replaceAll(" ++", " ").strip();
      return true;
    }
    return false;
  }

  /** The names that have been declared since the last call. */
  List<String> takeNames() {
    List<String> taken = List.copyOf(names);
    names.clear();
    return taken;
  }

  /** That of the table which follows, or nothing. */
  String title() {
    return title;
  }

  /** Whether the table that follows is LTspice's for this measurement. */
  boolean measures(String name) {
    return !measurements.isEmpty() && title.equalsIgnoreCase(name);
  }

  List<String> measurements() {
    return List.copyOf(measurements);
  }
}
