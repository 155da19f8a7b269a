package org.dgpnodes.dgp.select;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.sampler.Trainer;
import org.dgpnodes.gp.Kernel;

/**
 * Settles the parts of a model that were left on auto, by short trial fits. The model's history
 * says how.
 */
public record ModelSelection(long seed, Work work) {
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

  /** A specification, and the decisions that led to it. */
  public record Selection(Specification spec, List<Event> reasons) {
    private Selection changed(Specification other, Event reason) {
      return other.equals(spec)
          ? this
          : new Selection(other, Stream.concat(reasons.stream(), Stream.of(reason)).toList());
    }
  }

  /** Settles the open parts of a specification. */
  public Selection decide(Specification spec, TrainingSet data) {
    return withNoise(withKernel(new Selection(spec, List.of()), data), data);
  }

  /** Whether a study that grows from one number of runs to another is looked at again. */
  public static boolean due(int before, int after) {
    return Arrays.stream(REVISIONS).anyMatch(size -> before < size && size <= after);
  }

  private Selection withKernel(Selection so, TrainingSet data) {
    Specification spec = so.spec();
    if (!spec.open().contains(Specification.Part.KERNEL) || data.size() < FEWEST_FOR_KERNEL) {
      return so;
    }
    boolean smooth =
        evidence(spec, data, Kernel.GAUSSIAN) - evidence(spec, data, Kernel.MATERN52)
            > (spec.kernel() == Kernel.GAUSSIAN ? 0 : SMOOTH_MARGIN);
    return smooth
        ? so.changed(
            spec.withKernel(Kernel.GAUSSIAN),
            finding("kernel", "gaussian", data, "smooth, which chose the gaussian kernel."))
        : so.changed(
            spec.withKernel(Kernel.MATERN52),
            finding("kernel", "matern52", data, "rough, which chose the matern52 kernel."));
  }

  /** Noise that has been allowed to vary stays so, since its amplitude can still fall to zero. */
  private Selection withNoise(Selection so, TrainingSet data) {
    Specification spec = so.spec();
    boolean open =
        spec.open().contains(Specification.Part.NOISE) && !spec.varyingNoise() && spec.layers() > 1;
    return open && data.size() >= FEWEST_FOR_NOISE && isNoisy(spec, data)
        ? so.changed(
            spec.withVaryingNoise(),
            finding("noise", "varying", data, "noisy, so the noise may vary with the inputs."))
        : so;
  }

  private static Event finding(String part, String choice, TrainingSet data, String look) {
    return Event.of(
        part,
        "At " + data.size() + " runs the response looked " + look,
        "choice",
        choice,
        "runs",
        data.size());
  }

  /**
   * The log-likelihood of an ordinary GP for each run, under the kernel that suits the runs better.
   */
  public double evidencePerRun(Specification spec, TrainingSet data) {
    return Math.max(evidence(spec, data, Kernel.GAUSSIAN), evidence(spec, data, Kernel.MATERN52))
        / Math.min(MOST_RUNS, data.size());
  }

  /** The mean log-likelihood of an ordinary GP, in the better of its chains. */
  private double evidence(Specification spec, TrainingSet data, Kernel kernel) {
    return trial(data, spec.withLayers(1).withKernel(kernel), 300).chains().stream()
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
  private boolean isNoisy(Specification spec, TrainingSet data) {
    DeepGp trial = trial(data, spec, 60);
    return trial.fitted() && StatUtils.percentile(trial.noiseVariances(), 10) > NOISY_SHARE;
  }

  private DeepGp trial(TrainingSet data, Specification spec, int sweeps) {
    TrainingSet some =
        data.select(
            Arrays.stream(Seeds.permutation(data.size(), Seeds.stream(seed, "pilot")))
                .limit(MOST_RUNS)
                .toArray());
    return some.canBeFitted()
        ? new Trainer(sweeps, 2, seed, work.quiet()).fit(spec, some)
        : DeepGp.unfitted(spec, some);
  }

  /**
   * Chooses one, two or three layers by cross-validation. {@code unit} is the response's spread.
   */
  public Selection withBestDepth(Selection so, TrainingSet data, double unit) {
    Trainer trainer =
        new Trainer(so.spec().family() == Family.PAPER ? 2000 : 200, 2, seed, work.quiet());
    double[] crps = new double[3];
    int best = 0;
    for (int depth = 0; depth < crps.length; depth++) {
      work.progress().advance(depth / 3.0, "Cross-validating " + Numbers.count(depth + 1, "layer"));
      crps[depth] =
          unit * CrossValidation.foldedCrps(so.spec().withLayers(depth + 1), data, trainer);
      best = crps[depth] < (1 - DEPTH_MARGIN) * crps[best] ? depth : best;
    }
    String text =
        ("Cross-validation chose "
            + Numbers.count(best + 1, "layer")
            + ". The CRPS of 1, 2 and 3 layers was "
            + Arrays.stream(crps).mapToObj(Numbers::brief).collect(Collectors.joining(", "))
            + ".");
    Event reason = Event.of("layers", text, "choice", best + 1, "runs", data.size());
    return new Selection(
        so.spec().withLayers(best + 1),
        Stream.concat(so.reasons().stream(), Stream.of(reason)).toList());
  }
}
