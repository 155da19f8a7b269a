package org.dgpnodes.steps;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.ingest.ColumnChoice;
import org.dgpnodes.ingest.ColumnGuess;
import org.dgpnodes.ingest.CurveTables;
import org.dgpnodes.ingest.NamedColumns;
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
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.CurveColumns;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Fits a model to a table of runs. */
public final class Fit {
  public static final Option<String> RESPONSE =
      Options.text(
          Editor.Kind.COLUMNS,
          "response",
          "Responses",
          "The columns to model, with commas between them. If empty: the first number column that"
              + " the bounds or the inputs do not name, or else the last, but never one such as"
              + " day or batch. A curve v is the columns v[0], v[0.5] and so on, or in a table"
              + " with a row for each point, v against time.",
          "");
  public static final Option<List<String>> INPUTS =
      Options.columns(
          "inputs",
          "Inputs",
          "The input columns, with commas between them. If empty: those of the bounds, or else"
              + " every other number column and category, but not row counters.");
  public static final Option<String> CATEGORIES =
      Options.choice(
              "categories",
              "Categories",
              "With auto, a column of text or of true and false becomes an input if a few values"
                  + " recur in it. With none, only those named as inputs or in the bounds do.",
              Options.AUTO,
              "none")
          .formerly("none")
          .forExperts();

  public static final Option<String> TRANSFORM =
      Options.choice(
              "transform",
              "Scale of the responses",
              "With auto, a positive response is modelled on a log scale if that fits its runs"
                  + " better, but never in the paper's model. Results are always in the response's"
                  + " own units.",
              Options.AUTO,
              "none",
              "log")
          .formerly("none");

  public static final Option<String> BAD_RUNS =
      Options.choice(
              "bad-runs",
              "Error codes and wild results",
              "With auto, values such as -999 or 1e30 count as failed runs, and a wild result is"
                  + " left out until another run confirms it. With codes, only the first is done."
                  + " With keep, every value is believed.",
              Options.AUTO,
              "codes",
              "keep")
          .formerly("keep")
          .forExperts();

  public static final Option<String> PRESET =
      Options.choice(
          "preset",
          "Model",
          "The default has a lengthscale per input, and latent layers centred on the inputs. The"
              + " other is the paper's exact model and priors.",
          "default",
          "paper");
  public static final Option<String> LAYERS =
      Options.choice(
          "layers",
          "Layers",
          "1 is an ordinary GP. With auto, cross-validation chooses, which takes several"
              + " times as long.",
          "2",
          "1",
          "3",
          Options.AUTO);
  public static final Option<Double> NUGGET =
      Options.number(
          "nugget",
          "Nugget",
          "The noise variance as a share of the signal's: estimate, or a fixed value such as 1e-8"
              + " for an exact simulator.",
          "estimate",
          0);
  public static final Option<String> NOISE =
      Options.choice(
              "noise",
              "Noise level",
              "Whether the noise may change with the inputs. With auto it may, if there are at"
                  + " least 30 runs and noise makes up a twentieth of the response's variance.",
              Options.AUTO,
              "constant",
              "varying")
          .forExperts();
  public static final Option<Optional<Kernel>> KERNEL =
      Options.optionalChoice(
              "kernel",
              "Kernel",
              "How smooth each layer is; auto is gaussian for the paper's model, and otherwise"
                  + " weighs chains with gaussian against chains with matern52.",
              Options.AUTO,
              Kernel.class)
          .forExperts();
  public static final Option<Integer> NODES =
      Options.automatic(
              "nodes",
              "Latent nodes",
              "Nodes in each latent layer; auto is one for each input. Any other number needs the"
                  + " paper's uncentred layers, and selects them.",
              1,
              Limits.INPUTS.most())
          .forExperts();
  public static final Option<Integer> ITERATIONS =
      Options.automatic(
              "iterations",
              "Sweeps",
              "Sweeps of each chain; auto chooses by the size of the problem, and runs the paper's"
                  + " model until its chains agree, within a cap.",
              2,
              10_000_000)
          .forExperts();
  public static final Option<Integer> CHAINS =
      Options.automatic(
              "chains",
              "Chains",
              "Independent chains; auto is 4, or 2 above 300 runs. Where runs times responses"
                  + " exceed 1,200, it is 2 for all responses but one.",
              1,
              256)
          .forExperts();
  public static final Option<Integer> NEIGHBOURS =
      Options.automatic(
              "neighbours",
              "Vecchia neighbours",
              "Neighbours in the Vecchia approximation, or 0 for the exact model; auto switches it"
                  + " on where it is faster.",
              0,
              300)
          .forExperts();

  public static final List<Option<?>> OPTIONS =
      List.of(
          RESPONSE,
          INPUTS,
          Common.WHERE,
          QuestionOptions.MINIMISE,
          QuestionOptions.MAXIMISE,
          QuestionOptions.REQUIRE,
          QuestionOptions.DEFINE,
          Common.LEVEL,
          TRANSFORM,
          CATEGORIES,
          BAD_RUNS,
          PRESET,
          LAYERS,
          NUGGET,
          NOISE,
          KERNEL,
          NODES,
          ITERATIONS,
          CHAINS,
          NEIGHBOURS,
          Common.SEED,
          Common.THREADS);

  public static final Option<Boolean> ALL_RESULTS =
      Options.flag(
              "all-results",
              "Model all that a simulator wrote",
              "While no response is chosen, model every column that one of these simulator nodes"
                  + " wrote as a result. Otherwise only one is modelled.",
              true)
          .formerly("false")
          .forExperts();

  /** Only a table in a workflow can say which of its columns a simulator wrote. */
  public static final List<Option<?>> NODE_OPTIONS = Options.join(OPTIONS, List.of(ALL_RESULTS));

  /** The options that say which model is fitted, as against how it is sampled. */
  private static final List<Option<?>> MODEL_OPTIONS =
      List.of(PRESET, TRANSFORM, BAD_RUNS, LAYERS, NUGGET, NOISE, KERNEL, NODES, NEIGHBOURS);

  private Fit() {}

  /**
   * The model's columns and question, as far as headings tell. {@code bounded} is empty unless the
   * bounds are known.
   */
  public static Outline outline(List<Heading> runs, List<String> bounded, Settings settings) {
    return outline(runs, List.of(), bounded, settings);
  }

  /** The same for a table in which a simulator has marked its results. */
  public static Outline outline(
      List<Heading> given, List<String> marked, List<String> bounded, Settings stated) {
    CurveTables curves = curves(given, bounded, stated);
    List<Heading> runs = curves.headings(given);
    Settings settings = stated.with(RESPONSE, curves.responses());
    ColumnGuess guess =
        ColumnGuess.of(
            runs, bounded, columns(runs, marked, settings), name -> false, "the runs table");
    return QuestionOptions.toHold(Outline.of(guess.schema()), settings);
  }

  /** Runs that cannot be fitted are an error, unless there are bounds within which to find more. */
  public static Surrogate run(
      Table table, @Nullable InputSpace bounds, Settings settings, Work work) {
    return run(table, List.of(), bounds, settings, work);
  }

  /** The same for a table in which a simulator has marked its results. */
  public static Surrogate run(
      Table given, List<String> marked, @Nullable InputSpace bounds, Settings settings, Work work) {
    Read read = read(given, marked, bounds, settings, work.progress());
    Surrogate unfitted = read.model();
    if (bounds == null && unfitted.obstacles().size() == unfitted.emulators().size()) {
      throw new BadInputException(String.join(" ", unfitted.obstacles()));
    }
    Outline asked = QuestionOptions.toHold(unfitted.outline(), settings);
    return Fitting.fit(
        asked.question().equals(Question.none())
            ? unfitted.with(asked)
            : QuestionOptions.put(unfitted, asked, settings, work),
        model(settings),
        read.runs().rowLabel(),
        work);
  }

  /** The table's runs in their space, with a model for each response that is ready to be fitted. */
  static Surrogate unfitted(
      Table table, @Nullable InputSpace bounds, Settings settings, Progress progress) {
    return read(table, List.of(), bounds, settings, progress).model();
  }

  /** A table with a row for each run, and the unfitted model of those. */
  private record Read(Table runs, Surrogate model) {}

  private static Read read(
      Table given,
      List<String> marked,
      @Nullable InputSpace bounds,
      Settings stated,
      Progress progress) {
    List<String> bounded = bounds == null ? List.of() : bounds.names();
    CurveTables curves = curves(ColumnChoice.headings(given), bounded, stated);
    Table table = curves.gather(given, knownInputs(bounded, stated), progress);
    Settings settings = stated.with(RESPONSE, curves.responses());
    ColumnChoice.Roles roles =
        ColumnChoice.decide(
            table, bounds, columns(ColumnChoice.headings(table), marked, settings), progress);
    InputSpace ruled = roles.space().where(Common.rules(settings));
    InputSpace space =
        settings.get(Common.WHERE).equalsIgnoreCase("none")
            ? ruled
            : RunsTable.withMixtures(ruled, table, progress);
    Dataset runs = RunsTable.read(table, space, roles.responses(), progress);
    return new Read(table, Fitting.unfitted(runs, space, model(settings)));
  }

  private static List<String> knownInputs(List<String> bounded, Settings settings) {
    return settings.get(INPUTS).isEmpty() ? bounded : settings.get(INPUTS);
  }

  private static CurveTables curves(List<Heading> table, List<String> bounded, Settings settings) {
    List<String> names = Heading.names(table);
    Stream<Heading> possible =
        CurveColumns.families(names).keySet().stream()
            .filter(name -> Heading.find(names, name) < 0)
            .map(name -> new Heading(name, true));
    return CurveTables.of(
        names,
        settings.get(RESPONSE),
        knownInputs(bounded, settings),
        QuestionOptions.columns(Stream.concat(table.stream(), possible).toList(), settings).stream()
            .flatMap(Set::stream)
            .toList());
  }

  private static NamedColumns columns(List<Heading> table, List<String> marked, Settings settings) {
    return new NamedColumns(
        settings.get(RESPONSE),
        settings.get(INPUTS),
        settings.get(CATEGORIES).equals(Options.AUTO),
        QuestionOptions.columns(table, settings),
        marked,
        settings.get(ALL_RESULTS));
  }

  /** The model that the settings ask for. */
  public static ModelSettings model(Settings settings) {
    return new ModelSettings(
        settings.get(PRESET).equals("paper"),
        unlessAuto(settings.get(LAYERS)).map(Integer::parseInt).orElse(0),
        Math.max(0, settings.get(NODES)),
        settings.get(KERNEL),
        settings.get(NUGGET),
        unlessAuto(settings.get(NOISE)).map("varying"::equals),
        unlessAuto(settings.get(TRANSFORM)).map("log"::equals),
        switch (settings.get(BAD_RUNS)) {
          case "keep" -> Set.of();
          case "codes" -> Set.of(Specification.Part.ERROR_CODES);
          default -> Set.of(Specification.Part.ERROR_CODES, Specification.Part.OUTLIERS);
        },
        settings.get(NEIGHBOURS),
        Math.max(0, settings.get(ITERATIONS)),
        Math.max(0, settings.get(CHAINS)),
        settings.get(Common.SEED),
        Stream.concat(MODEL_OPTIONS.stream(), Stream.of(ITERATIONS, CHAINS, Common.SEED))
            .collect(Collectors.toMap(Option::key, settings::text)));
  }

  private static Optional<String> unlessAuto(String word) {
    return Optional.of(word).filter(given -> !given.equals(Options.AUTO));
  }
}
