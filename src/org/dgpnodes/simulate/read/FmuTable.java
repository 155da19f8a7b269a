package org.dgpnodes.simulate.read;

import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.table.Csv;

/**
 * Reads the table that the run of an FMU leaves. We write it ourselves, so nothing is guessed: a
 * name is matched exactly, and x is never taken for X or for x[1].
 */
public final class FmuTable {
  public static final String FILE = "fmu-outputs.csv";

  /** The name of its first column. */
  public static final String TIME = "time";

  private FmuTable() {}

  static ResponseRule.Match last(String variable, ResponseRule.Output table) {
    int column = column(variable, table);
    try (Stream<String> lines = table.lines()) {
      String[] cells = lines.reduce((earlier, later) -> later).orElseThrow().split(",", -1);
      return new ResponseRule.Match(
          Numbers.parse(cells[column]),
          -1,
          variable + " = " + cells[column] + " at the time " + cells[0],
          "");
    }
  }

  static ResponseRule.Match curve(String columns, ResponseRule.Output table) {
    MatchResult names = Curve.AGAINST.matcher(columns).results().findFirst().orElseThrow();
    int up = column(names.group(1), table);
    int across = column(names.group(2), table);
    try (Stream<String> lines = table.lines()) {
      return CurveRows.ofColumns(
          2,
          1,
          lines
              .skip(1)
              .map(line -> line.split(",", -1))
              .map(
                  cells -> {
                    if (Double.isNaN(Numbers.parse(cells[up]) + Numbers.parse(cells[across]))) {
                      throw new BadInputException(
                          "it is " + cells[up] + " at the time " + cells[0]);
                    }
                    return cells[across] + " " + cells[up];
                  }));
    }
  }

  private static int column(String variable, ResponseRule.Output table) {
    try (Stream<String> lines = table.lines()) {
      Iterator<String> each = lines.iterator();
      List<String> names = each.hasNext() ? Csv.split(each.next()).get(0) : List.of();
      if (!names.contains(variable) || !each.hasNext()) {
        throw new BadInputException("the run did not record the FMU's '" + variable + "'");
      }
      return names.indexOf(variable);
    }
  }
}
