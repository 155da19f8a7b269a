package org.dgpnodes.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.data.Observations;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.space.Edges;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Table;

/** Converts between a study's runs and tables. Columns are always matched by name. */
public record RunColumns(InputSpace space, List<String> responses) {

  /** A level that the bounds do not list is kept, since they may list it again later. */
  public List<Point> points(Table table) {
    space.fidelity().ifPresent(own -> own.requireIn(table));
    List<Column> columns = new ArrayList<>();
    for (Input input : space.inputs()) {
      Column given = table.column(input.name());
      columns.add(
          input.categorical()
              ? new Column.Text(
                  input.name(),
                  IntStream.range(0, table.rows())
                      .mapToObj(given::text)
                      .map(cell -> input.level(cell) < 0 ? cell : input.describe(input.level(cell)))
                      .toList())
              : new Column.Numeric(input.name(), table.numbers(input.name())));
    }
    return Point.rows(new Table(table.source(), columns, table.rowLabel()), space.names());
  }

  public List<Row> rows(Table given) {
    Table table = CurveColumns.packed(given, responses);
    List<Point> points = points(table);
    List<String> present = responses.stream().filter(table::has).toList();
    List<double[]> values =
        present.stream().map(name -> CurveColumns.numbers(table, name)).toList();
    Map<String, List<Curve>> curves = new HashMap<>();
    present.forEach(
        name -> CurveColumns.curves(table, name).ifPresent(all -> curves.put(name, all)));
    List<String> others = new ArrayList<>(table.names());
    space.names().forEach(name -> others.remove(table.column(name).name()));
    present.forEach(name -> others.remove(table.column(name).name()));
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      Map<String, String> notes = new LinkedHashMap<>();
      for (String name : others) {
        notes.put(name, table.column(name).text(row));
      }
      Map<String, Double> cells = new LinkedHashMap<>();
      for (int r = 0; r < present.size(); r++) {
        double value = values.get(r)[row];
        cells.put(present.get(r), Double.isFinite(value) ? value : Double.NaN);
      }
      Map<String, Curve> own = new HashMap<>();
      for (Map.Entry<String, List<Curve>> column : curves.entrySet()) {
        own.put(column.getKey(), column.getValue().get(row));
      }
      rows.add(new Row(points.get(row), cells, notes, own));
    }
    return rows;
  }

  public Table inputs(List<Point> points) {
    return Table.of(
        space.inputs().stream()
            .<Column>map(
                input ->
                    input.categorical()
                        ? new Column.Text(
                            input.name(),
                            points.stream().map(point -> point.get(input.name()).text()).toList())
                        : new Column.Numeric(
                            input.name(),
                            points.stream()
                                .mapToDouble(point -> point.number(input.name()))
                                .toArray()))
            .toList());
  }

  /** The inputs and the responses. */
  public Table table(List<Run> runs) {
    return inputs(runs.stream().map(Run::point).toList())
        .overlay(
            Table.of(
                responses.stream()
                    .map(name -> observations(new double[0][], runs, name).column(name))
                    .toList()));
  }

  /** One response of some runs at these points. It is a curve if any of them has one. */
  static Observations observations(double[][] points, List<Run> runs, String name) {
    List<Response> all = runs.stream().map(run -> run.response(name)).toList();
    if (all.stream().noneMatch(each -> each.curve().present())) {
      return new Observations(points, all.stream().mapToDouble(Response::value).toArray());
    }
    if (all.stream().anyMatch(each -> !each.curve().present() && !Double.isNaN(each.value()))) {
      throw new BadInputException(
          "'"
              + name
              + "' is a curve in some runs of the study, and a number in others. Give one of the"
              + " two another name.");
    }
    return Observations.ofCurves(points, all.stream().map(Response::curve).toList());
  }

  /** Whether a model takes in this finished run. */
  boolean models(Run run) {
    return !run.excluded() && canModel(run.point());
  }

  /** Whether the point has a value for every input. */
  public boolean complete(Point point) {
    return point.values().keySet().containsAll(space.names());
  }

  /** Whether a model can take in a run at this point. It may lie outside the bounds. */
  public boolean canModel(Point point) {
    return complete(point)
        && space.inputs().stream()
            .allMatch(
                input ->
                    input.categorical()
                        ? coordinate(input, point) >= 0
                        : Double.isFinite(input.code(coordinate(input, point))));
  }

  /** Whether the point lies within the bounds and obeys the rules. */
  public boolean allows(Point point) {
    return canModel(point)
        && Edges.admit(
            space,
            space.inputs().stream().mapToDouble(input -> coordinate(input, point)).toArray());
  }

  private static double coordinate(Input input, Point point) {
    Value value = point.get(input.name());
    return input.categorical() ? input.level(value.text()) : point.number(input.name());
  }
}
