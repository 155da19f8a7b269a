package org.dgpnodes.driver;

import static org.dgpnodes.driver.Driver.check;
import static org.dgpnodes.driver.Driver.checkSays;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.knime.core.data.DataRow;
import org.knime.core.node.workflow.NodeID;

/** Loops that earlier releases saved, most of them before loops kept their runs. */
final class OlderLoops {
  private OlderLoops() {}

  static void run(Path out) throws Exception {
    for (int version = 1; version <= 3; version++) {
      Flow saved = Archives.fixture(version, out);
      checkSays(saved.message(saved.named(KeptLoops.END)), "does not keep its runs");
      saved.close();
    }
    beginsToKeep(Archives.olderTemplate("knime-simulator", out));
    aProgramsRunsAreNotMadeAgain(Archives.olderTemplate("own-simulator", out));
    goesOnFromItsFolder(Archives.olderTemplate("kept-loop", out.resolve("kept")));
  }

  private static void aProgramsRunsAreNotMadeAgain(Flow flow) throws Exception {
    NodeID start = flow.named(KeptLoops.START);
    flow.set(flow.named("Fit DGP"), "layers=1", "iterations=20", "chains=1");
    flow.set(start, "runs=12");
    flow.execute();
    for (DataRow run : flow.table(flow.named("External Simulator"), 0)) {
      check(
          run.getCell(run.getNumCells() - 1).isMissing(), "An older node's column changed: " + run);
    }
    flow.edit(start, settings -> settings.addBoolean("keep", true));
    flow.set(start, "runs=13");
    flow.execute();
    try (Stream<Path> files = Files.walk(flow.folder().resolve("data"))) {
      long calls = files.filter(file -> file.endsWith("exit.txt")).count();
      check(calls == 13 && flow.table(flow.named(KeptLoops.END), 1).size() == 13, calls);
    }
  }

  /** A loop of release 1.2, whose simulator must not seem to have changed since. */
  private static void goesOnFromItsFolder(Flow flow) throws Exception {
    Path file = flow.folder().resolve("data/loop/runs.csv");
    List<String> runs = Files.readAllLines(file);
    flow.set(flow.named(KeptLoops.START), "runs=16");
    flow.execute();
    List<String> more = Files.readAllLines(file);
    check(more.size() == 17 && more.subList(0, 16).equals(runs), more + " after " + runs);
  }

  private static void beginsToKeep(Flow older) throws Exception {
    older.set(older.named("Fit DGP"), "layers=1", "iterations=20", "chains=1");
    older.execute();
    checkSays(older.message(older.named(KeptLoops.START)), "does not keep its runs");
    List<String> runs = older.lines(older.named(KeptLoops.END), 1);
    check(!Files.exists(older.folder().resolve("data/loop")), "An older loop made a folder.");
    older.saveAndClose();

    Flow flow = Flow.open(older.folder());
    NodeID start = flow.named(KeptLoops.START);
    // With another seed, any round that was made again would choose another point.
    flow.set(flow.named("Acquire"), "seed=7");
    checkSays(flow.message(start), "15 runs", "dropped-runs");
    try (Stream<Path> files = Files.list(flow.folder().resolve("data/dropped-runs"))) {
      check(
          Files.readAllLines(files.findFirst().orElseThrow()).size() == 16, "The runs were lost.");
    }
    flow.edit(start, settings -> settings.addBoolean("keep", true));
    flow.set(start, "runs=16");
    flow.execute();
    List<String> more = flow.lines(flow.named(KeptLoops.END), 1);
    check(more.size() == 17 && more.subList(0, 16).equals(runs), more + " after " + runs);
  }
}
