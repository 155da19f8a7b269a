package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.List;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Schema;
import org.dgpnodes.ingest.CurveTables;
import org.dgpnodes.ingest.RunsTable;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Updating;
import org.dgpnodes.table.CurveColumns;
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
      Options.join(
          List.of(ADDED),
          QuestionOptions.TO_HOLD,
          List.of(ITERATIONS, Common.SEED, Common.THREADS));

  private Update() {}

  /** The columns and the question of the updated model. */
  public static Outline outline(Outline model, List<Heading> runs, Settings settings) {
    return QuestionOptions.toHold(model.with(schema(model.schema(), runs, settings)), settings);
  }

  private static Schema schema(Schema model, List<Heading> runs, Settings settings) {
    List<String> names = Heading.names(runs);
    List<String> responses = new ArrayList<>(model.responses());
    for (String name : Schema.split(settings.get(ADDED), names)) {
      if (Heading.find(model.inputNames(), name) >= 0) {
        throw new BadInputException(
            "The column '" + name + "' cannot be both an input and the response.");
      }
      if (Heading.find(responses, name) < 0) {
        responses.add(
            CurveColumns.members(names, name).isEmpty()
                ? names.get(Heading.require(names, name, "the new runs"))
                : name);
      }
    }
    return model.with(responses);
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
      Surrogate earlier, Table given, boolean recognise, Settings settings, Work work) {
    Outline asked = outline(earlier.outline(), given.headings(), settings);
    Table table = CurveTables.forModel(given, asked.schema(), work.progress());
    Surrogate model = earlier.withResponses(asked.schema().responses());
    boolean reworded =
        QuestionOptions.TO_HOLD.stream()
            .anyMatch(option -> !settings.text(option).equals(option.defaultText()));
    if (reworded) {
      model = QuestionOptions.put(model, asked, settings, work);
    }
    Updating updating =
        new Updating(Math.max(0, settings.get(ITERATIONS)), settings.get(Common.SEED), work);
    Surrogate updated =
        recognise
            ? updating.with(model, table)
            : updating.withNew(
                model,
                RunsTable.read(table, model.space(), model.responses(), work.progress()),
                table.rowLabel());
    if (!reworded && updated.emulators().equals(earlier.emulators())) {
      work.progress().warn("There are no new runs, so the model is unchanged.");
    }
    return updated;
  }
}
