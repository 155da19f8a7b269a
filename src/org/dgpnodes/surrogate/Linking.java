package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.Link;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.Tuning;
import org.dgpnodes.dgp.link.LinkFitter;
import org.dgpnodes.dgp.sampler.Starts;
import org.dgpnodes.dgp.select.CrossValidation;

/**
 * Puts the coarse runs of a response to use, if cross-validation finds that they help. If it does
 * not, the model is exactly that of the fine runs alone.
 */
public record Linking(Fitter fitter) {
  /** With more fine runs, a link would be slow, and coarse runs have little to add. */
  public static final int MOST_FINE_RUNS = 400;

  /**
   * The coarse response must bring the held-out CRPS below this share of that of the same model
   * without it. In {@code bench/run flaws-development}, useful ones bring it to 0.01 to 0.8, and
   * useless ones to 0.96 or more.
   */
  private static final double LEAST_GAIN = 0.85;

  /**
   * The link must also not be much worse than the deep GP of the fine runs alone. Its own held-out
   * runs lose their coarse twins too, so that comparison is against it.
   */
  private static final double LARGEST_LOSS = 1.2;

  /** The best model of some runs, given that of their last level alone. */
  Emulator fit(Emulator unfitted, Emulator alone) {
    return Coarser.unfitted(unfitted)
        .map(this::exactIfLikely)
        .map(below -> below.with(fitter.fit(below.model(), false)))
        .map(below -> better(unfitted, alone, below))
        .orElse(alone);
  }

  /**
   * The same after further runs. A level that has none of them is not sampled again.
   *
   * @param grown the unfitted model of all the runs
   * @param alone gives the model of their last level alone
   */
  Emulator update(Emulator model, Emulator grown, Supplier<Emulator> alone) {
    Optional<Coarser> fresh = Coarser.unfitted(grown).map(this::exactIfLikely);
    Optional<Coarser> earlier =
        model.coarser().filter(own -> fresh.isPresent() && continues(own, fresh.get()));
    if (fresh.isEmpty() || earlier.isEmpty()) {
      return new Linking(fitter.restarting(model)).fit(grown, alone.get());
    }
    Emulator below = earlier.get().model();
    Observations runs = fresh.get().model().runs();
    Observations more = runs.select(IntStream.range(below.runs().size(), runs.size()).toArray());
    Coarser coarser = earlier.get().with(more.size() == 0 ? below : fitter.update(below, more));
    if (!Arrays.equals(model.order(), grown.order())
        || !model.transform().equals(grown.transform())) {
      return better(grown, alone.get(), coarser);
    }
    return linked(grown, coarser)
        .orElseGet(() -> (model.linked() ? alone.get() : grown.withGp(model.gp())).with(coarser));
  }

  private static boolean continues(Coarser earlier, Coarser fresh) {
    return earlier.gap() == fresh.gap()
        && earlier.model().spec().estimatesNugget() == fresh.model().spec().estimatesNugget();
  }

  /** The one of the two models that predicts the held-out runs better. */
  Emulator better(Emulator unfitted, Emulator alone, Coarser below) {
    Coarser coarser = below.against(Coarser.HeldOut.of(alone, work()));
    return below.model().fitted() ? linked(unfitted, coarser).orElse(alone.with(coarser)) : alone;
  }

  /** A level between that has few runs, or useless ones, would only be in the way. */
  private Optional<Emulator> linked(Emulator unfitted, Coarser nearest) {
    return nearest
        .downwards()
        .flatMap(each -> linkedTo(unfitted, each, nearest).stream())
        .min(Comparator.comparingDouble(each -> Coarser.HeldOut.of(each, work()).crps()));
  }

  private Optional<Emulator> linkedTo(Emulator unfitted, Coarser coarser, Coarser nearest) {
    if (unfitted.order().length > MOST_FINE_RUNS || !coarser.model().fitted()) {
      return Optional.empty();
    }
    Emulator model = onScaleOf(coarser.model(), unfitted).with(nearest);
    LinkFitter link =
        new LinkFitter(
            model.gp(), new Link(coarser.model().gp(), coarser.gap()), fitter.seed(), work());
    LinkFitter.Fitted fitted = link.fit();
    Emulator linked = model.withGp(fitted.gp());
    double gain = fitted.withTwins() / link.control();
    // With few runs, their own model has seen those that it predicts, and is no safer than a link.
    boolean helps =
        model.order().length < CrossValidation.FEWEST_TO_FOLD
            ? gain < 1
            : gain < LEAST_GAIN
                && Coarser.HeldOut.of(linked, work()).crps()
                    < LARGEST_LOSS * coarser.alone().crps();
    return helps ? Optional.of(linked) : Optional.empty();
  }

  /**
   * A few runs cannot tell noise from detail, and the usual prior then leans to noise. A solver has
   * little, and a link needs the coarse values as they are. So those are taken to be exact unless
   * an ordinary GP finds noise likelier.
   */
  private Coarser exactIfLikely(Coarser below) {
    Emulator model = below.model();
    Specification spec = model.spec();
    if (!spec.leavesOpen(Specification.Part.NOISE)
        || model.order().length >= Tuning.FEWEST_FOR_NOISE
        || model.order().length < model.runs().succeededAtAnyLevel().length) {
      return below;
    }
    ToDoubleFunction<Specification> evidence =
        each -> new Starts(each, model.gp().data()).bestMode(work()).logPosterior();
    return evidence.applyAsDouble(spec.exact()) >= evidence.applyAsDouble(spec)
        ? below.with(model.with(spec.exact()))
        : below;
  }

  /** A link that is a constant factor or a constant gap is a straight line on one scale. */
  private static Emulator onScaleOf(Emulator coarser, Emulator unfitted) {
    Scale own = unfitted.transform().scale();
    Scale scale =
        unfitted.spec().leavesOpen(Specification.Part.SCALE) || own.shifted()
            ? Scale.of(
                coarser.transform().logarithmic()
                    && ScaleSelection.admitsLogarithm(unfitted.runs()))
            : own;
    return scale.equals(own) ? unfitted : unfitted.withRuns(unfitted.runs(), scale);
  }

  private Work work() {
    return fitter.work().quiet();
  }
}
