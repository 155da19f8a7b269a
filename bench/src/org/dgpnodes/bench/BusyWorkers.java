package org.dgpnodes.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.External;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Loop;
import org.dgpnodes.steps.StudyCall;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;

/** How much of the time four workers are busy, when a run takes from 3 to 12 seconds. */
final class BusyWorkers {
  private static final int WORKERS = 4;

  /** The time follows from the later digits of an input, so the model cannot favour quick runs. */
  private static final String PROGRAM =
      """
      start=$(date +%s.%N)
      sleep $(awk "BEGIN { print 3 + 9 * ($1 * 997 % 1) }")
      awk "BEGIN { print sin(6 * $1) * cos(4 * $2) + ($1 + $2 > 1.2) }"
      echo "$start,$(date +%s.%N)" >>../../times.csv
      """;

  private BusyWorkers() {}

  static void table(int runs) {
    Lab.print("| Schedule | Runs | Seconds | Workers busy |");
    for (boolean keepBusy : List.of(false, true)) {
      Table times = times(runs, keepBusy);
      double[] starts = times.numbers("start");
      double[] ends = times.numbers("end");
      double first = Arrays.stream(starts).min().orElseThrow();
      double span = Arrays.stream(ends).max().orElseThrow() - first;
      double busy = Arrays.stream(ends).sum() - Arrays.stream(starts).sum();
      Lab.print(
          "| %s | %d | %.0f | %.0f%% |",
          keepBusy ? "keep busy" : "batches", times.rows(), span, 100 * busy / (WORKERS * span));
    }
  }

  /** When the program itself began and ended each run of a study with the default model. */
  private static Table times(int runs, boolean keepBusy) {
    try {
      Path folder =
          Files.createTempDirectory(Files.createDirectories(Path.of("target/bench")), "busy");
      Files.writeString(folder.resolve("sim.sh"), PROGRAM);
      Path times = Files.writeString(folder.resolve("times.csv"), "start,end\n");
      Settings settings =
          Settings.DEFAULTS
              .with(External.COMMAND, "sh sim.sh {x1} {x2}")
              .with(External.PARALLEL, WORKERS)
              .with(Learn.KEEP_BUSY, keepBusy)
              .with(Loop.RUNS, runs)
              .in(folder);
      new Learn(StudyCall.of(settings, InputSpace.unit(2)), folder, Work.silent()).run();
      return TableReader.read(times, Progress.SILENT);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
