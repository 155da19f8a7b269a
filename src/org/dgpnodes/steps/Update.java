package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.surrogate.Fitter;
import org.dgpnodes.surrogate.Observations;
import org.dgpnodes.surrogate.RunMerge;
import org.dgpnodes.surrogate.Runs;
import org.dgpnodes.surrogate.RunsTable;
import org.dgpnodes.surrogate.Schema;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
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
  public static final Option<String> ADDED =
      Options.text(
          Editor.Kind.COLUMNS,
          "response",
          "Responses to add",
          "Further columns to model, with commas between them. Their values are taken from the"
              + " table's rows, those that the model already has included.",
          "");

  public static final List<Option<?>> OPTIONS =
      List.of(ADDED, ITERATIONS, Common.SEED, Common.THREADS);

  private Update() {}

  /** The columns of the updated model. */
  public static Schema schema(Schema model, List<Heading> runs, Settings settings) {
    List<String> names = Heading.names(runs);
    List<String> responses = new ArrayList<>(model.responses());
    for (String name : Schema.split(settings.get(ADDED), names)) {
      if (Heading.find(model.inputNames(), name) >= 0) {
        throw new BadInputException(
            "The column '" + name + "' cannot be both an input and the response.");
      }
      if (Heading.find(responses, name) < 0) {
        responses.add(names.get(Heading.require(names, name, "the new runs")));
      }
    }
    return new Schema(model.inputs(), responses);
  }

  /** Takes in a table that may also hold runs which the model already has. */
  public static Surrogate run(Surrogate model, Table table, Settings settings, Work work) {
    return run(model, table, true, settings, work);
  }

  /**
   * Takes in runs that are known to be new, as in a loop, even if one repeats an earlier run
   * exactly.
   */
  public static Surrogate withNewRuns(Surrogate model, Table table, Settings settings, Work work) {
    return run(model, table, false, settings, work);
  }

  private static Surrogate run(
      Surrogate earlier, Table table, boolean recognise, Settings settings, Work work) {
    Surrogate model =
        earlier.withResponses(schema(Schema.of(earlier), table.headings(), settings).responses());
    Runs given = RunsTable.read(table, model.space(), model.responses(), work.progress());
    RunMerge merge =
        recognise
            ? RunMerge.of(model.space(), model.runs(), given)
            : RunMerge.allNew(model.runs(), given);
    int known = model.runs().size();
    Limits.RUNS.check(known + merge.added().length, "The study");
    report(merge, table, work.progress());
    IntFunction<String> label =
        run ->
            run < known
                ? "the model's run " + (run + 1)
                : table.rowLabel().apply(merge.added()[run - known]);
    Fitter fitter =
        new Fitter(Math.max(0, settings.get(ITERATIONS)), 0, settings.get(Common.SEED), work);
    Surrogate updated =
        model.map(
            response -> {
              Observations amended = merge.earlier().of(response.response());
              Observations more = given.of(response.response()).select(merge.added());
              RunsTable.checkRepeats(response.spec(), model.space(), amended.plus(more), label);
              if (!Arrays.equals(amended.responses(), response.runs().responses())) {
                return fitter.refit(response, amended.plus(more));
              }
              return more.size() == 0 && settings.get(ITERATIONS) < 0
                  ? response
                  : fitter.update(response, more);
            });
    if (updated.emulators().equals(earlier.emulators())) {
      work.progress().warn("There are no new runs, so the model is unchanged.");
      return earlier;
    }
    updated
        .emulators()
        .forEach(
            response ->
                RunsTable.warnOfBadRuns(response, recognise ? 0 : known, label, work.progress()));
    updated.obstacles().forEach(work.progress()::warn);
    int added = merge.added().length;
    return updated.noting(
        Event.of(
            "update",
            "Updated with " + Numbers.count(added, "run") + ".",
            "runs",
            added,
            "seed",
            settings.get(Common.SEED),
            "iterations",
            settings.text(ITERATIONS)));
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
