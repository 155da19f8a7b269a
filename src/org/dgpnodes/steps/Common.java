package org.dgpnodes.steps;

import java.util.List;
import java.util.Optional;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.LatentMapping;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.Rule;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;

/** Options that several steps share. */
public final class Common {
  public static final Option<Long> SEED =
      new Option<>(
          "seed",
          "Random seed",
          "The same seed gives the same result, on any number of threads.",
          Editor.of(Editor.Kind.TEXT),
          "1",
          true,
          Common::seed);
  public static final Option<Integer> THREADS =
      Options.automatic(
              "threads",
              "Threads",
              "How many threads compute at once; auto is one for each core.",
              1,
              1024)
          .forExperts();
  public static final Option<Optional<LatentMapping>> LATENT =
      Options.optionalChoice(
              "latent",
              "Latent mapping",
              "Whether new inputs pass through a latent layer by its mean or by a sample. A sample"
                  + " carries the warping's own uncertainty; auto takes the mean only for the"
                  + " paper's model.",
              Options.AUTO,
              LatentMapping.class)
          .forExperts();
  public static final Option<Integer> DRAWS =
      Options.automatic(
              "draws",
              "Draws to use",
              "Use at most this many of the model's draws. Fewer are faster and noisier.",
              1,
              Limits.DRAWS.most())
          .forExperts();
  public static final Option<Double> LEVEL =
      Options.number(
          "level",
          "Level",
          "The limit of interest, in the response's units.",
          "none",
          Double.NEGATIVE_INFINITY);
  public static final Option<String> GOAL =
      Options.choice(
              "goal",
              "Goal",
              "Whether the best design has the lowest response or the highest; auto is as the"
                  + " model's question says, or else the lowest.",
              Options.AUTO,
              "minimise",
              "maximise")
          .formerly("minimise");

  public static final Option<String> WHERE =
      Options.text(
          Editor.Kind.LINES,
          "where",
          "Rules on the inputs",
          "Conditions that every run must meet, such as a * b <= 0.1, or a + b + c = 1, or: if"
              + " material = steel then gap >= 2. Give one on each line, or repeat the flag.",
          "");

  public static final Option<String> RESPONSES =
      Options.text(
          Editor.Kind.COLUMNS,
          "response",
          "Responses",
          "The responses that matter here, with commas between them. If empty: all of the model's.",
          "");

  static final List<Option<?>> POSTERIOR = List.of(LATENT, DRAWS, SEED, THREADS);

  private Common() {}

  public static Work work(Settings settings, Progress progress) {
    int threads = settings.get(THREADS);
    return new Work(threads > 0 ? threads : Runtime.getRuntime().availableProcessors(), progress);
  }

  public static Sampling sampling(Settings settings) {
    return new Sampling(settings.get(LATENT), Math.max(0, settings.get(DRAWS)), settings.get(SEED));
  }

  static Posterior posterior(Surrogate model, Settings settings) {
    return Posterior.of(model, sampling(settings));
  }

  /** The rules of the setting. The word "none" stands for no rule. */
  public static List<String> rules(Settings settings) {
    return settings.get(WHERE).equalsIgnoreCase("none")
        ? List.of()
        : Rule.split(settings.get(WHERE));
  }

  /**
   * Those of the named responses that have been fitted. It is an error if none has, and a warning
   * if some have not.
   */
  static List<Emulator> fitted(Surrogate model, Settings settings, Progress progress) {
    return model
        .predictable(
            model.named(settings.get(RESPONSES)).stream()
                .map(each -> Quantity.of(each.response()))
                .toList(),
            progress)
        .stream()
        .map(each -> model.emulator(each.name()))
        .toList();
  }

  /** The one response that the settings name, for something that is about one only. */
  public static Emulator only(Surrogate model, Settings settings, String subject) {
    List<Emulator> named = model.named(settings.get(RESPONSES));
    if (named.size() > 1) {
      throw new BadInputException(
          subject
              + " is for one response at a time. Name one of "
              + String.join(", ", model.responses())
              + " in the setting 'response'.");
    }
    return named.get(0);
  }

  private static long seed(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new BadInputException("It must be a whole number.", e);
    }
  }
}
