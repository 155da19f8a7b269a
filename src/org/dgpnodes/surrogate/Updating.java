package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Observations;
import org.dgpnodes.data.RunMerge;
import org.dgpnodes.ingest.RunsTable;
import org.dgpnodes.table.Table;

/**
 * Adds runs to a model, and continues its chains, unless the runs now call for another model.
 *
 * @param iterations further sweeps of each chain, or 0 to choose them
 */
public record Updating(int iterations, long seed, Work work) {
  /** Takes in a table that may also hold runs which the model already has. */
  public Surrogate with(Surrogate model, Table table) {
    Dataset given = RunsTable.read(table, model.space(), model.responses(), work.progress());
    RunMerge merge = RunMerge.of(model.space(), model.runs(), given);
    report(merge, table, work.progress());
    return merged(model, given, merge, 0, table.rowLabel());
  }

  /** Takes in runs that are known to be new, even if one repeats an earlier run exactly. */
  public Surrogate withNew(Surrogate model, Dataset given, IntFunction<String> rowLabel) {
    return merged(
        model, given, RunMerge.allNew(model.runs(), given), model.runs().size(), rowLabel);
  }

  /** Runs that are set aside are named from the run {@code firstNamed} on. */
  private Surrogate merged(
      Surrogate model,
      Dataset given,
      RunMerge merge,
      int firstNamed,
      IntFunction<String> rowLabel) {
    int known = model.runs().size();
    int added = merge.added().length;
    Limits.RUNS.check(known + added, "The study");
    IntFunction<String> label =
        run ->
            run < known
                ? "the model's run " + model.provenance().get(run).id()
                : rowLabel.apply(merge.added()[run - known]);
    Fitter fitter = new Fitter(iterations, 0, seed, work);
    Surrogate updated =
        model.map(
            response -> {
              Observations amended = merge.earlier().of(response.response());
              Observations more = given.of(response.response()).select(merge.added());
              BadRuns.checkAlike(response, given.of(response.response()));
              BadRuns.checkRepeats(response.spec(), model.space(), amended.plus(more), label);
              if (!Arrays.equals(amended.responses(), response.runs().responses())) {
                return fitter.refit(response, amended.plus(more));
              }
              return added == 0 && iterations == 0 ? response : fitter.update(response, more);
            });
    if (updated.emulators().equals(model.emulators())) {
      return model;
    }
    updated
        .emulators()
        .forEach(response -> BadRuns.warn(response, firstNamed, label, work.progress()));
    updated.obstacles().forEach(work.progress()::warn);
    return ScaleForQuestion.suit(updated, seed, work)
        .withProvenance(
            Stream.concat(
                    model.provenance().stream(),
                    Arrays.stream(merge.added()).mapToObj(given.provenance()::get))
                .toList())
        .noting(
            Event.of(
                "update",
                "Updated with " + Numbers.count(added, "run") + ".",
                "runs",
                added,
                "seed",
                seed,
                "iterations",
                iterations == 0 ? "auto" : iterations));
  }

  private static void report(RunMerge merge, Table table, Progress progress) {
    if (merge.known().length > 0) {
      progress.note(
          "The model already has "
              + merge.known().length
              + " of the "
              + table.rows()
              + " runs in "
              + table.source()
              + ", and does not count them again.");
    }
    if (merge.corrected().length > 0) {
      progress.warn(
          "In "
              + table.source()
              + ", the response in "
              + table.describe(merge.corrected())
              + " differs from the model's own for that run, and replaces it.");
    }
    if (merge.blanked().length > 0) {
      progress.warn(
          "In "
              + table.source()
              + ", a response is empty in "
              + table.describe(merge.blanked())
              + ", but the model keeps its earlier value for that run. To drop the value, fit the"
              + " table afresh.");
    }
    if (2 * merge.repeated().length > merge.earlier().size()) {
      progress.warn(
          "In "
              + table.source()
              + ", "
              + merge.repeated().length
              + " rows have other values at points that the model has already, and count as repeats"
              + " of a noisy simulator. If they are meant to replace the earlier values, fit the"
              + " table afresh.");
    }
  }
}
