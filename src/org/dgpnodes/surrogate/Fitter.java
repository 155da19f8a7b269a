package org.dgpnodes.surrogate;

import java.util.List;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.sampler.Trainer;
import org.dgpnodes.dgp.select.ModelSelection;

/**
 * Fits and updates the model of one response: it settles what the user left open, and runs the
 * chains.
 *
 * @param iterations the sweeps per chain, or 0 to choose them
 * @param chains the number of chains, or 0 to choose it
 */
public record Fitter(int iterations, int chains, long seed, Work work) {
  /** Chains that start afresh get this many times the sweeps that were asked of continued ones. */
  private static final int RESTART_FACTOR = 5;

  /** Runs that cannot be fitted yet leave the model unfitted. */
  public Emulator fit(Emulator unfitted, boolean chooseDepth) {
    if (unfitted.obstacle().isPresent()) {
      return unfitted;
    }
    ModelSelection selection = new ModelSelection(seed, work);
    Emulator model = ScaleSelection.decide(unfitted, selection);
    ModelSelection.Selection chosen = selection.decide(model.spec(), model.gp().data());
    if (chooseDepth) {
      chosen = selection.withBestDepth(chosen, model.gp().data(), model.transform().deviation());
    }
    return model
        .noting(chosen.reasons())
        .withGp(new Trainer(iterations, chains, seed, work).fit(chosen.spec(), model.gp().data()));
  }

  /** Continues the chains on further runs, or starts afresh if those call for another model. */
  public Emulator update(Emulator model, Observations more) {
    Emulator grown = ScaleSelection.carryOver(model, model.runs().plus(more));
    if (!model.fitted() || grown.obstacle().isPresent()) {
      return fit(grown, false);
    }
    Specification spec = model.spec();
    if (ModelSelection.due(model.gp().data().size(), grown.gp().data().size())) {
      ModelSelection selection = new ModelSelection(seed, work);
      grown = ScaleSelection.decide(grown, selection);
      ModelSelection.Selection chosen = selection.decide(spec, grown.gp().data());
      grown = grown.noting(chosen.reasons());
      spec = chosen.spec();
    }
    if (spec.equals(model.spec())
        && grown.transform().logarithmic() == model.transform().logarithmic()) {
      return grown.withGp(
          new Trainer(iterations, 0, seed, work)
              .update(model.gp(), grown.gp().data(), more.size()));
    }
    return grown
        .noting(
            List.of(Event.of("restart", "The chains started afresh.", "runs", grown.runs().size())))
        .withGp(
            new Trainer(RESTART_FACTOR * iterations, model.gp().chains().size(), seed, work)
                .fit(spec, grown.gp().data()));
  }

  /** Starts afresh on runs that replace the model's own. */
  public Emulator refit(Emulator model, Observations runs) {
    return new Fitter(RESTART_FACTOR * iterations, model.gp().chains().size(), seed, work)
        .fit(ScaleSelection.carryOver(model, runs), false);
  }
}
