package org.dgpnodes.surrogate;

import java.util.List;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Draws;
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

  /**
   * The sweeps in which a chain forgets the runs that cross-validation holds out, and then predicts
   * them.
   */
  private static final int VALIDATION_SWEEPS = 30;

  /** With thousands of runs, the neighbours of a held-out run hold its warping in place anyway. */
  private static final int SPARSE_VALIDATION_SWEEPS = 6;

  /** Runs that cannot be fitted yet leave the model unfitted. */
  public Emulator fit(Emulator unfitted, boolean chooseDepth) {
    Emulator screened = screened(unfitted, unfitted.runs());
    if (screened.obstacle().isPresent()) {
      return screened;
    }
    ModelSelection selection = new ModelSelection(seed, work);
    Emulator fitted = start(ScaleSelection.decide(screened, selection), selection, chooseDepth);
    return ScaleSelection.retreat(fitted, work)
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

  /** Starts the chains. Noise that has just been allowed to vary must earn its place. */
  private Emulator sampled(
      Emulator model, ModelSelection.Selection chosen, ModelSelection selection) {
    Trainer trainer = new Trainer(iterations, chains, seed, work);
    DeepGp gp = calibrated(trainer.fit(chosen.spec(), model.gp().data()));
    if (gp.spec().varyingNoise()
        && !model.spec().varyingNoise()
        && !selection.beatsOrdinaryGp(gp)) {
      return sampled(model, chosen.withConstantNoise(), selection);
    }
    return model.noting(chosen.reasons()).withGp(gp);
  }

  /** Continues the chains on further runs, or starts afresh if those call for another model. */
  public Emulator update(Emulator model, Observations more) {
    Emulator updated = continued(model, more);
    return updated.fitted()
        ? ScaleSelection.retreat(updated, work)
            .map(plain -> restarting(model).start(plain, new ModelSelection(seed, work), false))
            .orElse(updated)
        : updated;
  }

  private Fitter restarting(Emulator model) {
    return new Fitter(RESTART_FACTOR * iterations, model.gp().chains().size(), seed, work);
  }

  private Emulator continued(Emulator model, Observations more) {
    Emulator grown = screened(model, model.runs().plus(more));
    if (!model.fitted() || grown.obstacle().isPresent()) {
      return fit(grown, false);
    }
    ModelSelection selection = new ModelSelection(seed, work);
    ModelSelection.Selection chosen = new ModelSelection.Selection(model.spec(), List.of());
    boolean due = ModelSelection.due(model.gp().data().size(), grown.gp().data().size());
    if (due) {
      grown = ScaleSelection.decide(grown, selection);
      chosen = selection.decide(model.spec(), grown.gp().data());
    }
    boolean sameRuns =
        grown.runs().statuses().subList(0, model.runs().size()).equals(model.runs().statuses());
    if (!sameRuns || grown.transform().logarithmic() != model.transform().logarithmic()) {
      return restarted(model, grown, chosen, selection);
    }
    Emulator continued =
        grown.withGp(
            calibrated(
                new Trainer(iterations, 0, seed, work)
                    .update(model.gp(), grown.gp().data(), more.size())));
    if (chosen.spec().equals(model.spec()) && !(due && model.spec().deepAndCentred())) {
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
        model, Outliers.mark(ErrorCodes.mark(runs, model.spec()), model.space(), model.spec()));
  }

  /** The paper's model keeps its exact posterior. */
  private DeepGp calibrated(DeepGp gp) {
    if (gp.spec().family().asSampled()) {
      return gp;
    }
    int most = gp.neighbours() > 0 ? SPARSE_VALIDATION_SWEEPS : VALIDATION_SWEEPS;
    int sweeps = iterations == 0 ? most : Math.max(2, Math.min(most, iterations / 3));
    return gp.with(CrossValidation.calibrate(Draws.of(gp, seed), sweeps, work));
  }
}
