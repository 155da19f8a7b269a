package org.dgpnodes.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Words;
import org.dgpnodes.ingest.CurveTables;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.table.Table;

/**
 * The runs that a study has handed to a simulator which it does not drive itself, and the rows that
 * come back. Such a simulator may sort, move, repeat or drop the points, and may answer twice.
 */
public final class Replies {
  /** The columns that Acquire and External Simulator append. */
  private static final String CRITERION = "criterion";

  private static final String FAILURE = "failure";

  private List<Request> handed = List.of();

  /** Hands out up to this many pending runs, all of one batch. */
  public List<Point> handOut(StudyState state, int most) {
    List<Request> pending = state.pending();
    handed =
        pending.stream()
            .filter(request -> request.runsSoFar() == pending.get(0).runsSoFar())
            .limit(most)
            .toList();
    return handed.stream().map(Request::point).toList();
  }

  /** The request that each point answers. One that answers none becomes a run of its own. */
  public List<Request> match(List<Point> points, StudyState state) {
    Set<Request> known = state.runs().stream().map(Run::request).collect(Collectors.toSet());
    if (!known.containsAll(handed) || (handed.isEmpty() && !points.isEmpty())) {
      handOut(state, points.size());
    }
    List<Request> open = new ArrayList<>(handed);
    Map<Integer, Request> matched = new TreeMap<>();
    for (boolean exactly : List.of(true, false)) {
      for (int row = 0; row < points.size(); row++) {
        Point point = points.get(row);
        Optional<Request> nearest =
            open.stream()
                .filter(request -> !exactly || request.point().equals(point))
                .min(Comparator.comparingDouble(each -> gap(each.point(), point, state.spec())));
        if (nearest.isPresent() && matched.putIfAbsent(row, nearest.get()) == null) {
          open.remove(nearest.get());
        }
      }
    }
    List<Integer> others =
        IntStream.range(0, points.size()).filter(row -> !matched.containsKey(row)).boxed().toList();
    List<Request> added = state.add(others.stream().map(points::get).toList(), state.nextRound());
    IntStream.range(0, others.size()).forEach(i -> matched.put(others.get(i), added.get(i)));
    handed = Stream.concat(handed.stream(), added.stream()).toList();
    return List.copyOf(matched.values());
  }

  /** Tells the study a table of runs. A run that was handed out and has no row has failed. */
  public void tell(Table given, StudyState state, Progress progress) {
    Table table =
        CurveTables.ofReplies(given, state.spec().subject().schema(), handed.size(), progress);
    List<Row> rows = table.rows() == 0 ? List.of() : state.spec().columns().rows(table);
    int asked = state.runs().size();
    List<Request> requests = match(rows.stream().map(Row::point).toList(), state);
    int surplus = state.runs().size() - asked;
    // Where nothing was handed out, the loop's own nodes chose every row.
    if (surplus > 0 && surplus < handed.size()) {
      progress.warn(
          "The simulator gave more rows than it was given points, and each counts as a run. If they"
              + " are not repeats, look for a node that multiplies rows, and exclude them.");
    }
    List<String> names = state.spec().subject().simulator().responses();
    Map<Request, Outcome> outcomes = new HashMap<>();
    Map<Request, Map<String, String>> notes = new HashMap<>();
    for (Request request : handed) {
      outcomes.put(
          request,
          new Outcome(
              request.point(),
              Columns.filled(names.size(), Double.NaN),
              "the simulator gave no row for it"));
    }
    for (int i = 0; i < rows.size(); i++) {
      Map<String, String> others = new LinkedHashMap<>(rows.get(i).notes());
      others.remove(CRITERION);
      String failure = Objects.requireNonNullElse(others.remove(FAILURE), "");
      outcomes.put(requests.get(i), outcome(rows.get(i), names, failure));
      notes.put(requests.get(i), others);
    }
    state.revise(
        state.runs().stream()
            .map(
                run ->
                    run.finished()
                        ? run
                        : run.noting(notes.getOrDefault(run.request(), run.notes())))
            .toList());
    state.tell(outcomes);
    state.warnOfFailures(outcomes.keySet(), progress);
  }

  /** Forgets what was handed out, once its round has ended. */
  public void clear() {
    handed = List.of();
  }

  private static Outcome outcome(Row row, List<String> names, String failure) {
    double[] values =
        names.stream().mapToDouble(name -> row.cells().getOrDefault(name, Double.NaN)).toArray();
    List<String> missing =
        IntStream.range(0, values.length)
            .filter(r -> Double.isNaN(values[r]))
            .mapToObj(names::get)
            .toList();
    return new Outcome(
            row.point(),
            values,
            missing.isEmpty() || !failure.isEmpty()
                ? failure
                : "the simulator gave no value of " + Words.and(missing.stream()))
        .with(r -> row.curve(names.get(r)));
  }

  private static double gap(Point first, Point second, StudySpec spec) {
    if (!spec.columns().canModel(first) || !spec.columns().canModel(second)) {
      return Double.MAX_VALUE;
    }
    double[][] coded = spec.space().code(spec.coordinates(List.of(first, second)));
    return Columns.squaredDistance(coded, 0, coded, 1);
  }
}
