package org.dgpnodes.folder;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Session.Stored;
import org.dgpnodes.simulate.Value;

/** Finds the stored output of each row of runs.csv, by its point, so rows can be sorted freely. */
final class StoredRuns {
  /** A spreadsheet saves numbers as it shows them, which can be with as few as six digits. */
  private static final double TOLERANCE = 1e-5;

  private StoredRuns() {}

  /** For each run, its stored output if it has any. No output is given to two runs. */
  static List<Optional<Stored>> match(List<Run> runs, List<Stored> stored, List<String> inputs) {
    Map<Point, List<Stored>> byPoint = new HashMap<>();
    for (Stored each : stored) {
      // Version 1 recorded the point as it was asked for, and not as the program got it.
      points(each)
          .forEach(point -> byPoint.computeIfAbsent(point, absent -> new ArrayList<>()).add(each));
    }
    Map<Stored, Run> taken = new IdentityHashMap<>();
    List<Optional<Stored>> matches = new ArrayList<>();
    for (Run run : runs) {
      matches.add(
          take(byPoint.getOrDefault(run.point().only(inputs), List.of()).stream(), run, taken));
    }
    List<Stored> left = stored.stream().filter(each -> !taken.containsKey(each)).toList();
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      if (matches.get(i).isEmpty()) {
        matches.set(
            i,
            take(
                left.stream()
                    .filter(each -> points(each).anyMatch(point -> close(point, run.point()))),
                run,
                taken));
      }
    }
    return matches;
  }

  static boolean close(double first, double second) {
    return Math.abs(first - second) <= TOLERANCE * Math.abs(first);
  }

  private static boolean close(Point stored, Point row) {
    return stored.values().entrySet().stream()
        .allMatch(
            input ->
                input.getValue() instanceof Value.Numeric first
                        && row.get(input.getKey()) instanceof Value.Numeric second
                    ? close(first.value(), second.value())
                    : input.getValue().equals(row.get(input.getKey())));
  }

  /** Among repeats of one point, one that fared as the run did comes first. */
  private static Optional<Stored> take(Stream<Stored> candidates, Run run, Map<Stored, Run> taken) {
    List<Stored> free = candidates.filter(each -> !taken.containsKey(each)).toList();
    Optional<Stored> match =
        Stream.concat(
                free.stream().filter(each -> each.outcome().anyResponse() != run.failed()),
                free.stream())
            .findFirst();
    match.ifPresent(each -> taken.put(each, run));
    return match;
  }

  private static Stream<Point> points(Stored stored) {
    return Stream.of(stored.outcome().point(), stored.request().point()).distinct();
  }
}
