package org.dgpnodes.analyse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Words;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.data.Provenance;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.Fidelity;
import org.dgpnodes.surrogate.Coarser;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Linking;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Prices;
import org.dgpnodes.surrogate.Surrogate;

/** What the coarse runs of a model did for it, in words. */
public final class CoarseRuns {
  private static final int DRAWS = 24;
  private static final int PROBES = 128;

  private CoarseRuns() {}

  /**
   * A warning for each level that the model of a response does not use, and for wild coarse runs.
   */
  public static List<String> warnings(Emulator model) {
    Fidelity fidelity = model.space().fidelity().orElse(null);
    if (fidelity == null) {
      return List.of();
    }
    Observations given = model.runs().select(model.runs().with(Observations.Status.COARSE));
    List<String> warnings = new ArrayList<>();
    for (int level = 0; level < fidelity.last(); level++) {
      int steps = fidelity.last() - level;
      int count = fidelity.where(given.inputs(), level).length;
      if (count > 0 && model.parts().stream().noneMatch(part -> restsOn(part, steps))) {
        warnings.add(
            "The model of '"
                + model.response()
                + "' leaves out the "
                + Numbers.count(count, "run")
                + " at "
                + fidelity.describe(level)
                + (model.order().length > Linking.MOST_FINE_RUNS
                    ? ", since it has over " + Linking.MOST_FINE_RUNS + " finer ones."
                    : ", since cross-validation finds no help in them for predicting "
                        + fidelity.describe(fidelity.last())
                        + ". They are useless or misleading, or there are too few runs to tell."));
      }
    }
    long wild =
        Stream.iterate(model.support(), Optional::isPresent, own -> own.flatMap(Emulator::support))
            .flatMap(Optional::stream)
            .mapToLong(own -> own.runs().with(Observations.Status.OUTLIER).length)
            .sum();
    if (wild > 0) {
      warnings.add(
          "The model of '"
              + model.response()
              + "' leaves out "
              + Numbers.count(wild, "coarse run")
              + " whose value is far from what the others imply.");
    }
    return warnings;
  }

  private static boolean restsOn(Emulator model, int steps) {
    return steps == 0
        || model
            .support()
            .filter(own -> restsOn(own, steps - model.gp().link().orElseThrow().gap()))
            .isPresent();
  }

  /** The runs at each level, their prices, and what the coarse ones saved. */
  public static List<String> account(Surrogate model, Work work) {
    Fidelity fidelity = model.space().fidelity().orElse(null);
    if (fidelity == null) {
      return List.of();
    }
    Prices prices = Prices.of(model);
    List<String> lines = new ArrayList<>();
    lines.add(
        "Runs by level: "
            + Words.and(
                IntStream.range(0, fidelity.levels())
                    .mapToObj(level -> level(model, fidelity, level)))
            + "."
            + (prices.source() == Prices.Source.ASSUMED
                ? " They have no costs and no times, so each level is taken to cost "
                    + Fidelity.USUAL_RATIO
                    + " times the one before."
                : ""));
    worth(model, work).ifPresent(runs -> lines.add(saving(model, fidelity, Math.round(runs))));
    return lines;
  }

  private static String level(Surrogate model, Fidelity fidelity, int level) {
    int[] runs = fidelity.where(model.runs().inputs(), level);
    double seconds = Prices.meanSeconds(model, runs);
    String each =
        Words.and(
            Stream.of(
                    fidelity.hasCosts()
                        ? "a cost of " + Numbers.brief(fidelity.prices()[level])
                        : "",
                    Double.isNaN(seconds) ? "" : Numbers.duration(seconds))
                .filter(text -> !text.isEmpty()));
    return runs.length
        + " at "
        + fidelity.describe(level)
        + (each.isEmpty() ? "" : " (" + each + " each)");
  }

  /** Says so if the runs at the last level were the quicker ones. */
  public static Optional<String> inWrongOrder(Surrogate model) {
    return model
        .space()
        .fidelity()
        .filter(
            own ->
                Prices.inSeconds(model)
                    .filter(times -> 2 * times.of(own.last()) < times.of(0))
                    .isPresent())
        .map(
            own ->
                "Every answer is for "
                    + own.describe(own.last())
                    + ", the last level, but its runs were quicker than those at "
                    + own.describe(0)
                    + ". If that one is the finer, list it last in the bounds.");
  }

  /** It is told in the costs, and in time if every run has one. */
  private static String saving(Surrogate model, Fidelity fidelity, long runs) {
    double seconds = model.provenance().stream().mapToDouble(Provenance::cost).sum();
    double alone =
        runs * Prices.meanSeconds(model, fidelity.where(model.runs().inputs(), fidelity.last()));
    boolean timed = Double.isFinite(seconds + alone);
    Prices prices = Prices.of(model);
    boolean saves = runs * prices.of(prices.last()) > prices.of(prices.levels());
    String inCosts =
        saved(
            runs * prices.of(prices.last()),
            prices.of(prices.levels()),
            prices.source() == Prices.Source.MEASURED ? Numbers::duration : Numbers::brief);
    return "To be as accurate without coarse runs would have taken roughly "
        + Numbers.count(runs, "run")
        + " at "
        + fidelity.describe(fidelity.last())
        + "."
        + (!timed || (fidelity.hasCosts() && (saves || alone > seconds))
            ? " Those would cost " + inCosts
            : "")
        + (timed ? " They would take " + saved(alone, seconds, Numbers::duration) : "");
  }

  private static String saved(double alone, double spent, DoubleFunction<String> words) {
    return words.apply(alone)
        + " against "
        + words.apply(spent)
        + (alone > spent
            ? ", so the coarse ones saved about "
                + words.apply(Numbers.rounded(alone - spent, 2))
                + ", or "
                + Math.round(100 * (1 - spent / alone))
                + "%."
            : ", so the coarse ones have saved nothing so far.");
  }

  /** How many fine runs alone would predict all that the question needs as well as the model. */
  public static OptionalDouble worth(Surrogate model, Work work) {
    return model.question().responses().stream()
        .map(model::emulator)
        .filter(each -> each.fitted() && each.lead().coarser().isPresent())
        .mapToDouble(each -> worth(each.lead(), work))
        .max();
  }

  /**
   * The held-out error is known for the fine runs alone, and for a model of the same kind with as
   * many runs as the coarsest level has. Between those it is taken to follow a power law, and it is
   * never followed beyond them.
   */
  private static double worth(Emulator model, Work work) {
    double few = model.order().length;
    if (!model.linked()) {
      return few;
    }
    Emulator coarsest = model.coarsest();
    double alone = model.coarser().orElseThrow().alone().rmse();
    double ofMany =
        Coarser.HeldOut.of(coarsest, work).rmse()
            / coarsest.runs().spread()
            * model.runs().spread();
    // A few held-out runs can be lucky, so what the model itself expects counts too.
    double own =
        Math.max(
            Coarser.HeldOut.of(model, work).rmse(),
            ofMany * expectedError(model, work) / expectedError(coarsest, work));
    double way = Math.log(alone / own) / Math.log(alone / ofMany);
    return ofMany < alone && way > 0
        ? few * Math.pow(Math.max(1, coarsest.order().length / few), Math.min(1, way))
        : few;
  }

  /** Over the whole region, as a share of the spread of its predictions. */
  private static double expectedError(Emulator model, Work work) {
    Predictive predicted =
        Predictor.of(model, 1)
            .thinned(DRAWS)
            .at(Designs.probes(model.space(), PROBES), true, work.quiet());
    return Math.sqrt(
        StatUtils.sumSq(Verdict.typicalErrors(predicted))
            / PROBES
            / StatUtils.variance(predicted.quantileAt(0)));
  }
}
