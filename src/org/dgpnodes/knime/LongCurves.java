package org.dgpnodes.knime;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dgpnodes.table.Table;

/** The curves, such as "v against time", that a picker offers for what looks like a long table. */
public final class LongCurves {
  private static final Pattern USUAL_ABSCISSA = Pattern.compile("(?i)at|time|freq|frequency");
  private static final int FIRST_ROWS = 20_000;

  /** With more number columns than this, the pairs would bury the columns themselves. */
  private static final int MOST_COLUMNS = 40;

  private LongCurves() {}

  /** Until the rows have arrived, only its name tells an abscissa. */
  public static List<String> at(Specs in, int port) {
    List<String> columns = in.numberColumns(port);
    if (columns.isEmpty() || columns.size() > MOST_COLUMNS) {
      return List.of();
    }
    Optional<Table> rows = in.arrived(port, FIRST_ROWS, "the table");
    List<String> named = columns.stream().filter(USUAL_ABSCISSA.asMatchPredicate()).toList();
    return rows.map(table -> abscissae(table, columns, named)).orElse(named).stream()
        .flatMap(
            abscissa ->
                columns.stream()
                    .filter(name -> !name.equals(abscissa))
                    .map(name -> name + " against " + abscissa))
        .toList();
  }

  /** An abscissa has its first value once in each run. It has a usual name, or rises at first. */
  private static List<String> abscissae(Table table, List<String> columns, List<String> named) {
    List<String> recurring = columns.stream().filter(name -> recurs(table.numbers(name))).toList();
    List<String> usual = recurring.stream().filter(named::contains).toList();
    return usual.isEmpty()
        ? recurring.stream().filter(name -> rises(table.numbers(name))).toList()
        : usual;
  }

  private static boolean recurs(double[] values) {
    return Arrays.stream(values).skip(1).anyMatch(value -> value == values[0]);
  }

  private static boolean rises(double[] values) {
    return values.length > 3 && values[0] < values[1] && values[1] < values[2];
  }
}
