package org.dgpnodes.steps;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.assess.CrossValidation;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.model.Family;
import org.dgpnodes.model.Model;
import org.dgpnodes.model.Posterior;
import org.dgpnodes.model.Specification;
import org.dgpnodes.model.Trainer;

/**
 * Settles the parts of a model that were left on auto, by short trial fits. The model's history
 * says how.
 */
record Pilot(long seed, Work work) {
  /** With fewer runs, a trial cannot tell noise or roughness from ignorance. */
  private static final int FEWEST_RUNS = 30;

  private static final int MOST_RUNS = 200;
  private static final double NOISY_SHARE = 0.05;

  /**
   * The Gaussian kernel wins by far on a smooth response and is overconfident on others, so it must
   * win clearly.
   */
  private static final double SMOOTH_MARGIN = 0.3;

  /** A deeper model is chosen only if its cross-validated CRPS is this much lower. */
  private static final double DEPTH_MARGIN = 0.03;

  Model decide(Model unfitted, Settings settings) {
    Model model = unfitted;
    if (model.spec().family() == Family.CENTRED && model.runs().succeeded().length >= FEWEST_RUNS) {
      if (settings.get(Fit.KERNEL).isEmpty() && isSmooth(model)) {
        model =
            model
                .withSpec(model.spec().withKernel(Kernel.GAUSSIAN))
                .noting("Leave-one-out found the response smooth, and chose the gaussian kernel.");
      }
      if (settings.get(Fit.NOISE).equals(Options.AUTO)
          && model.spec().estimatesNugget()
          && model.spec().layers() > 1
          && isNoisy(model)) {
        model =
            model
                .withSpec(model.spec().withVaryingNoise())
                .noting("The runs are noisy, so the noise level may vary with the inputs.");
      }
    }
    return settings.get(Fit.LAYERS).equals(Options.AUTO) ? withBestDepth(model) : model;
  }

  private boolean isSmooth(Model model) {
    ToDoubleFunction<Kernel> crps =
        kernel -> {
          Model trial = trial(model, model.spec().withLayers(1).withKernel(kernel), 200);
          return trial.fitted()
              ? CrossValidation.leaveOneOut(Posterior.of(trial, seed).thinned(20), work.quiet())
                  .scores()
                  .crps()
              : Double.NaN;
        };
    return crps.applyAsDouble(Kernel.GAUSSIAN)
        < (1 - SMOOTH_MARGIN) * crps.applyAsDouble(Kernel.MATERN52);
  }

  /**
   * Varying noise can swallow a sharp feature, so nine draws in ten of the deep model must see
   * noise.
   */
  private boolean isNoisy(Model model) {
    Model trial = trial(model, model.spec(), 60);
    return trial.fitted() && StatUtils.percentile(Summary.noiseVariances(trial), 10) > NOISY_SHARE;
  }

  private Model trial(Model model, Specification spec, int sweeps) {
    int[] successes = model.runs().succeeded();
    int[] some =
        Arrays.stream(Seeds.permutation(successes.length, Seeds.stream(seed, "pilot")))
            .limit(MOST_RUNS)
            .map(i -> successes[i])
            .toArray();
    return new Trainer(sweeps, 2, seed, work.quiet())
        .fit(Model.unfitted(spec, model.bounds(), model.response(), model.runs().select(some)));
  }

  private Model withBestDepth(Model model) {
    Trainer trainer =
        new Trainer(model.spec().family() == Family.PAPER ? 2000 : 200, 2, seed, work.quiet());
    double[] crps = new double[3];
    int best = 0;
    for (int depth = 0; depth < crps.length; depth++) {
      work.progress().advance(depth / 3.0, "Cross-validating " + Numbers.count(depth + 1, "layer"));
      crps[depth] =
          CrossValidation.foldedCrps(model.withSpec(model.spec().withLayers(depth + 1)), trainer);
      best = crps[depth] < (1 - DEPTH_MARGIN) * crps[best] ? depth : best;
    }
    return model
        .withSpec(model.spec().withLayers(best + 1))
        .noting(
            "Cross-validation chose "
                + Numbers.count(best + 1, "layer")
                + ". The CRPS of 1, 2 and 3 layers was "
                + Arrays.stream(crps).mapToObj(Numbers::brief).collect(Collectors.joining(", "))
                + ".");
  }
}
