package org.dgpnodes.steps;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Fitter;
import org.dgpnodes.surrogate.RunsTable;
import org.dgpnodes.surrogate.Schema;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/** Fits a model to a table of runs. */
public final class Fit {
  public static final Option<String> RESPONSE =
      Options.text(
          Editor.Kind.COLUMN,
          "response",
          "Response",
          "The column to model. If empty: the first number column that the bounds or the inputs do"
              + " not name, or else the last.",
          "");
  public static final Option<List<String>> INPUTS =
      Options.columns(
          "inputs",
          "Inputs",
          "The input columns, with commas between them. If empty: those of the bounds, or else"
              + " every other number column but row counters.");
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
          "1 is an ordinary GP. With auto, five-fold cross-validation chooses, which takes several"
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
              "Sweeps of each chain; auto runs until the chains agree, within a cap.",
              2,
              10_000_000)
          .forExperts();
  public static final Option<Integer> CHAINS =
      Options.automatic(
              "chains", "Chains", "Independent chains; auto is 4, or 2 above 300 runs.", 1, 256)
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

  private Fit() {}

  /**
   * The model's columns, as far as headings tell. {@code bounded} is empty unless the bounds are
   * known.
   */
  public static Schema schema(List<Heading> runs, List<String> bounded, Settings settings) {
    return ColumnChoice.guess(runs, bounded, settings, "the runs table");
  }

  /** Runs that cannot be fitted are an error, unless there are bounds within which to find more. */
  public static Emulator run(
      Table runs, @Nullable InputSpace bounds, Settings settings, Work work) {
    Emulator unfitted = ColumnChoice.unfitted(runs, bounds, settings, work.progress());
    Optional<String> obstacle = unfitted.obstacle();
    if (obstacle.isPresent()) {
      if (bounds == null) {
        throw new BadInputException(obstacle.get());
      }
      work.progress()
          .warn(
              obstacle.get()
                  + " Until that changes, the model predicts nothing, and acquires space-filling"
                  + " points.");
      return unfitted;
    }
    RunsTable.checkRepeats(unfitted.spec(), unfitted.space(), unfitted.runs(), runs.rowLabel());
    long seed = settings.get(Common.SEED);
    Emulator model =
        new Fitter(
                Math.max(0, settings.get(ITERATIONS)),
                Math.max(0, settings.get(CHAINS)),
                seed,
                work)
            .fit(unfitted, settings.get(LAYERS).equals(Options.AUTO));
    return model.noting(
        "Fitted to " + Numbers.count(model.runs().size(), "run") + " with seed " + seed + ".");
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
    Set<Specification.Part> open = EnumSet.noneOf(Specification.Part.class);
    if (family == Family.CENTRED && settings.get(KERNEL).isEmpty()) {
      open.add(Specification.Part.KERNEL);
    }
    if (family == Family.CENTRED
        && settings.get(NOISE).equals(Options.AUTO)
        && Double.isNaN(settings.get(NUGGET))) {
      open.add(Specification.Part.NOISE);
    }
    return new Specification(
        family,
        settings.get(LAYERS).equals(Options.AUTO) ? 2 : Integer.parseInt(settings.get(LAYERS)),
        nodes,
        settings.get(KERNEL).orElse(paper ? Kernel.GAUSSIAN : Kernel.MATERN52),
        settings.get(NUGGET),
        varying,
        settings.get(NEIGHBOURS),
        open);
  }
}
