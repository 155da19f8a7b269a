package org.dgpnodes.surrogate;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.ingest.ErrorCodes;
import org.dgpnodes.space.InputSpace;

/** Makes a model of every response of some runs. */
public final class Fitting {
  /**
   * Above this many values, over all responses, each response gets two chains and not four. That
   * halves a wait of minutes, and on the flyer-plate runs it changes the CRPS by a few percent
   * either way.
   */
  private static final int MANY_VALUES = 1200;

  private Fitting() {}

  /** The runs in their space, with a model for each response that is ready to be fitted. */
  public static Surrogate unfitted(Dataset runs, InputSpace space, ModelSettings settings) {
    Specification spec = settings.specification(space.dimensions());
    return Surrogate.of(
        runs.responses().stream()
            .map(
                name ->
                    Emulator.unfitted(
                        spec,
                        space,
                        name,
                        ErrorCodes.mark(runs.of(name), spec),
                        settings.logarithmic().orElse(false)))
            .toList(),
        runs.provenance());
  }

  /** Fits what can be fitted, and warns of the rest. {@code label} names a run in a message. */
  public static Surrogate fit(
      Surrogate unfitted, ModelSettings settings, IntFunction<String> label, Work work) {
    String meanwhile =
        unfitted.several()
            ? " Until that changes, it is not predicted."
            : " Until that changes, the model predicts nothing, and acquires space-filling points.";
    unfitted.obstacles().forEach(obstacle -> work.progress().warn(obstacle + meanwhile));
    unfitted
        .emulators()
        .forEach(
            response ->
                BadRuns.checkRepeats(response.spec(), response.space(), response.runs(), label));
    int runs = unfitted.runs().size();
    double count = unfitted.emulators().size();
    int chains = settings.chains() == 0 && runs * count > MANY_VALUES ? 2 : settings.chains();
    Surrogate model =
        unfitted.map(
            response -> {
              int index = unfitted.responses().indexOf(response.response());
              return new Fitter(
                      settings.iterations(),
                      chains,
                      settings.seed(),
                      work.part(index / count, (index + 1) / count))
                  .fit(response, settings.layers() == 0);
            });
    model.emulators().forEach(response -> BadRuns.warn(response, 0, label, work.progress()));
    Map<String, String> facts = new HashMap<>(settings.provenance());
    facts.put("runs", Integer.toString(runs));
    return model.noting(
        new Event(
            "fit",
            facts,
            "Fitted to " + Numbers.count(runs, "run") + " with seed " + settings.seed() + "."));
  }
}
