package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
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
   * Above this many values, over all responses, a wait would last minutes. One response then gets
   * the usual chains, and the others get two each and may share its warping.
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
                        Scale.of(settings.logarithmic().orElse(false))))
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
    Surrogate model = fitEach(unfitted, settings, work);
    model.emulators().forEach(response -> BadRuns.warn(response, 0, label, work.progress()));
    Map<String, String> facts = new HashMap<>(settings.provenance());
    facts.put("runs", Integer.toString(runs));
    return model.noting(
        new Event(
            "fit",
            facts,
            "Fitted to " + Numbers.count(runs, "run") + " with seed " + settings.seed() + "."));
  }

  private static Surrogate fitEach(Surrogate unfitted, ModelSettings settings, Work work) {
    List<Emulator> responses = unfitted.emulators();
    boolean many =
        settings.chains() == 0 && unfitted.runs().size() * responses.size() > MANY_VALUES;
    boolean sharing =
        many
            && unfitted.several()
            && settings.iterations() == 0
            && settings.layers() > 1
            && unfitted.first().spec().deepAndCentred();
    Emulator first = sharing ? mostTypical(responses) : unfitted.first();
    double part = 1.0 / responses.size();
    IntFunction<Fitter> fitter =
        turn ->
            new Fitter(
                settings.iterations(),
                many && !(sharing && turn == 0) ? 2 : settings.chains(),
                settings.seed(),
                work.part(turn * part, (turn + 1) * part));
    Emulator lender = fitter.apply(0).fit(first, settings.layers() == 0);
    List<String> others =
        unfitted.responses().stream().filter(name -> !name.equals(first.response())).toList();
    return unfitted.map(
        response -> {
          int turn = others.indexOf(response.response()) + 1;
          if (turn == 0) {
            return lender;
          }
          return sharing && lender.fitted()
              ? fitter.apply(turn).fitBeside(lender, response)
              : fitter.apply(turn).fit(response, settings.layers() == 0);
        });
  }

  /** The response that is most correlated with the others. Names break a tie, and not the order. */
  private static Emulator mostTypical(List<Emulator> responses) {
    Map<String, Double> likeness = new HashMap<>();
    for (Emulator one : responses) {
      double sum = responses.stream().mapToDouble(other -> likeness(one, other)).sum();
      likeness.put(one.response(), Math.rint(1e6 * sum));
    }
    return Collections.min(
        responses,
        Comparator.comparing((Emulator one) -> -likeness.getOrDefault(one.response(), 0.0))
            .thenComparing(Emulator::response));
  }

  /** R² times its degrees of freedom, over the runs in which both succeeded. */
  private static double likeness(Emulator one, Emulator other) {
    SimpleRegression line = new SimpleRegression();
    double[] first = one.runs().responses();
    double[] second = other.runs().responses();
    BitSet usable = new BitSet();
    Arrays.stream(other.runs().succeeded()).forEach(usable::set);
    Arrays.stream(one.runs().succeeded())
        .filter(usable::get)
        .forEach(run -> line.addData(first[run], second[run]));
    return Double.isFinite(line.getRSquare()) ? (line.getN() - 2) * line.getRSquare() : 0;
  }
}
