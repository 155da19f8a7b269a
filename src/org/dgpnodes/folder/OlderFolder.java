package org.dgpnodes.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Progress;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.simulate.Session;
import org.dgpnodes.simulate.Session.Stored;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.study.Origin;
import org.dgpnodes.study.Response;
import org.dgpnodes.study.Row;
import org.dgpnodes.study.Run;
import org.dgpnodes.study.RunColumns;
import org.dgpnodes.table.Table;

/**
 * Gives the runs of a folder of version 1 or 2 their identities. Such a folder has no ledger, but
 * only runs.csv, pending.csv, failures.csv and a program's stored outputs.
 *
 * @param imported see {@link StudyRecord#imported}
 */
record OlderFolder(Path path, RunColumns columns, List<Row> rows, List<String> imported) {

  /** The runs as the tables show them. {@code inputs} are those that the simulator uses. */
  List<Run> runs(List<String> inputs) {
    List<String> digests = Imports.digests(rows.stream().map(Row::point).toList());
    Set<String> known = Set.copyOf(imported);
    Map<Integer, String> reasons = reasons();
    double[] sizes = sizes();
    Set<Request> taken = new HashSet<>();
    List<Run> runs = new ArrayList<>();
    Set<String> begun = new HashSet<>();
    int modelled = 0;
    for (int i = 0; i < rows.size(); i++) {
      Origin origin = known.contains(digests.get(i)) ? Origin.IMPORTED : origin(modelled, sizes);
      Run run = rows.get(i).toRun(origin, taken).failing(reasons.getOrDefault(i + 1, ""));
      // Gaps above a response's first value date from before it was recorded.
      for (String name : rows.get(i).cells().keySet()) {
        if (!Double.isNaN(run.response(name).value())) {
          begun.add(name);
        } else if (!begun.contains(name)) {
          run = run.with(name, Response.NONE);
        }
      }
      modelled += run.excluded() ? 0 : 1;
      runs.add(run);
    }
    for (Request request : pending(inputs)) {
      runs.add(Run.asked(request, origin(modelled, sizes)));
    }
    return runs;
  }

  /** The same runs, each tied to its stored output, and then any output whose row is missing. */
  List<Run> withOutputs(List<Run> runs, Session session, List<String> inputs, Progress progress) {
    Set<Request> pending =
        runs.stream()
            .filter(run -> !run.finished())
            .map(run -> run.request().only(inputs))
            .collect(Collectors.toSet());
    List<Stored> outputs =
        session.stored().stream().filter(each -> !pending.contains(each.request())).toList();
    double[] sizes = sizes();
    List<Run> stored = outputs.stream().map(output -> run(output, sizes)).toList();
    RunMatcher matcher = new RunMatcher(rows, stored);
    int[] matches = matcher.corrected();
    List<Run> all = new ArrayList<>(runs);
    BitSet used = new BitSet();
    for (int i = 0; i < rows.size(); i++) {
      if (matches[i] >= 0 && !runs.get(i).origin().equals(Origin.IMPORTED)) {
        used.set(matches[i]);
        all.set(i, tied(runs.get(i), outputs.get(matches[i]), matcher));
      }
    }
    List<Integer> back = new ArrayList<>();
    for (int i = used.nextClearBit(0); i < outputs.size(); i = used.nextClearBit(i + 1)) {
      Stored output = outputs.get(i);
      boolean excused = !output.outcome().anyResponse() && session.due(output.request());
      if (!excused && columns.complete(output.request().point())) {
        all.add(
            rows.size() + back.size(),
            Run.asked(output.request(), stored.get(i).origin())
                .told(output.outcome(), columns.responses()));
        back.add(rows.size() + back.size() + 1);
      }
    }
    Edits.warnOfMissing(back, progress);
    return all;
  }

  /** A stored output as a run that has had every value which any rule has read from it. */
  private Run run(Stored output, double[] sizes) {
    Run run = Run.asked(output.request(), origin(output.request().runsSoFar(), sizes));
    for (String name : columns.responses()) {
      run = run.with(name, new Response(Double.NaN, output.everRead()));
    }
    return run.told(output.outcome(), columns.responses());
  }

  /** The row's run under its output's request, with the exact values that the row shows. */
  private static Run tied(Run row, Stored output, RunMatcher matcher) {
    Point made = output.outcome().point();
    Point point =
        Point.of(
            List.copyOf(row.point().values().keySet()),
            name ->
                row.point().get(name) instanceof Value.Numeric cell
                        && matcher
                            .precision(name)
                            .shows(cell.value(), RunMatcher.number(made, name))
                    ? made.get(name)
                    : row.point().get(name));
    Map<String, Response> responses = new LinkedHashMap<>();
    row.responses()
        .forEach(
            (name, cell) ->
                responses.put(
                    name,
                    output.everRead().stream()
                        .filter(value -> matcher.precision(name).shows(cell.value(), value))
                        .min(Comparator.comparingDouble(value -> Math.abs(value - cell.value())))
                        .map(Response.NONE::told)
                        .orElse(
                            Double.isNaN(cell.value())
                                ? cell
                                : Response.NONE.typed(cell.value()))));
    Request request = output.request();
    return new Run(
        new Request(row.point().with(request.point()), request.runsSoFar(), request.repeat()),
        row.origin(),
        true,
        point,
        responses,
        output.outcome().failure(),
        output.outcome().seconds(),
        row.notes());
  }

  /** The origin of the run that came after so many, given the study's size after each round. */
  private static Origin origin(int before, double[] sizes) {
    int round = (int) Arrays.stream(sizes).filter(size -> size <= before).count();
    return round == 0 ? Origin.DESIGN : Origin.acquired(round);
  }

  private double[] sizes() {
    return table(StudyFolder.PROGRESS).map(table -> table.numbers("runs")).orElse(new double[0]);
  }

  private Map<Integer, String> reasons() {
    Map<Integer, String> reasons = new HashMap<>();
    table(StudyFolder.FAILURES)
        .ifPresent(
            table -> {
              double[] numbers = table.numbers("run");
              for (int i = 0; i < numbers.length; i++) {
                reasons.put((int) numbers[i], table.column("reason").text(i));
              }
            });
    return reasons;
  }

  /**
   * Just before a run was recorded, its column "run" got the row that it was to have. After a kill,
   * that tells whether the recording took place.
   */
  private List<Request> pending(List<String> inputs) {
    Table table = table(StudyFolder.PENDING).orElse(null);
    if (table == null || !columns.space().names().stream().allMatch(table::has)) {
      return List.of();
    }
    List<String> keys = RunTables.pendingKeys(columns);
    List<Point> points = columns.points(table);
    double[] numbers = table.numbers(keys.get(0));
    List<Request> requests;
    if (table.has(keys.get(1))) {
      double[][] cells = table.finiteNumbers(keys.subList(1, 3));
      requests =
          IntStream.range(0, numbers.length)
              .mapToObj(i -> new Request(points.get(i), (int) cells[0][i], (int) cells[1][i]))
              .toList();
    } else {
      // Version 1 held one batch, whose rows were known from the start.
      requests = Request.batch(points, inputs, numbers.length == 0 ? 0 : (int) numbers[0] - 1);
    }
    return IntStream.range(0, numbers.length)
        .filter(i -> Double.isNaN(numbers[i]) || numbers[i] > rows.size())
        .mapToObj(requests::get)
        .toList();
  }

  private Optional<Table> table(String name) {
    return StudyFolder.table(path.resolve(name));
  }
}
