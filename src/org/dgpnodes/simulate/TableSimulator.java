package org.dgpnodes.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Table;

/**
 * Answers from finished runs. A point that is not among them becomes the nearest row not yet given
 * out, among the rows that have exactly its levels.
 */
public final class TableSimulator implements Simulator {
  private final Table table;
  private final List<String> inputs;
  private final List<String> responses;
  private final double[][] values;
  private final List<Optional<List<Curve>>> curves;

  /** The column of a numeric input, and the span by which its distances are divided. */
  private record Axis(double[] values, double span) {}

  public TableSimulator(Table table, List<String> inputs, List<String> responses) {
    if (table.rows() == 0) {
      throw new BadInputException("There are no finished runs in " + table.source() + ".");
    }
    this.table = table;
    this.inputs = List.copyOf(inputs);
    this.responses = List.copyOf(responses);
    table.finiteNumbers(
        inputs.stream().filter(input -> table.column(input) instanceof Column.Numeric).toList());
    values =
        responses.stream().map(name -> CurveColumns.numbers(table, name)).toArray(double[][]::new);
    curves = responses.stream().map(name -> CurveColumns.curves(table, name)).toList();
  }

  @Override
  public List<String> inputs() {
    return inputs;
  }

  @Override
  public List<String> responses() {
    return responses;
  }

  @Override
  public List<String> curves() {
    return responses.stream()
        .filter(name -> curves.get(responses.indexOf(name)).isPresent())
        .toList();
  }

  @Override
  public void checkLevels(Map<String, List<String>> levelsByInput) {
    for (String input : inputs) {
      for (String level : levelsByInput.getOrDefault(input, List.of())) {
        if (IntStream.range(0, table.rows()).noneMatch(hasLevel(input, level))) {
          throw new BadInputException(
              "No run in " + table.source() + " has the level '" + level + "' of '" + input + "'.");
        }
      }
    }
  }

  @Override
  public List<Outcome> run(List<Point> asked, int runsSoFar, Work work) {
    Map<String, Axis> axes = new HashMap<>();
    boolean[] used = new boolean[table.rows()];
    List<Outcome> outcomes = new ArrayList<>();
    for (Point point : asked) {
      work.checkCancelled();
      int row = nearest(point, axes, used);
      if (row < 0) {
        outcomes.add(
            Outcome.failed(point, responses.size(), "the table has no run with these levels"));
        continue;
      }
      used[row] = true;
      double[] answers =
          Arrays.stream(Columns.point(values, row))
              .map(v -> Double.isFinite(v) ? v : Double.NaN)
              .toArray();
      outcomes.add(
          new Outcome(
                  Point.of(
                      inputs,
                      input ->
                          point.get(input) instanceof Value.Level level
                              ? level
                              : new Value.Numeric(
                                  axes.computeIfAbsent(input, this::axis).values()[row])),
                  answers,
                  Arrays.stream(answers).anyMatch(Double::isNaN)
                      ? "the table has no response here"
                      : "")
              .with(r -> curves.get(r).map(all -> all.get(row)).orElse(Curve.NONE)));
    }
    return outcomes;
  }

  /** Returns -1 if no row has the point's levels. */
  private int nearest(Point point, Map<String, Axis> axes, boolean[] used) {
    double[] distances = new double[used.length];
    for (String input : inputs) {
      if (point.get(input) instanceof Value.Level level) {
        IntPredicate matches = hasLevel(input, level.text());
        Arrays.setAll(distances, row -> matches.test(row) ? distances[row] : Double.NaN);
      } else {
        Axis axis = axes.computeIfAbsent(input, this::axis);
        double target = point.number(input);
        for (int row = 0; row < used.length; row++) {
          double gap = (target - axis.values()[row]) / axis.span();
          distances[row] += gap * gap;
        }
      }
    }
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < used.length; row++) {
      // A used row comes after every unused one, but an exact match comes before every near one.
      double distance =
          distances[row] + (!used[row] ? 0 : distances[row] == 0 ? Double.MIN_NORMAL : 1e6);
      if (distance < least || (best < 0 && !Double.isNaN(distance))) {
        least = distance;
        best = row;
      }
    }
    return best;
  }

  /** Levels such as 304 and 316 arrive from a file as a column of numbers. */
  private IntPredicate hasLevel(String input, String level) {
    Column column = table.column(input);
    double number = Numbers.parse(level);
    return column instanceof Column.Numeric numbers
        ? row -> numbers.values()[row] == number
        : row -> column.text(row).equals(level);
  }

  private Axis axis(String input) {
    double[] column = table.finiteNumbers(List.of(input))[0];
    double span =
        Arrays.stream(column).max().orElseThrow() - Arrays.stream(column).min().orElseThrow();
    return new Axis(column, span > 0 ? span : 1);
  }

  @Override
  public String identity() {
    String points =
        inputs.stream()
            .map(table::column)
            .map(
                column ->
                    column instanceof Column.Text text
                        ? text.values().toString()
                        : Arrays.toString(table.numbers(column.name())))
            .collect(Collectors.joining(", ", "[", "]"));
    return "table " + Identity.digest(points + Arrays.deepToString(values));
  }
}
