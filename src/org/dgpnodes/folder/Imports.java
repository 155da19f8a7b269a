package org.dgpnodes.folder;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.study.Origin;
import org.dgpnodes.study.Row;
import org.dgpnodes.study.Run;
import org.dgpnodes.study.StudyState;
import org.dgpnodes.table.Table;

/** Takes runs that were made elsewhere into a study, each of them once. */
final class Imports {
  private Imports() {}

  /**
   * Adds the rows of a table that have not been taken in before, and returns the digests of all
   * that have now. A row that the user has since corrected in runs.csv does not come back.
   */
  static List<String> takeIn(
      Table existing, List<String> imported, StudyState state, Progress progress) {
    List<Row> rows = state.spec().columns().rows(existing);
    List<String> digests = digests(rows.stream().map(Row::point).toList());
    Set<String> known = new LinkedHashSet<>(imported);
    Set<String> present = Set.copyOf(digests(state.finished().stream().map(Run::point).toList()));
    int[] earlier = new RunMatcher(rows, state.finished()).unchanged();
    List<Run> runs = new ArrayList<>(state.runs());
    Set<Request> taken =
        runs.stream().map(Run::request).collect(Collectors.toCollection(HashSet::new));
    for (int i = 0; i < rows.size(); i++) {
      if (known.add(digests.get(i)) && !present.contains(digests.get(i)) && earlier[i] < 0) {
        Run run = rows.get(i).toRun(Origin.IMPORTED, taken);
        runs.add(run.noting(run.excluded() ? Map.of(Run.EXCLUDE, "yes") : Map.of()));
      }
    }
    int[] differing =
        IntStream.range(0, rows.size())
            .filter(i -> present.contains(digests.get(i)) && earlier[i] < 0)
            .toArray();
    if (differing.length > 0) {
      progress.warn(
          "In "
              + existing.source()
              + ", the responses in "
              + existing.describe(differing)
              + " are not used, because the study has other values at that point. To correct a run,"
              + " or to add a repeat, edit runs.csv.");
    }
    if (runs.size() > state.runs().size()) {
      progress.note(
          "Took in "
              + Numbers.count(runs.size() - state.runs().size(), "run")
              + " from "
              + existing.source()
              + ".");
      state.revise(runs);
    }
    warnOfWithdrawn(existing, imported, Set.copyOf(digests), state, progress);
    return List.copyOf(known);
  }

  /** Whoever filters a bad run out of the table expects it to be gone from the study. */
  private static void warnOfWithdrawn(
      Table existing,
      List<String> imported,
      Set<String> given,
      StudyState state,
      Progress progress) {
    List<Run> finished = state.finished();
    List<String> digests = digests(finished.stream().map(Run::point).toList());
    Set<String> earlier = Set.copyOf(imported);
    List<Integer> numbers =
        IntStream.range(0, finished.size())
            .filter(i -> earlier.contains(digests.get(i)) && !given.contains(digests.get(i)))
            .filter(
                i ->
                    finished.get(i).origin().equals(Origin.IMPORTED) && !finished.get(i).excluded())
            .mapToObj(i -> i + 1)
            .toList();
    if (!numbers.isEmpty()) {
      progress.warn(
          "Taken in earlier, and no longer in "
              + existing.source()
              + ": "
              + Edits.named(numbers)
              + " of the study. They still count. To drop one, mark its row of runs.csv in a column"
              + " 'exclude'.");
    }
  }

  /** For each row, a digest of its point and of how often that point came before it. */
  static List<String> digests(List<Point> points) {
    Map<String, Integer> seen = new HashMap<>();
    List<String> digests = new ArrayList<>();
    for (Point each : points) {
      String point = new Point(new TreeMap<>(each.values())).describe();
      digests.add(Identity.digest(point + " " + seen.merge(point, 1, Integer::sum)));
    }
    return digests;
  }
}
