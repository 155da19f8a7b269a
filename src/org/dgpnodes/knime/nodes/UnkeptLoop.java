package org.dgpnodes.knime.nodes;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Loop;
import org.dgpnodes.study.Rounds;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A loop that keeps its runs in no folder, as every loop did at first. A reset would drop them, so
 * it warns of that, and leaves them in a file when it happens.
 */
final class UnkeptLoop {
  static final String WARNING =
      "This loop does not keep its runs. After a change or a reset, it starts again from its first"
          + " round. Before that, turn on the setting 'keep'.";

  private final Rounds rounds;

  /** The runs that a reset took from a loop, and the nodes of the simulator that made them. */
  record Dropped(Table runs, List<String> simulator, Path file) {
    /** Writes the runs into the workflow's data folder, under a name of their own. */
    static Dropped save(Surrogate model, List<String> simulator, Path workflow) {
      Table runs = model.runs().table(model.space());
      String text = Csv.format(runs);
      Path file = Path.of("data", "dropped-runs", Identity.digest(text) + ".csv");
      AtomicFiles.write(workflow.resolve(file), text);
      return new Dropped(
          new Table("the loop's last execution", runs.columns(), row -> "run " + (row + 1)),
          simulator,
          file);
    }

    String message() {
      return "The "
          + Numbers.count(runs.rows(), "run")
          + " that this loop had before it was reset are in the workflow's folder, in "
          + file
          + ".";
    }

    /** Whether a study of this model and this simulator can take them in. */
    boolean suit(Surrogate model, List<String> other) {
      return simulator.equals(other) && model.schema().all().stream().allMatch(runs::has);
    }
  }

  UnkeptLoop(Settings start) {
    rounds = Loop.rounds(start);
  }

  /** Records the round from one model to the next, and says why the loop should stop, if so. */
  Optional<String> close(Surrogate before, Surrogate after, @Nullable Table test, Work work) {
    if (rounds.isEmpty()) {
      rounds.close(before, test, work.quiet());
    }
    return rounds.close(after, test, work);
  }

  Table progress() {
    return rounds.table();
  }
}
