package org.dgpnodes.steps;

import java.util.List;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Surrogate;

/** Drops burn-in and thins the draws. */
public final class Trim {
  public static final Option<Integer> BURN =
      Options.automatic(
          "burn",
          "Burn-in",
          "Drop the draws of this many first sweeps; auto drops the model's own burn-in.",
          0,
          Integer.MAX_VALUE);
  public static final Option<Integer> THIN =
      Options.automatic(
          "thin",
          "Keep one draw in",
          "Of the stored draws that are left, keep one in this many. Predictions then use all that"
              + " are kept, as far as the chains' weights allow. With both settings on auto,"
              + " predictions do not change.",
          1,
          Integer.MAX_VALUE);
  public static final List<Option<?>> OPTIONS = List.of(BURN, THIN);

  private Trim() {}

  public static Surrogate run(Surrogate model, Settings settings) {
    Surrogate trimmed = model.map(response -> trim(response, settings));
    int draws =
        trimmed.emulators().stream()
            .mapToInt(response -> count(response.gp().chains()))
            .max()
            .orElse(0);
    return draws == 0
        ? model
        : trimmed.noting(
            Event.of(
                "trim",
                "Trimmed to " + Numbers.count(draws, "draw") + ".",
                "burn",
                settings.text(BURN),
                "thin",
                settings.text(THIN)));
  }

  private static int count(List<Chain> chains) {
    return chains.stream().mapToInt(chain -> chain.draws().size()).sum();
  }

  private static Emulator trim(Emulator model, Settings settings) {
    // The draws of a link belong to those of the coarser model, and have no burn-in among them.
    if (!model.gp().fitted() || model.linked()) {
      return model;
    }
    int burn = settings.get(BURN);
    int thin = settings.get(THIN);
    List<Chain> chains =
        model.gp().chains().stream()
            .map(chain -> chain.trimmed(burn < 0 ? chain.burnIn() : burn, Math.max(1, thin)))
            .toList();
    return model.withGp(
        model
            .gp()
            .withChains(chains, burn < 0 && thin < 0 ? model.gp().drawLimit() : count(chains)));
  }
}
