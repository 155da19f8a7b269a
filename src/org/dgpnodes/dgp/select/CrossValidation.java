package org.dgpnodes.dgp.select;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Calibration;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.MixtureMoments;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.sampler.Trainer;
import org.dgpnodes.gp.Normal;

/** Predicts each of a model's runs without its own response. */
public final class CrossValidation {
  private static final int FOLDS = 4;
  private static final int DRAWS_PER_FOLD = 16;

  /** With fewer runs, a fold would leave too little to fit. */
  private static final int FEWEST_TO_FOLD = 10;

  private CrossValidation() {}

  /** Calibrates a model's intervals. {@code sweeps} is as for {@link #leaveOneOut}. */
  public static Calibration calibrate(Draws whole, int sweeps, Work work) {
    Draws some = whole.thinned(DRAWS_PER_FOLD);
    TrainingSet data = whole.gp().data();
    return Calibration.of(
        leaveOneOut(whole, sweeps, work),
        pool(some.size(), data.size(), work, some::conditional),
        data.response());
  }

  /**
   * Predicts each run from all the others, noise included.
   *
   * <p>A warping that has seen a run bends to fit it, and would halve the apparent error. So each
   * quarter of the runs is predicted under the draws of a chain that has continued without that
   * quarter. A model with no latent layer, and imported draws, use their draws as they stand.
   *
   * @param sweeps of each of those chains, or 0 to choose them
   */
  public static Marginals leaveOneOut(Draws whole, int sweeps, Work work) {
    DeepGp model = whole.gp();
    long seed = whole.seed();
    int count = model.data().size();
    if (!model.traced() || model.spec().layers() == 1 || count < FEWEST_TO_FOLD) {
      return pool(whole.size(), count, work, whole::conditional);
    }
    Marginals all = new Marginals(new double[count], new double[count]);
    Trainer trainer = new Trainer(sweeps, 1, seed, work.quiet().withThreads(1));
    work.inOrder(
        FOLDS,
        fold -> {
          TrainingSet heldOut = model.data().select(fold(count, fold, true, seed));
          Draws blind =
              whole
                  .forModel(
                      trainer.restrict(
                          model, fold % model.chains().size(), fold(count, fold, false, seed)))
                  .thinned(DRAWS_PER_FOLD);
          return pool(
              blind.size(),
              count,
              trainer.work(),
              draw ->
                  blind
                      .conditional(draw)
                      .given(blind.warp(draw, heldOut.inputs()), heldOut.response()));
        },
        (pooled, fold) -> {
          // The runs of the fold were added last.
          int[] runs = fold(count, fold, true, seed);
          for (int i = 0; i < runs.length; i++) {
            all.means()[runs[i]] = pooled.means()[count - runs.length + i];
            all.variances()[runs[i]] = pooled.variances()[count - runs.length + i];
          }
          work.progress().advance((fold + 1.0) / FOLDS, "Cross-validating");
        });
    return all;
  }

  private static Marginals pool(int draws, int runs, Work work, IntFunction<ConditionalGp> outer) {
    MixtureMoments pooled = new MixtureMoments(runs);
    work.inOrder(
        draws,
        draw -> outer.apply(draw).leaveOneOut(),
        (moments, draw) -> pooled.add(moments.means(), moments.variances()));
    return pooled.marginals();
  }

  /**
   * The mean CRPS of four fits from scratch, each tested on the quarter of the runs that it did not
   * see.
   */
  static double foldedCrps(Specification spec, TrainingSet data, Trainer trainer) {
    double total = 0;
    int tested = 0;
    for (int fold = 0; fold < Math.min(FOLDS, data.size()); fold++) {
      TrainingSet rest = data.select(fold(data.size(), fold, false, trainer.seed()));
      if (rest.canBeFitted()) {
        TrainingSet test = data.select(fold(data.size(), fold, true, trainer.seed()));
        Draws posterior = Draws.of(trainer.fit(spec, rest), trainer.seed());
        Marginals predicted = posterior.predict(test.inputs(), true, trainer.work());
        for (int i = 0; i < test.size(); i++) {
          total +=
              Normal.crps(
                  predicted.means()[i], Math.sqrt(predicted.variances()[i]), test.response()[i]);
        }
        tested += test.size();
      }
    }
    return total / tested;
  }

  private static int[] fold(int count, int fold, boolean inside, long seed) {
    int[] shuffled = Seeds.permutation(count, Seeds.stream(seed, "folds"));
    return IntStream.range(0, count).filter(i -> (shuffled[i] % FOLDS == fold) == inside).toArray();
  }
}
