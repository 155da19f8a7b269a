package org.dgpnodes.folder;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.study.Run;
import org.dgpnodes.study.RunColumns;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** The tables in which a folder shows its runs. A run's number is its row in runs.csv. */
public final class RunTables {
  public static final List<Heading> FAILURES =
      List.of(new Heading("run", true), new Heading("reason", false));

  private static final List<Heading> HISTORY =
      List.of(
          new Heading("run", true),
          new Heading("id", false),
          new Heading("origin", false),
          new Heading("status", false),
          new Heading("seconds", true));

  private RunTables() {}

  /** The inputs, the responses and the user's own columns. */
  static Table runs(List<Run> finished, RunColumns columns) {
    return columns
        .table(finished)
        .overlay(
            Table.of(
                finished.stream()
                    .flatMap(run -> run.notes().keySet().stream())
                    .distinct()
                    .filter(name -> Heading.find(columns.responses(), name) < 0)
                    .map(
                        name ->
                            new Column.Text(
                                name,
                                finished.stream()
                                    .map(run -> run.notes().getOrDefault(name, ""))
                                    .toList()))
                    .toList()));
  }

  /** The number of each run that lacks a response, and the reason if it is known. */
  static Table failures(List<Run> finished, RunColumns columns) {
    List<List<?>> rows = new ArrayList<>();
    for (int i = 0; i < finished.size(); i++) {
      Run run = finished.get(i);
      if (run.failed() || (!run.failure().isEmpty() && !missing(run, columns).isEmpty())) {
        rows.add(
            List.of(i + 1, run.failure().isEmpty() ? "no response is recorded" : run.failure()));
      }
    }
    return Table.ofRows(FAILURES, rows);
  }

  static Table history(List<Run> finished, RunColumns columns) {
    List<List<?>> rows = new ArrayList<>();
    for (Run run : finished) {
      rows.add(
          List.of(
              rows.size() + 1, run.id(), run.origin().text(), status(run, columns), run.seconds()));
    }
    return Table.ofRows(HISTORY, rows);
  }

  static Table pending(List<Request> pending, RunColumns columns) {
    List<String> keys = pendingKeys(columns);
    return Table.ofNumbers(
            keys.subList(0, 1), new double[][] {Columns.filled(pending.size(), Double.NaN)})
        .overlay(columns.inputs(pending.stream().map(Request::point).toList()))
        .overlay(
            Table.ofNumbers(
                keys.subList(1, 3),
                new double[][] {
                  pending.stream().mapToDouble(Request::runsSoFar).toArray(),
                  pending.stream().mapToDouble(Request::repeat).toArray()
                }));
  }

  static List<String> pendingKeys(RunColumns columns) {
    return Stream.of("run", "after", "repeat")
        .map(name -> Heading.unique(name, columns.space().names()))
        .toList();
  }

  private static String status(Run run, RunColumns columns) {
    if (run.excluded()) {
      return "excluded";
    }
    if (run.failed()) {
      return "failed";
    }
    List<String> missing = missing(run, columns);
    return missing.isEmpty() ? "ok" : "no " + String.join(", ", missing);
  }

  private static List<String> missing(Run run, RunColumns columns) {
    return columns.responses().stream()
        .filter(name -> Double.isNaN(run.response(name).value()))
        .toList();
  }
}
