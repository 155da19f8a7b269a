package org.dgpnodes.assess;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.model.Model;
import org.dgpnodes.model.Pool;
import org.dgpnodes.model.Posterior;
import org.dgpnodes.model.Prediction;
import org.dgpnodes.model.Runs;
import org.dgpnodes.model.Surface;
import org.dgpnodes.model.Trainer;
import org.dgpnodes.model.TrainingSet;

/** Judges a model on its own runs. */
public final class CrossValidation {
  private static final int FOLDS = 5;
  private static final int DRAWS_PER_FOLD = 25;

  /** With fewer, a fold would leave too little to fit. */
  private static final int FEWEST_TO_FOLD = 10;

  private CrossValidation() {}

  /**
   * Predicts each successful run from all the others.
   *
   * <p>A warping that has seen a run bends to fit it, and would flatter the model twofold. So each
   * fifth of the runs is judged under draws from a chain that has gone on without that fifth. A
   * model with nothing latent, and imported draws, are judged under their draws as they stand.
   */
  public static Assessment leaveOneOut(Posterior whole, Work work) {
    Model model = whole.model();
    long seed = whole.seed();
    TrainingSet data = whole.data();
    int count = data.size();
    Prediction prediction =
        new Prediction(new double[count], new double[count], Columns.filled(count, Double.NaN));
    if (model.traced() && model.spec().layers() > 1 && count >= FEWEST_TO_FOLD) {
      Trainer trainer = new Trainer(0, 1, seed, work.quiet().withThreads(1));
      work.inOrder(
          FOLDS,
          fold -> {
            int[] held = fold(count, fold, true, seed);
            Posterior blind =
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
                        .surface(draw)
                        .given(
                            blind.warp(draw, Columns.select(data.inputs(), held)),
                            Columns.select(data.response(), held)));
          },
          (pool, fold) -> {
            fill(prediction, fold(count, fold, true, seed), pool, whole);
            work.progress().advance((fold + 1.0) / FOLDS, "Cross-validating");
          });
    } else {
      fill(
          prediction,
          IntStream.range(0, count).toArray(),
          pool(whole.size(), count, work, whole::surface),
          whole);
    }
    return Assessment.of(model.runs().successful(), prediction);
  }

  private static Pool pool(int draws, int runs, Work work, IntFunction<Surface> surfaces) {
    Pool pool = new Pool(runs);
    work.inOrder(
        draws,
        draw -> surfaces.apply(draw).leaveOneOut(),
        (moments, draw) -> pool.add(moments.means(), moments.variances()));
    return pool;
  }

  /** The runs in question are the last in the pool. */
  private static void fill(Prediction prediction, int[] runs, Pool pool, Posterior posterior) {
    int first = prediction.mean().length - runs.length;
    for (int i = 0; i < runs.length; i++) {
      prediction.mean()[runs[i]] = posterior.model().standardisation().undo(pool.mean(first + i));
      prediction.sd()[runs[i]] = posterior.spreadUnit() * Math.sqrt(pool.variance(first + i));
    }
  }

  /**
   * The mean CRPS of five fits from scratch, each tested on the fifth of the runs that it did not
   * see.
   */
  public static double foldedCrps(Model model, Trainer trainer) {
    Runs runs = model.runs().successful();
    double total = 0;
    int tested = 0;
    for (int fold = 0; fold < Math.min(FOLDS, runs.size()); fold++) {
      Runs test = runs.select(fold(runs.size(), fold, true, trainer.seed()));
      Model refitted =
          trainer.fit(
              Model.unfitted(
                  model.spec(),
                  model.bounds(),
                  model.response(),
                  runs.select(fold(runs.size(), fold, false, trainer.seed()))));
      if (refitted.fitted()) {
        total +=
            test.size()
                * Assessment.pointwise(Posterior.of(refitted, trainer.seed()), test, trainer.work())
                    .scores()
                    .crps();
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
