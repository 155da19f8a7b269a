package org.dgpnodes.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Request;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TextFiles;

/**
 * The runs that have been chosen but not yet recorded. Just before a run is recorded, its column
 * "run" gets the row that it will have. After a kill, that tells whether the recording took place.
 */
record PendingFile(Path file, RunColumns columns) {

  List<Request> read(int recordedRuns, List<String> simulatorInputs) {
    if (!Files.exists(file)) {
      return List.of();
    }
    Table table = Csv.parse(TextFiles.read(file), file.toString());
    List<Point> points = columns.points(table);
    double[] rows = table.numbers(name("run"));
    List<Request> requests;
    if (table.has(name("after"))) {
      double[][] keys = table.finiteNumbers(List.of(name("after"), name("repeat")));
      requests =
          IntStream.range(0, rows.length)
              .mapToObj(i -> new Request(points.get(i), (int) keys[0][i], (int) keys[1][i]))
              .toList();
    } else {
      // Version 1 held one batch, whose rows were known from the start.
      requests = Request.batch(points, simulatorInputs, rows.length == 0 ? 0 : (int) rows[0] - 1);
    }
    return IntStream.range(0, rows.length)
        .filter(i -> Double.isNaN(rows[i]) || rows[i] > recordedRuns)
        .mapToObj(requests::get)
        .toList();
  }

  void write(List<Request> pending) {
    write(pending, List.of(), 0);
  }

  /** {@code finished} are about to be recorded, after {@code recordedRuns} others. */
  void write(List<Request> pending, List<Request> finished, int recordedRuns) {
    if (pending.isEmpty()) {
      AtomicFiles.delete(file);
      return;
    }
    double[] rows =
        pending.stream()
            .mapToInt(finished::indexOf)
            .mapToDouble(index -> index < 0 ? Double.NaN : recordedRuns + index + 1)
            .toArray();
    Table keys =
        Table.ofNumbers(
            List.of(name("after"), name("repeat")),
            new double[][] {
              pending.stream().mapToDouble(Request::runsSoFar).toArray(),
              pending.stream().mapToDouble(Request::repeat).toArray()
            });
    AtomicFiles.write(
        file,
        Csv.format(
            Table.ofNumbers(List.of(name("run")), new double[][] {rows})
                .overlay(columns.inputs(pending.stream().map(Request::point).toList()))
                .overlay(keys)));
  }

  private String name(String column) {
    return Heading.unique(column, columns.space().names());
  }
}
