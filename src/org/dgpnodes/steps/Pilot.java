package org.dgpnodes.steps;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.assess.CrossValidation;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.model.Family;
import org.dgpnodes.model.Model;
import org.dgpnodes.model.Runs;
import org.dgpnodes.model.Specification;
import org.dgpnodes.model.Trainer;

/**
 * Settles the parts of a model that were left on auto, by short trial fits. The model's history
 * says how.
 */
record Pilot(long seed, Work work) {
  /** With fewer runs, a trial cannot tell roughness, or noise, from ignorance. */
  private static final int FEWEST_FOR_KERNEL = 15;

  private static final int FEWEST_FOR_NOISE = 30;
  private static final int MOST_RUNS = 200;

  /** A growing study is looked at again when it reaches each of these sizes. */
  private static final int[] REVISIONS = {15, 20, 25, 30, 40, 50, 65, 80, 100, 140, 200, 300};

  private static final double NOISY_SHARE = 0.05;

  /**
   * The Gaussian kernel wins by far on a smooth response and is overconfident on others, so it must
   * lead by this much log-likelihood. It is then kept while it leads at all.
   */
  private static final double SMOOTH_MARGIN = 2;

  /** A deeper model is chosen only if its cross-validated CRPS is this much lower. */
  private static final double DEPTH_MARGIN = 0.03;

  /** Settles the open parts of an unfitted model. */
  Model decide(Model unfitted) {
    return withNoise(withKernel(unfitted));
  }

  /** The model to fit afresh, if these further runs overturn an earlier decision. */
  Optional<Model> revise(Model model, Runs more) {
    Runs runs = model.runs().plus(more);
    int before = model.runs().succeeded().length;
    int after = runs.succeeded().length;
    if (Arrays.stream(REVISIONS).noneMatch(size -> before < size && size <= after)) {
      return Optional.empty();
    }
    return Optional.of(decide(model.withRuns(runs)))
        .filter(revised -> !revised.spec().equals(model.spec()))
        .map(revised -> revised.noting("The chains started afresh."));
  }

  private Model withKernel(Model model) {
    Specification spec = model.spec();
    if (!spec.open().contains(Specification.Part.KERNEL) || runs(model) < FEWEST_FOR_KERNEL) {
      return model;
    }
    boolean smooth =
        evidence(model, Kernel.GAUSSIAN) - evidence(model, Kernel.MATERN52)
            > (spec.kernel() == Kernel.GAUSSIAN ? 0 : SMOOTH_MARGIN);
    return smooth
        ? changed(
            model,
            spec.withKernel(Kernel.GAUSSIAN),
            "looked smooth, which chose the gaussian kernel.")
        : changed(
            model,
            spec.withKernel(Kernel.MATERN52),
            "looked rough, which chose the matern52 kernel.");
  }

  /** Noise that has been allowed to vary stays so, since its amplitude can still fall to zero. */
  private Model withNoise(Model model) {
    Specification spec = model.spec();
    boolean open =
        spec.open().contains(Specification.Part.NOISE) && !spec.varyingNoise() && spec.layers() > 1;
    return open && runs(model) >= FEWEST_FOR_NOISE && isNoisy(model)
        ? changed(
            model, spec.withVaryingNoise(), "looked noisy, so the noise may vary with the inputs.")
        : model;
  }

  private static Model changed(Model model, Specification spec, String finding) {
    return spec.equals(model.spec())
        ? model
        : model.withSpec(spec).noting("At " + runs(model) + " runs the response " + finding);
  }

  private static int runs(Model model) {
    return model.runs().succeeded().length;
  }

  /** The mean log-likelihood of an ordinary GP, in the better of its chains. */
  private double evidence(Model model, Kernel kernel) {
    return trial(model, model.spec().withLayers(1).withKernel(kernel), 300).chains().stream()
        .mapToDouble(
            chain ->
                Arrays.stream(chain.trace().logLikelihood())
                    .skip(chain.burnIn())
                    .average()
                    .orElse(Double.NaN))
        .max()
        .orElse(Double.NaN);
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

  Model withBestDepth(Model model) {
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
