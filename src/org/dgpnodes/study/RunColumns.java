package org.dgpnodes.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.space.Edges;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Table;

/** Converts between a study's runs and tables. Columns are always matched by name. */
public record RunColumns(InputSpace space, List<String> responses) {

  /** A level that the bounds do not list is kept, since they may list it again later. */
  public List<Point> points(Table table) {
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

  public List<Row> rows(Table table) {
    List<Point> points = points(table);
    List<String> present = responses.stream().filter(table::has).toList();
    List<double[]> values = present.stream().map(table::numbers).toList();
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
      rows.add(new Row(points.get(row), cells, notes));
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
                    .map(
                        name ->
                            new Column.Numeric(
                                name,
                                runs.stream()
                                    .mapToDouble(run -> run.response(name).value())
                                    .toArray()))
                    .toList()));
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
