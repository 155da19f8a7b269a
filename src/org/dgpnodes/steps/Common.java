package org.dgpnodes.steps;

import java.util.List;
import java.util.Optional;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.LatentMapping;
import org.dgpnodes.dgp.Posterior;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictor;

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
          "Whether the best design has the lowest response or the highest.",
          "minimise",
          "maximise");

  static final List<Option<?>> POSTERIOR = List.of(LATENT, DRAWS, SEED, THREADS);

  private Common() {}

  public static Work work(Settings settings, Progress progress) {
    int threads = settings.get(THREADS);
    return new Work(threads > 0 ? threads : Runtime.getRuntime().availableProcessors(), progress);
  }

  static Predictor predictor(Emulator model, Settings settings) {
    return predictor(model, Integer.MAX_VALUE, settings);
  }

  static Predictor predictor(Emulator model, int defaultDraws, Settings settings) {
    long seed = settings.get(SEED);
    Posterior posterior =
        settings
            .get(LATENT)
            .map(mapping -> new Posterior(model.fittedGp(), mapping, seed))
            .orElseGet(() -> Posterior.of(model.fittedGp(), seed));
    return new Predictor(model, posterior)
        .thinned(settings.get(DRAWS) > 0 ? settings.get(DRAWS) : defaultDraws);
  }

  static boolean maximise(Settings settings) {
    return settings.get(GOAL).equals("maximise");
  }

  private static long seed(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new BadInputException("It must be a whole number.", e);
    }
  }
}
