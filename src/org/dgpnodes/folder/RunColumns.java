package org.dgpnodes.folder;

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
record RunColumns(InputSpace space, List<String> responses) {

  /** A level that the bounds do not list is kept, since they may list it again later. */
  List<Point> points(Table table) {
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

  List<Run> runs(Table table) {
    List<Point> points = points(table);
    List<String> present = responses.stream().filter(table::has).toList();
    List<double[]> values = present.stream().map(table::numbers).toList();
    List<String> others = new ArrayList<>(table.names());
    space.names().forEach(name -> others.remove(table.column(name).name()));
    present.forEach(name -> others.remove(table.column(name).name()));
    List<Run> runs = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      Map<String, String> notes = new LinkedHashMap<>();
      for (String name : others) {
        notes.put(name, table.column(name).text(row));
      }
      Run run = new Run(points.get(row), Map.of(), notes);
      for (int r = 0; r < present.size(); r++) {
        run = run.with(present.get(r), values.get(r)[row]);
      }
      runs.add(run);
    }
    return runs;
  }

  Table inputs(List<Point> points) {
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
  Table table(List<Run> runs) {
    return inputs(runs.stream().map(Run::point).toList())
        .overlay(
            Table.of(
                responses.stream()
                    .map(
                        name ->
                            new Column.Numeric(
                                name,
                                runs.stream().mapToDouble(run -> run.response(name)).toArray()))
                    .toList()));
  }

  Table withNotes(List<Run> runs) {
    return table(runs)
        .overlay(
            Table.of(
                runs.stream()
                    .flatMap(run -> run.notes().keySet().stream())
                    .distinct()
                    .map(
                        name ->
                            new Column.Text(
                                name,
                                runs.stream()
                                    .map(run -> run.notes().getOrDefault(name, ""))
                                    .toList()))
                    .toList()));
  }

  /** Whether a model can take in a run at this point. It may lie outside the bounds. */
  boolean canModel(Point point) {
    return space.inputs().stream()
        .allMatch(
            input ->
                input.categorical()
                    ? coordinate(input, point) >= 0
                    : Double.isFinite(input.code(coordinate(input, point))));
  }

  /** Whether the point lies within the bounds and obeys the rules. */
  boolean allows(Point point) {
    return Edges.admit(
        space, space.inputs().stream().mapToDouble(input -> coordinate(input, point)).toArray());
  }

  private static double coordinate(Input input, Point point) {
    Value value = point.get(input.name());
    return input.categorical() ? input.level(value.text()) : point.number(input.name());
  }
}
