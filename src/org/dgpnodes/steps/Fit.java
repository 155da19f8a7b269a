package org.dgpnodes.steps;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.Mixtures;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.ErrorCodes;
import org.dgpnodes.surrogate.Fitter;
import org.dgpnodes.surrogate.Runs;
import org.dgpnodes.surrogate.RunsTable;
import org.dgpnodes.surrogate.Schema;
import org.dgpnodes.surrogate.Surrogate;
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
              + " the bounds or the inputs do not name, or else the last.",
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
              "How smooth each layer is; auto is gaussian for the paper's model or a smooth"
                  + " response, and otherwise matern52.",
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
              "Independent chains; auto is 4, or 2 above 300 runs, or where runs times responses"
                  + " exceed 1,200.",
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

  /**
   * Above this many values, over all responses, each response gets two chains and not four. That
   * halves a wait of minutes, and on the flyer-plate runs it changes the CRPS by a few percent
   * either way.
   */
  private static final int MANY_VALUES = 1200;

  /** The options that say which model is fitted, as against how it is sampled. */
  private static final List<Option<?>> MODEL_OPTIONS =
      List.of(PRESET, TRANSFORM, BAD_RUNS, LAYERS, NUGGET, NOISE, KERNEL, NODES, NEIGHBOURS);

  private Fit() {}

  /**
   * The model's columns, as far as headings tell. {@code bounded} is empty unless the bounds are
   * known.
   */
  public static Schema schema(List<Heading> runs, List<String> bounded, Settings settings) {
    return ColumnChoice.guess(runs, bounded, settings, "the runs table");
  }

  /** Runs that cannot be fitted are an error, unless there are bounds within which to find more. */
  public static Surrogate run(
      Table table, @Nullable InputSpace bounds, Settings settings, Work work) {
    Surrogate unfitted = unfitted(table, bounds, settings, work.progress());
    if (bounds == null && unfitted.obstacles().size() == unfitted.emulators().size()) {
      throw new BadInputException(String.join(" ", unfitted.obstacles()));
    }
    unfitted
        .obstacles()
        .forEach(
            obstacle ->
                work.progress()
                    .warn(
                        obstacle
                            + (unfitted.several()
                                ? " Until that changes, it is not predicted."
                                : " Until that changes, the model predicts nothing, and acquires"
                                    + " space-filling points.")));
    unfitted
        .emulators()
        .forEach(
            response ->
                RunsTable.checkRepeats(
                    response.spec(), response.space(), response.runs(), table.rowLabel()));
    long seed = settings.get(Common.SEED);
    double count = unfitted.emulators().size();
    Surrogate model =
        unfitted.map(
            response -> {
              int index = unfitted.responses().indexOf(response.response());
              return new Fitter(
                      Math.max(0, settings.get(ITERATIONS)),
                      chains(unfitted, settings),
                      seed,
                      work.part(index / count, (index + 1) / count))
                  .fit(response, settings.get(LAYERS).equals(Options.AUTO));
            });
    model
        .emulators()
        .forEach(
            response -> RunsTable.warnOfBadRuns(response, 0, table.rowLabel(), work.progress()));
    Map<String, String> facts = new HashMap<>(Map.of("runs", Integer.toString(table.rows())));
    Stream.concat(MODEL_OPTIONS.stream(), Stream.of(ITERATIONS, CHAINS, Common.SEED))
        .forEach(option -> facts.put(option.key(), settings.text(option)));
    return model.noting(
        new Event(
            "fit",
            facts,
            "Fitted to " + Numbers.count(table.rows(), "run") + " with seed " + seed + "."));
  }

  /** The table's runs in their space, with a model for each response that is ready to be fitted. */
  static Surrogate unfitted(
      Table table, @Nullable InputSpace bounds, Settings settings, Progress progress) {
    ColumnChoice.Roles roles = ColumnChoice.decide(table, bounds, settings, progress);
    InputSpace ruled = roles.space().where(Common.rules(settings));
    InputSpace space =
        settings.get(Common.WHERE).equalsIgnoreCase("none")
            ? ruled
            : withMixtures(ruled, table, progress);
    Runs runs =
        RunsTable.withLateResponses(RunsTable.read(table, space, roles.responses(), progress));
    Specification spec = specification(settings, space.dimensions());
    return new Surrogate(
        roles.responses().stream()
            .map(
                name ->
                    Emulator.unfitted(
                        spec,
                        space,
                        name,
                        ErrorCodes.mark(runs.of(name), spec),
                        settings.get(TRANSFORM).equals("log")))
            .toList(),
        List.of());
  }

  private static InputSpace withMixtures(InputSpace space, Table table, Progress progress) {
    InputSpace ruled = space;
    for (String rule : Mixtures.in(space, PointsTable.read(table, space))) {
      ruled = ruled.where(List.of(rule));
      progress.warn(
          "Every run has "
              + rule
              + ", so that is taken as a rule, and only such points are proposed. To overrule this,"
              + " give the setting 'where' as none.");
    }
    return ruled;
  }

  static Specification specification(Settings settings, int inputs) {
    int nodes =
        settings.get(NODES) > 0 && !settings.get(LAYERS).equals("1") ? settings.get(NODES) : inputs;
    boolean paper = settings.get(PRESET).equals("paper");
    boolean varying = settings.get(NOISE).equals("varying");
    if (varying && !Double.isNaN(settings.get(NUGGET))) {
      throw new BadInputException("Noise that varies needs an estimated nugget, not a fixed one.");
    }
    Family family = paper || nodes != inputs ? Family.PAPER : Family.CENTRED;
    return new Specification(
        family,
        settings.get(LAYERS).equals(Options.AUTO) ? 2 : Integer.parseInt(settings.get(LAYERS)),
        nodes,
        settings.get(KERNEL).orElse(paper ? Kernel.GAUSSIAN : Kernel.MATERN52),
        settings.get(NUGGET),
        varying,
        settings.get(NEIGHBOURS),
        leftToTheRuns(settings, family, paper));
  }

  /** The parts of the model that no setting has fixed, and that the fit therefore chooses. */
  private static Set<Specification.Part> leftToTheRuns(
      Settings settings, Family family, boolean paper) {
    Set<Specification.Part> open = EnumSet.noneOf(Specification.Part.class);
    if (family == Family.CENTRED && settings.get(KERNEL).isEmpty()) {
      open.add(Specification.Part.KERNEL);
    }
    if (family == Family.CENTRED
        && settings.get(NOISE).equals(Options.AUTO)
        && Double.isNaN(settings.get(NUGGET))) {
      open.add(Specification.Part.NOISE);
    }
    if (!paper && settings.get(TRANSFORM).equals(Options.AUTO)) {
      open.add(Specification.Part.SCALE);
    }
    if (!settings.get(BAD_RUNS).equals("keep")) {
      open.add(Specification.Part.ERROR_CODES);
    }
    if (!paper && settings.get(BAD_RUNS).equals(Options.AUTO)) {
      open.add(Specification.Part.OUTLIERS);
    }
    return open;
  }

  /** The keys of the model's settings that differ from those which its fit recorded. */
  static List<String> differences(Surrogate model, Settings settings) {
    Map<String, String> recorded =
        model.history().stream()
            .filter(step -> step.kind().equals("fit"))
            .findFirst()
            .map(Event::facts)
            .orElse(Map.of());
    return MODEL_OPTIONS.stream()
        .filter(
            option ->
                recorded.containsKey(option.key())
                    && !settings.text(option).equals(recorded.get(option.key())))
        .map(Option::key)
        .toList();
  }

  /** The chains of each response, or 0 to choose them by the number of runs. */
  private static int chains(Surrogate unfitted, Settings settings) {
    if (settings.get(CHAINS) > 0) {
      return settings.get(CHAINS);
    }
    return unfitted.runs().size() * unfitted.emulators().size() > MANY_VALUES ? 2 : 0;
  }
}
