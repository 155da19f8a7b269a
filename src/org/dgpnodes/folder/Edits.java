package org.dgpnodes.folder;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.study.Origin;
import org.dgpnodes.study.Response;
import org.dgpnodes.study.Row;
import org.dgpnodes.study.Run;

/**
 * What the user has done to runs.csv. Corrections, new rows and notes are taken in, and each is
 * named. Sorting and rounding change nothing, and a run whose row is missing stays.
 */
final class Edits {
  private static final int MOST_NAMED = 6;

  private final List<Row> rows;
  private final List<Run> finished;
  private final RunMatcher matcher;
  private final int[] runOfRow;

  /** For each column, how many of its cells could be their runs' values, rounded. */
  private final Map<String, Integer> roundedCells = new HashMap<>();

  private final Set<String> rounded = new LinkedHashSet<>();
  private final Map<String, Set<Integer>> corrected = new LinkedHashMap<>();
  private final Set<Integer> stale = new TreeSet<>();
  private final Set<Integer> included = new TreeSet<>();

  Edits(List<Row> rows, List<Run> finished) {
    this.rows = rows;
    this.finished = finished;
    matcher = new RunMatcher(rows, finished);
    runOfRow = matcher.corrected();
    for (int i = 0; i < rows.size(); i++) {
      if (runOfRow[i] >= 0) {
        Run run = finished.get(runOfRow[i]);
        Point point = rows.get(i).point();
        rows.get(i).cells().forEach((name, cell) -> count(name, cell, run.response(name).value()));
        for (String name : point.values().keySet()) {
          count(name, RunMatcher.number(point, name), RunMatcher.number(run.point(), name));
        }
      }
    }
  }

  /** For each row, the index of its run, or -1. */
  int[] matches() {
    return runOfRow;
  }

  /** The run of a row that has one, with the row's corrections and notes. */
  Run edited(int index) {
    Row row = rows.get(index);
    int number = runOfRow[index] + 1;
    Run before = finished.get(number - 1);
    Run run =
        before
            .at(
                Point.of(
                    List.copyOf(row.point().values().keySet()),
                    name -> input(name, row.point().get(name), before.point(), number)))
            .noting(row.notes());
    for (Map.Entry<String, Double> cell : row.cells().entrySet()) {
      Response known = before.responses().get(cell.getKey());
      run =
          run.with(
              cell.getKey(),
              (known == null
                      ? Response.NONE.typed(cell.getValue())
                      : response(cell.getKey(), cell.getValue(), known, number))
                  .showing(row.curve(cell.getKey())));
    }
    if (before.excluded() && !run.excluded()) {
      included.add(number);
    }
    return run;
  }

  /**
   * All of a study's runs, pending ones included, as the rows leave them.
   *
   * @param written the runs that the file had when the study last wrote it
   */
  List<Run> applyTo(List<Run> runs, Set<Request> written, Progress progress) {
    Map<Request, Run> edited = new HashMap<>();
    List<Row> unknown = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      if (runOfRow[i] < 0) {
        unknown.add(rows.get(i));
      } else {
        edited.put(finished.get(runOfRow[i]).request(), edited(i));
      }
    }
    // A failed run that waits to be made again may still have its row.
    int[] waiting =
        new RunMatcher(unknown, runs.stream().filter(run -> !run.finished()).toList()).unchanged();
    Set<Request> taken =
        runs.stream().map(Run::request).collect(Collectors.toCollection(HashSet::new));
    List<Run> added =
        IntStream.range(0, unknown.size())
            .filter(i -> waiting[i] < 0 || !unknown.get(i).blank())
            .mapToObj(i -> unknown.get(i).toRun(Origin.IMPORTED, taken))
            .toList();
    warnOfMissing(
        IntStream.range(0, finished.size())
            .filter(i -> written.contains(finished.get(i).request()))
            .filter(i -> !edited.containsKey(finished.get(i).request()))
            .mapToObj(i -> i + 1)
            .toList(),
        progress);
    if (!added.isEmpty()) {
      progress.note("Took in " + Numbers.count(added.size(), "new row") + " of runs.csv.");
    }
    report(progress);
    return Stream.concat(
            runs.stream().map(run -> edited.getOrDefault(run.request(), run)), added.stream())
        .toList();
  }

  static void warnOfMissing(List<Integer> numbers, Progress progress) {
    if (!numbers.isEmpty()) {
      progress.warn(
          "runs.csv lacked "
              + Numbers.count(numbers.size(), "finished run")
              + ", as an older copy would. Brought back: "
              + named(numbers)
              + ". To drop a run, keep its row, and mark it in a column 'exclude'.");
    }
  }

  private void report(Progress progress) {
    if (!rounded.isEmpty()) {
      progress.note(
          "In runs.csv, the values of "
              + String.join(", ", rounded)
              + " had been rounded. The exact ones are kept.");
    }
    corrected.forEach(
        (name, numbers) ->
            progress.warn(
                "In runs.csv, '"
                    + name
                    + "' was changed in "
                    + named(numbers)
                    + ". It counts as it now stands."));
    if (!stale.isEmpty()) {
      progress.warn(
          "runs.csv had responses that have since been read or made again, in "
              + named(stale)
              + ". The newer values are kept.");
    }
    if (!included.isEmpty()) {
      progress.warn("In runs.csv, there is no longer a mark to exclude " + named(included) + ".");
    }
  }

  private Value input(String name, Value cell, Point known, int number) {
    Value before = known.values().get(name);
    if (before == null || RunMatcher.same(cell, before)) {
      return cell;
    }
    if (cell instanceof Value.Numeric shown
        && isRounded(name, shown.value(), RunMatcher.number(known, name))) {
      return before;
    }
    corrected.computeIfAbsent(name, absent -> new TreeSet<>()).add(number);
    return cell;
  }

  private Response response(String name, double cell, Response known, int number) {
    if (cell == known.value()
        || Double.compare(cell, known.value()) == 0
        || isRounded(name, cell, known.value())) {
      return known;
    }
    boolean earlier =
        known.given().stream().anyMatch(value -> matcher.precision(name).shows(cell, value));
    boolean latest = matcher.precision(name).shows(cell, known.latest());
    if (earlier && !latest) {
      stale.add(number);
      return known;
    }
    corrected.computeIfAbsent(name, absent -> new TreeSet<>()).add(number);
    boolean withdrawn = latest && Double.compare(known.value(), known.latest()) != 0;
    return known.typed(withdrawn ? known.latest() : cell);
  }

  private void count(String column, double cell, double value) {
    if (!Double.isNaN(cell) && cell != value && matcher.precision(column).shows(cell, value)) {
      roundedCells.merge(column, 1, Integer::sum);
    }
  }

  /** One short cell that differs is a correction, even if rounding could have made it. */
  private boolean isRounded(String column, double cell, double value) {
    boolean is =
        matcher.precision(column).shows(cell, value)
            && (roundedCells.getOrDefault(column, 0) > 1 || Precision.isLong(cell));
    if (is) {
      rounded.add(column);
    }
    return is;
  }

  static String named(Collection<Integer> numbers) {
    return (numbers.size() == 1 ? "run " : "runs ")
        + numbers.stream().limit(MOST_NAMED).map(String::valueOf).collect(Collectors.joining(", "))
        + (numbers.size() > MOST_NAMED ? " and " + (numbers.size() - MOST_NAMED) + " more" : "");
  }
}
