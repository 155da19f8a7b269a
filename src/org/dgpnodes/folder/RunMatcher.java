package org.dgpnodes.folder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.study.Response;
import org.dgpnodes.study.Row;
import org.dgpnodes.study.Run;

/**
 * Decides which row of a table is which run. The table may have been sorted, rounded, corrected or
 * cut short. The surest matches are made first, and no run is given to two rows. Rows that look
 * alike even in their responses may swap their runs, but every run keeps its own exact values.
 */
final class RunMatcher {
  private final List<Row> rows;
  private final List<Run> runs;
  private final Map<String, Precision> precisions = new HashMap<>();
  private final int[] runOfRow;
  private final BitSet taken = new BitSet();

  /** The runs by the input that tells them apart best, which spares comparing every pair. */
  private final NavigableMap<Double, List<Integer>> index = new TreeMap<>();

  private final Optional<String> indexed;

  RunMatcher(List<Row> rows, List<Run> runs) {
    this.rows = rows;
    this.runs = runs;
    runOfRow = new int[rows.size()];
    Arrays.fill(runOfRow, -1);
    indexed =
        rows.stream()
            .limit(1)
            .flatMap(row -> row.point().values().keySet().stream())
            .filter(name -> rows.stream().noneMatch(row -> Double.isNaN(number(row.point(), name))))
            .filter(name -> runs.stream().noneMatch(run -> Double.isNaN(number(run.point(), name))))
            .max(
                Comparator.comparingLong(
                    name -> rows.stream().map(row -> row.point().get(name)).distinct().count()));
    for (int i = 0; i < runs.size(); i++) {
      index.computeIfAbsent(key(runs.get(i).point()), absent -> new ArrayList<>()).add(i);
    }
  }

  /** For each row, the index of the run that it shows, or -1. Nothing but rounding may differ. */
  int[] unchanged() {
    pair((row, run) -> samePoint(row, run) && exactResponses(row, run));
    pair((row, run) -> samePoint(row, run) && responsesShown(row, run) == row.cells().size());
    pair((row, run) -> showsPoint(row, run) && responsesShown(row, run) == row.cells().size());
    return runOfRow.clone();
  }

  /** The same, where a row's responses or else its inputs may have been corrected. */
  int[] corrected() {
    unchanged();
    pair((row, run) -> showsPoint(row, run) && responsesShown(row, run) > 0);
    pair(RunMatcher::samePoint);
    pair(this::showsPoint);
    for (int i = 0; i < rows.size() && taken.nextClearBit(0) < runs.size(); i++) {
      Row row = rows.get(i);
      if (runOfRow[i] < 0 && !row.blank()) {
        int[] alike =
            IntStream.range(0, runs.size())
                .filter(run -> !runs.get(run).failed())
                .filter(run -> responsesShown(row, runs.get(run)) == row.cells().size())
                .limit(2)
                .toArray();
        if (alike.length == 1 && !taken.get(alike[0])) {
          take(i, alike[0]);
        }
      }
    }
    return runOfRow.clone();
  }

  /** The precision of an input's or a response's column. */
  Precision precision(String column) {
    return precisions.computeIfAbsent(
        column,
        name ->
            Precision.of(
                rows.stream()
                    .mapToDouble(
                        row -> row.cells().getOrDefault(name, number(row.point(), name)))));
  }

  private void pair(BiPredicate<Row, Run> fits) {
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (runOfRow[i] < 0) {
        double key = key(row.point());
        double reach = indexed.map(name -> precision(name).tolerance(key)).orElse(0.0);
        int at = i;
        // Among equals, the run that stood in this row comes first, and then the oldest.
        index.subMap(key - reach, true, key + reach, true).values().stream()
            .flatMap(List::stream)
            .filter(run -> !taken.get(run) && fits.test(row, runs.get(run)))
            .min(Comparator.comparingInt(run -> run == at ? -1 : run))
            .ifPresent(run -> take(at, run));
      }
    }
  }

  private void take(int row, int run) {
    runOfRow[row] = run;
    taken.set(run);
  }

  private double key(Point point) {
    return indexed.map(name -> number(point, name) + 0.0).orElse(0.0);
  }

  private static boolean samePoint(Row row, Run run) {
    return shared(row, run).allMatch(name -> same(row.point().get(name), run.point().get(name)));
  }

  private boolean showsPoint(Row row, Run run) {
    return shared(row, run)
        .allMatch(
            name ->
                same(row.point().get(name), run.point().get(name))
                    || (row.point().get(name) instanceof Value.Numeric cell
                        && precision(name).shows(cell.value(), number(run.point(), name))));
  }

  static boolean same(Value first, Value second) {
    return first.equals(second) || first.text().equals(second.text());
  }

  private static Stream<String> shared(Row row, Run run) {
    return row.point().values().keySet().stream().filter(run.point().values()::containsKey);
  }

  private static boolean exactResponses(Row row, Run run) {
    return row.cells().entrySet().stream()
        .allMatch(cell -> cell.getValue().equals(run.response(cell.getKey()).value()));
  }

  /** How many of a row's responses show a value that the run has, or has had. */
  private long responsesShown(Row row, Run run) {
    return row.cells().entrySet().stream()
        .filter(
            cell -> {
              Response response = run.responses().get(cell.getKey());
              return response == null
                  || Stream.concat(Stream.of(response.value()), response.given().stream())
                      .anyMatch(value -> precision(cell.getKey()).shows(cell.getValue(), value));
            })
        .count();
  }

  /** NaN for a level, and for an input that the point lacks. */
  static double number(Point point, String input) {
    return point.values().get(input) instanceof Value.Numeric number ? number.value() : Double.NaN;
  }
}
