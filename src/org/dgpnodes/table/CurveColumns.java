package org.dgpnodes.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.curve.Curve;

/**
 * The two forms in which a table with a row for each run holds a curve: a column for each abscissa,
 * as v[0] and v[0.5], or one column with a whole curve in each cell.
 */
public final class CurveColumns {
  private static final Pattern POINT = Pattern.compile("(.*\\S)\\s*+\\[([^\\[\\]]++)]");

  private CurveColumns() {}

  /** The name of a curve's column at one abscissa. */
  public static String name(String curve, double abscissa) {
    return curve + "[" + Numbers.exact(abscissa) + "]";
  }

  /** By the name of each curve that some columns could be, those columns in their order. */
  public static Map<String, List<String>> families(List<String> columns) {
    Map<String, List<String>> families = new LinkedHashMap<>();
    for (String column : columns) {
      Matcher parts = POINT.matcher(column);
      if (parts.matches() && Double.isFinite(abscissa(column))) {
        families.computeIfAbsent(parts.group(1), absent -> new ArrayList<>()).add(column);
      }
    }
    families.values().removeIf(members -> members.size() < 2);
    return families;
  }

  /** The columns of a curve, or none if there is a column of that very name. */
  public static List<String> members(List<String> columns, String curve) {
    Map<String, List<String>> families = families(columns);
    List<String> names = List.copyOf(families.keySet());
    boolean single =
        names.contains(curve) ? columns.contains(curve) : Heading.find(columns, curve) >= 0;
    int index = single ? -1 : Heading.find(names, curve);
    return index < 0 ? List.of() : families.getOrDefault(names.get(index), List.of());
  }

  /** Whether some columns hold a response, as one or as many. */
  public static boolean hold(List<String> columns, String response) {
    return Heading.find(columns, response) >= 0 || !members(columns, response).isEmpty();
  }

  /** A heading that was saved where the decimal mark is a comma has one too. */
  public static double abscissa(String column) {
    return Numbers.parse(
        column.substring(column.lastIndexOf('[') + 1, column.length() - 1).replace(',', '.'));
  }

  /** The same table, with one column in place of the many of each of these curves. */
  public static Table packed(Table table, List<String> curves) {
    Table result = table;
    for (String curve : curves) {
      List<String> members = members(result.names(), curve);
      if (!members.isEmpty()) {
        Column whole = column(curve, wide(result, members));
        result =
            new Table(
                table.source(),
                result.columns().stream()
                    .map(each -> each.name().equals(members.get(0)) ? whole : each)
                    .filter(each -> !members.contains(each.name()))
                    .toList(),
                table.rowLabel(),
                table.dakota());
      }
    }
    return result;
  }

  /** A run with an infinite value has diverged, and so has failed. */
  private static List<Curve> wide(Table table, List<String> members) {
    double[] at = members.stream().mapToDouble(CurveColumns::abscissa).toArray();
    Map<Double, String> seen = new LinkedHashMap<>();
    for (String member : members) {
      String twin = seen.put(abscissa(member) + 0.0, member);
      if (twin != null) {
        throw new BadInputException(
            "In " + table.source() + ", '" + twin + "' and '" + member + "' are the same point.");
      }
    }
    double[][] values = members.stream().map(table::numbers).toArray(double[][]::new);
    return IntStream.range(0, table.rows())
        .mapToObj(row -> Columns.point(values, row))
        .map(
            own ->
                Arrays.stream(own).anyMatch(Double::isInfinite)
                    ? Curve.NONE
                    : Curve.through(at, own))
        .toList();
  }

  public static Column column(String name, List<Curve> curves) {
    return new Column.Text(name, curves.stream().map(Curve::text).toList());
  }

  /** Whether a column has whole curves in its cells. */
  public static boolean isPacked(Column column) {
    return column instanceof Column.Text text && text.values().stream().anyMatch(Curve::looksLike);
  }

  /** The curves of such a column, or nothing for any other. */
  public static Optional<List<Curve>> curves(Table table, String name) {
    Column column = table.column(name);
    if (!isPacked(column)) {
      return Optional.empty();
    }
    return Optional.of(
        IntStream.range(0, table.rows())
            .mapToObj(
                row ->
                    Cells.number(column.text(row)).stream().anyMatch(Double::isNaN)
                        ? Curve.NONE
                        : Curve.parse(column.text(row))
                            .orElseThrow(
                                () ->
                                    table.problem(
                                        row,
                                        name,
                                        "'"
                                            + Cells.abridged(column.text(row), 60)
                                            + "' is not a whole curve, such as (0 1.5) (0.1 2)")))
            .toList());
  }

  /** A response's numbers, which for a curve are its signatures. */
  public static double[] numbers(Table table, String name) {
    return curves(table, name)
        .map(all -> all.stream().mapToDouble(Curve::signature).toArray())
        .orElseGet(() -> table.numbers(name));
  }
}
