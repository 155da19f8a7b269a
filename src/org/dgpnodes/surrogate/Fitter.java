package org.dgpnodes.surrogate;

import java.util.List;
import java.util.function.BiFunction;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.Tuning;
import org.dgpnodes.dgp.sampler.Trainer;
import org.dgpnodes.dgp.select.CrossValidation;
import org.dgpnodes.dgp.select.ModelSelection;
import org.dgpnodes.ingest.ErrorCodes;

/**
 * Fits and updates the model of one response. It sets bad runs aside, settles what the user left
 * open, runs the chains, and calibrates the intervals.
 *
 * @param iterations the sweeps per chain, or 0 to choose them
 * @param chains the number of chains, or 0 to choose it
 */
public record Fitter(int iterations, int chains, long seed, Work work) {
  /** Chains that start afresh get this many times the sweeps that were asked of continued ones. */
  private static final int RESTART_FACTOR = 5;

  /** Runs that cannot be fitted yet leave the model unfitted. */
  public Emulator fit(Emulator unfitted, boolean chooseDepth) {
    return fit(unfitted, (model, selection) -> start(model, selection, chooseDepth));
  }

  /**
   * Fits a response in a fraction of the time, from the warping of another that has been fitted. If
   * cross-validation speaks against that warping, the response is fitted on its own after all.
   */
  Emulator fitBeside(Emulator lender, Emulator unfitted) {
    return fit(
        unfitted,
        (model, selection) -> {
          TrainingSet data = model.gp().data();
          ModelSelection.Selection chosen = selection.decide(model.spec(), data);
          DeepGp gp =
              stacked(
                  new Trainer(0, 2, seed, work)
                      .borrow(
                          lender.gp(), chosen.spec(), data, selection.starts(chosen.spec(), data)));
          if (gp.chains().get(1).weight() < Tuning.LEAST_SHARED_WEIGHT) {
            return sampled(model, chosen, selection);
          }
          Event shared =
              Event.of(
                  "warping",
                  "A chain started from the warping of '"
                      + lender.response()
                      + "', and cross-validation kept it.",
                  "from",
                  lender.response());
          return model.noting(chosen.reasons()).noting(List.of(shared)).withGp(gp);
        });
  }

  private Emulator fit(Emulator unfitted, BiFunction<Emulator, ModelSelection, Emulator> sampler) {
    Emulator screened = screened(unfitted, unfitted.runs());
    if (screened.obstacle().isPresent()) {
      return screened;
    }
    if (screened.isCurve()) {
      return new CurveFitter(this).fit(screened);
    }
    return new Linking(this).fit(screened, alone(screened, sampler));
  }

  /** The model of the runs at the last level of any fidelity. */
  private Emulator alone(
      Emulator screened, BiFunction<Emulator, ModelSelection, Emulator> sampler) {
    ModelSelection selection = new ModelSelection(seed, work);
    Emulator fitted = sampler.apply(ScaleSelection.decide(screened, selection), selection);
    return ScaleSelection.retreat(fitted, seed, work)
        .map(plain -> start(plain, selection, false))
        .orElse(fitted);
  }

  /** Starts the chains on a scale that has been settled. */
  private Emulator start(Emulator model, ModelSelection selection, boolean chooseDepth) {
    ModelSelection.Selection chosen = selection.decide(model.spec(), model.gp().data());
    if (chooseDepth) {
      chosen = selection.withBestDepth(chosen, model.gp().data(), model.transform().deviation());
    }
    return sampled(model, chosen, selection);
  }

  private Emulator sampled(
      Emulator model, ModelSelection.Selection chosen, ModelSelection selection) {
    TrainingSet data = model.gp().data();
    DeepGp gp =
        new Trainer(iterations, chains, seed, work)
            .fit(chosen.spec(), data, selection.starts(chosen.spec(), data));
    return model.noting(chosen.reasons()).withGp(stacked(gp));
  }

  /** Continues the chains on further runs, or starts afresh if those call for another model. */
  public Emulator update(Emulator model, Observations more) {
    Emulator grown = screened(model, model.runs().plus(more));
    if (!model.gp().fitted() || grown.obstacle().isPresent()) {
      return fit(grown, false);
    }
    return new Linking(this)
        .update(
            model,
            grown,
            () ->
                model.linked()
                    ? alone(
                        grown, (own, selection) -> restarting(model).start(own, selection, false))
                    : retreated(model, continued(model, grown)));
  }

  private Emulator retreated(Emulator model, Emulator updated) {
    return ScaleSelection.retreat(updated, seed, work)
        .map(plain -> restarting(model).start(plain, new ModelSelection(seed, work), false))
        .orElse(updated);
  }

  /** The fitter for chains that start afresh in place of a model's own. */
  Fitter restarting(Emulator model) {
    return new Fitter(
        RESTART_FACTOR * iterations, model.coarsest().gp().chains().size(), seed, work);
  }

  private Emulator continued(Emulator model, Emulator unfitted) {
    Emulator grown = unfitted;
    ModelSelection selection = new ModelSelection(seed, work);
    ModelSelection.Selection chosen = new ModelSelection.Selection(model.spec(), List.of());
    boolean due = ModelSelection.due(model.gp().data().size(), grown.gp().data().size());
    if (due) {
      grown = ScaleSelection.decide(grown, selection);
      chosen = selection.decide(model.spec(), grown.gp().data());
    }
    boolean sameRuns =
        grown.runs().statuses().subList(0, model.runs().size()).equals(model.runs().statuses());
    // The Vecchia approximation has no trend, so it cannot continue chains that have one.
    boolean losesTrend = grown.gp().neighbours() > 0 && model.gp().hasTrend();
    if (!sameRuns || losesTrend || !grown.transform().scale().equals(model.transform().scale())) {
      return restarted(model, grown, chosen, selection);
    }
    Emulator continued =
        grown.withGp(
            stacked(
                new Trainer(iterations, 0, seed, work)
                    .update(
                        model.gp(), grown.gp().data(), grown.runs().size() - model.runs().size())));
    if (chosen.spec().equals(model.spec()) && !(due && !model.spec().family().asSampled())) {
      return continued;
    }
    // Chains that grew with a study can keep a warping that only suited its first runs, and fresh
    // ones can miss the warping that those found. Cross-validation decides between them.
    Emulator fresh = restarted(model, grown, chosen, selection);
    return ModelSelection.heldOutCrps(fresh.gp()) < ModelSelection.heldOutCrps(continued.gp())
        ? fresh
        : continued;
  }

  private Emulator restarted(
      Emulator model, Emulator grown, ModelSelection.Selection chosen, ModelSelection selection) {
    return restarting(model)
        .sampled(grown, chosen, selection)
        .noting(
            List.of(
                Event.of("restart", "The chains started afresh.", "runs", grown.runs().size())));
  }

  /** Starts afresh on runs that replace the model's own. */
  public Emulator refit(Emulator model, Observations runs) {
    return restarting(model)
        .fit(ScaleSelection.carryOver(model, ErrorCodes.mark(runs, model.spec())), false);
  }

  /**
   * The unfitted model of some runs. All of them are judged anew, since a new run may confirm an
   * earlier one.
   */
  private static Emulator screened(Emulator model, Observations runs) {
    return ScaleSelection.carryOver(
        model,
        Outliers.mark(
            ErrorCodes.mark(runs, model.spec()).atLastLevel(model.space()),
            model.space(),
            model.spec()));
  }

  /** The paper's model keeps its exact posterior. */
  private DeepGp stacked(DeepGp gp) {
    if (gp.spec().family().asSampled()) {
      return gp;
    }
    return CrossValidation.stack(gp, CrossValidation.sweeps(gp, iterations), seed, work);
  }
}
