package org.dgpnodes.surrogate;

import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.TrainingSet;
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
  public Emulator fit(Emulator model, boolean chooseDepth) {
    if (model.obstacle().isPresent()) {
      return model;
    }
    ModelSelection selection = new ModelSelection(seed, work);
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
    Emulator grown = model.withRuns(model.runs().plus(more));
    if (grown.obstacle().isPresent()) {
      return grown;
    }
    TrainingSet data = grown.gp().data();
    if (ModelSelection.due(model.gp().data().size(), data.size())) {
      ModelSelection.Selection chosen = new ModelSelection(seed, work).decide(model.spec(), data);
      if (!chosen.spec().equals(model.spec())) {
        return grown
            .noting(chosen.reasons())
            .noting("The chains started afresh.")
            .withGp(
                new Trainer(RESTART_FACTOR * iterations, model.gp().chains().size(), seed, work)
                    .fit(chosen.spec(), data));
      }
    }
    Trainer trainer = new Trainer(iterations, 0, seed, work);
    return grown.withGp(
        model.fitted()
            ? trainer.update(model.gp(), data, more.size())
            : trainer.fit(model.spec(), data));
  }
}
