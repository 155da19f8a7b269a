package org.dgpnodes.steps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.data.Schema;
import org.dgpnodes.ingest.RunsTable;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Fitting;
import org.dgpnodes.surrogate.ModelSettings;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.RoleCheck;
import org.dgpnodes.surrogate.ScaleForQuestion;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** States a study as a model, which needs no runs yet. */
public final class Define {
  public static final Option<List<String>> RESPONSES =
      new Option<>(
          "responses",
          "Responses",
          "The names of the results that the simulator or the experiment gives.",
          new Editor(Editor.Kind.GRID, List.of("name"), Map.of()),
          "y",
          false,
          Define::names);

  public static final List<Option<?>> OPTIONS =
      Options.join(
          List.of(Design.BOUNDS, Common.WHERE, RESPONSES),
          QuestionOptions.TO_HOLD,
          List.of(Learn.START),
          Stream.<Option<?>>of(
                  Fit.TRANSFORM,
                  Fit.PRESET,
                  Fit.LAYERS,
                  Fit.NUGGET,
                  Fit.NOISE,
                  Fit.KERNEL,
                  Fit.NODES,
                  Fit.BAD_RUNS,
                  Fit.ITERATIONS,
                  Fit.CHAINS,
                  Fit.NEIGHBOURS,
                  Common.SEED,
                  Common.THREADS)
              .<Option<?>>map(Option::forExperts)
              .toList());

  private static final String EVENT = "define";

  private Define() {}

  /** The columns and the question of a study within these bounds. */
  public static Outline outline(InputSpace bounds, Settings settings) {
    for (String name : settings.get(RESPONSES)) {
      if (Heading.find(bounds.names(), name) >= 0) {
        throw new BadInputException(
            "A response and an input are both named '" + name + "'. Give one another name.");
      }
    }
    return QuestionOptions.toHold(
        Outline.of(bounds.where(Common.rules(settings)), settings.get(RESPONSES)), settings);
  }

  /** The study's model. It is fitted to the existing runs, if there are any. */
  public static Surrogate run(
      InputSpace bounds, @Nullable Table existing, Settings settings, Work work) {
    Outline outline = outline(bounds, settings);
    InputSpace space = bounds.where(Common.rules(settings));
    RoleCheck.of(space, outline.question(), work.progress());
    if (outline.question() instanceof Question.Risk && !space.hasDistributions()) {
      work.progress()
          .warn(
              "There are requirements, but nothing to minimise or maximise. So the study is about"
                  + " the risk of breaking them, with every input spread evenly over its bounds.");
    }
    List<String> responses = settings.get(RESPONSES);
    Table runs =
        existing != null
            ? existing
            : Table.ofRows(new Schema(space.headings(), responses).headings(), List.of());
    Dataset data = RunsTable.read(runs, space, responses, work.progress());
    ModelSettings model = Fit.model(settings);
    Map<String, String> facts = new HashMap<>(model.provenance());
    facts.put(Learn.START.key(), settings.text(Learn.START));
    Surrogate defined =
        Fitting.unfitted(data, space, model)
            .with(outline)
            .noting(new Event(EVENT, facts, "The study was defined."));
    return data.size() == 0
        ? defined
        : Fitting.fit(
            ScaleForQuestion.suit(defined, model.seed(), work), model, runs.rowLabel(), work);
  }

  /**
   * The settings with which a model was defined or first fitted. One that was fitted to a table has
   * had its initial design.
   */
  static Settings settingsOf(Surrogate model) {
    Map<String, String> facts =
        model.history().stream()
            .filter(event -> List.of(EVENT, "fit").contains(event.kind()))
            .findFirst()
            .map(Event::facts)
            .orElse(Map.of());
    Settings settings = Settings.DEFAULTS;
    for (Option<?> option : OPTIONS) {
      settings = settings.with(option, facts.getOrDefault(option.key(), option.legacyText()));
    }
    return facts.containsKey(Learn.START.key()) ? settings : settings.with(Learn.START, 1);
  }

  private static List<String> names(String grid) {
    List<String> names = new ArrayList<>();
    for (String name : Csv.split(grid).stream().flatMap(List::stream).map(String::strip).toList()) {
      if (Heading.find(names, name) >= 0) {
        throw new BadInputException("The response '" + name + "' is listed twice.");
      }
      if (!name.isEmpty()) {
        names.add(name);
      }
    }
    if (names.isEmpty()) {
      throw new BadInputException("Name at least one response.");
    }
    Limits.RESPONSES.check(names.size(), "The study");
    return List.copyOf(names);
  }
}
