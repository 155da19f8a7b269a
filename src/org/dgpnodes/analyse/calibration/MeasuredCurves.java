package org.dgpnodes.analyse.calibration;

import static org.dgpnodes.ingest.CurveTables.AT;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Progress;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.data.Schema;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Scope;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/**
 * Finds the measured curves in a table such as an oscilloscope saves, whose columns have names of
 * its own.
 */
public final class MeasuredCurves {
  private static final Pattern NAMED = Pattern.compile("(?s)\\s*+([^=]+?)\\s*+=(.*)");

  private MeasuredCurves() {}

  /**
   * The table with its abscissa in the column "at", and each curve in a column of its name.
   *
   * @param statements such as "v = CH1 against TIME", in which both sides may be formulas. Without
   *     any, the columns are taken where they leave no doubt
   */
  public static Table named(Table given, Schema model, List<String> statements, Progress progress) {
    if (model.curves().isEmpty() && !statements.isEmpty()) {
      throw new BadInputException(
          "The setting 'curve' is for a model of a curve, and this has none.");
    }
    Table table = CurveColumns.packed(given, List.copyOf(model.curves().keySet()));
    if (!statements.isEmpty()) {
      return stated(table, model, statements);
    }
    List<String> curves = model.curves().keySet().stream().filter(table::has).toList();
    boolean others =
        model.responses().stream().anyMatch(name -> table.has(name) && !curves.contains(name));
    boolean clear =
        curves.isEmpty()
            ? others || model.curves().isEmpty() || table.has("response")
            : table.has(AT) || curves.stream().map(table::column).allMatch(CurveColumns::isPacked);
    return clear ? table : guessed(table, model, curves, progress);
  }

  private static Table guessed(Table table, Schema model, List<String> curves, Progress progress) {
    List<String> spare =
        Heading.names(table.headings().stream().filter(Heading::numeric).toList()).stream()
            .filter(name -> Heading.find(model.all(), name) < 0 && !name.matches("(?i)(.*_)?sd"))
            .toList();
    String curve = curves.isEmpty() ? model.curves().keySet().iterator().next() : curves.get(0);
    if (spare.size() != (curves.isEmpty() ? 2 : 1)
        || (curves.isEmpty() && model.curves().size() > 1)) {
      throw new BadInputException(
          "Say which columns of "
              + table.source()
              + " hold the measured curve, in the setting 'curve', as in '"
              + curve
              + " = "
              + (spare.size() > 1 ? spare.get(1) + " against " + spare.get(0) : "CH1 against TIME")
              + "'. Its columns are: "
              + String.join(", ", table.names())
              + ".");
    }
    int across = Math.max(0, Heading.find(spare, AT));
    Map<String, double[]> columns =
        new LinkedHashMap<>(Map.of(AT, table.numbers(spare.get(across))));
    if (curves.isEmpty()) {
      columns.put(curve, table.numbers(spare.get(1 - across)));
    }
    progress.note(
        "In "
            + table.source()
            + ", '"
            + curve
            + "' is taken to be "
            + (curves.isEmpty() ? "'" + spare.get(1 - across) + "'" : "measured")
            + " against '"
            + spare.get(across)
            + "', in the units of the runs.");
    return replaced(table, Set.copyOf(spare), columns);
  }

  private static Table stated(Table table, Schema model, List<String> statements) {
    List<String> curves = List.copyOf(model.curves().keySet());
    Scope scope = new Scope(table.names(), Map.of()).knowing(List.of(), table.names());
    Map<String, double[]> columns = new LinkedHashMap<>();
    Set<String> used = new LinkedHashSet<>();
    Set<Expression> abscissae = new LinkedHashSet<>();
    for (String statement : statements) {
      Matcher name = NAMED.matcher(statement);
      boolean named = name.matches();
      Matcher sides = Curve.AGAINST.matcher(named ? name.group(2) : statement);
      int index = named ? Heading.find(curves, name.group(1)) : curves.size() == 1 ? 0 : -1;
      if (!sides.matches() || index < 0 || columns.containsKey(curves.get(index))) {
        throw new BadInputException(
            "The measured curve '"
                + statement
                + "' must be written as in '"
                + curves.get(0)
                + " = CH1 against TIME', once for each curve. The model's curves are: "
                + String.join(", ", curves)
                + ".");
      }
      Expression values = Expression.number(sides.group(1), scope);
      abscissae.add(Expression.number(sides.group(2), scope));
      used.addAll(values.names());
      columns.put(curves.get(index), values.evaluate(table::numbers, table.rows()));
    }
    if (abscissae.size() > 1) {
      throw new BadInputException("The measured curves of one table must have one abscissa.");
    }
    Expression abscissa = abscissae.iterator().next();
    used.addAll(abscissa.names());
    used.removeIf(name -> Heading.find(model.inputNames(), name) >= 0);
    columns.put(AT, abscissa.evaluate(table::numbers, table.rows()));
    return replaced(table, used, columns);
  }

  private static Table replaced(Table table, Set<String> gone, Map<String, double[]> added) {
    List<Column> columns = new ArrayList<>(table.columns());
    columns.removeIf(
        each ->
            gone.contains(each.name())
                || Heading.find(List.copyOf(added.keySet()), each.name()) >= 0);
    added.forEach((name, values) -> columns.add(new Column.Numeric(name, values)));
    return new Table(table.source(), columns, table.rowLabel());
  }

  /** The curve of each experiment in which one was measured, by its name. */
  public static Map<String, List<Curve>> of(Measurements measured) {
    Map<String, List<Curve>> curves = new LinkedHashMap<>();
    measured.quantities().stream()
        .filter(measured::isCurve)
        .forEach(
            each ->
                curves.put(
                    each.name(),
                    IntStream.range(0, measured.experiments())
                        .mapToObj(experiment -> measured.curve(each, experiment))
                        .filter(Curve::present)
                        .toList()));
    return curves;
  }
}
