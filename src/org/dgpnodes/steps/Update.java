package org.dgpnodes.steps;

import java.util.List;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Fitter;
import org.dgpnodes.surrogate.Observations;
import org.dgpnodes.surrogate.RunsTable;
import org.dgpnodes.table.Table;

/** Adds runs to a model, and continues its chains, unless the runs now call for another model. */
public final class Update {
  public static final Option<Integer> ITERATIONS =
      Options.automatic(
              "iterations",
              "Sweeps",
              "Further sweeps of each chain, half of them burn-in; auto chooses by the model and"
                  + " the number of new runs.",
              2,
              10_000_000)
          .forExperts();
  public static final List<Option<?>> OPTIONS = List.of(ITERATIONS, Common.SEED, Common.THREADS);

  private Update() {}

  /** With no new runs and no number of sweeps, there is nothing to do. */
  public static Emulator run(Emulator model, Table table, Settings settings, Work work) {
    Observations more = RunsTable.read(table, model.space(), model.response(), work.progress());
    int earlier = model.runs().size();
    RunsTable.checkRepeats(
        model.spec(),
        model.space(),
        model.runs().plus(more),
        run ->
            run < earlier ? "the model's run " + (run + 1) : table.rowLabel().apply(run - earlier));
    Limits.RUNS.check(earlier + more.size(), "The study");
    if (more.size() == 0 && settings.get(ITERATIONS) < 0) {
      work.progress().warn("There are no new runs, so the model is unchanged.");
      return model;
    }
    int sweeps = Math.max(0, settings.get(ITERATIONS));
    long seed = settings.get(Common.SEED);
    Emulator updated = new Fitter(sweeps, 0, seed, work).update(model, more);
    updated.obstacle().ifPresent(work.progress()::warn);
    return updated.noting("Updated with " + Numbers.count(more.size(), "run") + ".");
  }
}
