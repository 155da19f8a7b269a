package org.dgpnodes.dgp.select;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.sampler.OrdinaryMode;
import org.dgpnodes.dgp.sampler.Trainer;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.gp.Normal;

/**
 * Settles the parts of a model that were left on auto, from the mode of an ordinary GP and from
 * short trial fits.
 */
public final class ModelSelection {
  /** With fewer runs, neither roughness nor noise can be told from ignorance. */
  private static final int FEWEST_FOR_KERNEL = 15;

  private static final int FEWEST_FOR_NOISE = 30;

  /** A growing study is looked at again when it reaches each of these sizes. */
  private static final int[] REVISIONS = {15, 20, 25, 30, 40, 50, 65, 80, 100, 140, 200, 300};

  /** Noise may vary with the inputs only if it makes up this share of the response's variance. */
  private static final double NOISY_SHARE = 0.05;

  private static final int NOISE_TRIAL_SWEEPS = 40;

  /**
   * The Gaussian kernel wins by far on a smooth response and is overconfident on others, so it must
   * lead by this much log-likelihood. It is then kept while it leads at all.
   */
  private static final double SMOOTH_MARGIN = 2;

  /** A deeper model is chosen only if its cross-validated CRPS is lower by this share. */
  private static final double DEPTH_MARGIN = 0.03;

  private static final List<Kernel> KERNELS = List.of(Kernel.GAUSSIAN, Kernel.MATERN52);

  private final long seed;
  private final Work work;

  /** The modes under each of the kernels, for the sets of runs that have been looked at. */
  private final Map<TrainingSet, List<OrdinaryMode>> modes = new HashMap<>();

  /** A specification, and the decisions that led to it. */
  public record Selection(Specification spec, List<Event> reasons) {
    /** The same, less the decision to let the noise vary. */
    public Selection withConstantNoise() {
      return new Selection(
          spec.withVaryingNoise(false),
          reasons.stream().filter(reason -> !reason.kind().equals("noise")).toList());
    }

    private Selection because(Specification other, Event reason) {
      return new Selection(other, Stream.concat(reasons.stream(), Stream.of(reason)).toList());
    }
  }

  public ModelSelection(long seed, Work work) {
    this.seed = seed;
    this.work = work;
  }

  /** Whether a study that grows from one number of runs to another is looked at again. */
  public static boolean due(int before, int after) {
    return Arrays.stream(REVISIONS).anyMatch(size -> before < size && size <= after);
  }

  /** Settles the kernel and the noise, where they are open. */
  public Selection decide(Specification spec, TrainingSet data) {
    return withNoise(withKernel(new Selection(spec, List.of()), data), data);
  }

  /** The mode of an ordinary GP, under the kernel that suits the runs better. */
  public OrdinaryMode bestMode(Specification spec, TrainingSet data) {
    return Collections.max(
        modes(spec, data), Comparator.comparingDouble(OrdinaryMode::logPosterior));
  }

  private List<OrdinaryMode> modes(Specification spec, TrainingSet data) {
    return modes.computeIfAbsent(
        data,
        absent ->
            work.map(KERNELS.size(), k -> OrdinaryMode.of(spec.withKernel(KERNELS.get(k)), data)));
  }

  private Selection withKernel(Selection so, TrainingSet data) {
    Specification spec = so.spec();
    if (!spec.leavesOpen(Specification.Part.KERNEL) || data.size() < FEWEST_FOR_KERNEL) {
      return so;
    }
    List<OrdinaryMode> both = modes(spec, data);
    boolean smooth =
        both.get(0).logPosterior() - both.get(1).logPosterior()
            > (spec.kernel() == Kernel.GAUSSIAN ? 0 : SMOOTH_MARGIN);
    Kernel kernel = KERNELS.get(smooth ? 0 : 1);
    String name = kernel.name().toLowerCase(Locale.ROOT);
    return kernel == spec.kernel()
        ? so
        : so.because(
            spec.withKernel(kernel),
            finding(
                "kernel",
                name,
                data,
                (smooth ? "smooth" : "rough") + ", which chose the " + name + " kernel."));
  }

  /** Noise that has been allowed to vary stays so, since its amplitude can still fall to zero. */
  private Selection withNoise(Selection so, TrainingSet data) {
    Specification spec = so.spec();
    boolean open =
        spec.leavesOpen(Specification.Part.NOISE) && !spec.varyingNoise() && spec.layers() > 1;
    return open && data.size() >= FEWEST_FOR_NOISE && isNoisy(spec, data)
        ? so.because(
            spec.withVaryingNoise(true),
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
   * Varying noise can swallow a sharp feature, so an ordinary GP and nine draws in ten of a deep
   * one must all see noise.
   */
  private boolean isNoisy(Specification spec, TrainingSet data) {
    TrainingSet some = data.sample(OrdinaryMode.MOST_RUNS);
    return bestMode(spec, data).noiseVariance() > NOISY_SHARE
        && some.canBeFitted()
        && StatUtils.percentile(
                new Trainer(NOISE_TRIAL_SWEEPS, 2, seed, work.quiet())
                    .fit(spec, some)
                    .noiseVariances(),
                10)
            > NOISY_SHARE;
  }

  /**
   * Whether a calibrated model predicts its held-out runs with a lower CRPS than an ordinary GP
   * does. Varying noise fails this where it has taken a narrow ridge for noise.
   */
  public boolean beatsOrdinaryGp(DeepGp model) {
    TrainingSet data = model.data();
    Marginals ordinary = bestMode(model.spec(), data).posterior(data).conditional(0).leaveOneOut();
    return heldOutCrps(model) < crps(ordinary, 1, data);
  }

  /** The total CRPS with which a calibrated model predicts its runs when they are held out. */
  public static double heldOutCrps(DeepGp model) {
    return crps(model.calibration().heldOut(), model.spread(), model.data());
  }

  private static double crps(Marginals predicted, double spread, TrainingSet data) {
    return IntStream.range(0, predicted.size())
        .mapToDouble(
            i ->
                Normal.crps(
                    predicted.means()[i],
                    spread * Math.sqrt(predicted.variances()[i]),
                    data.response()[i]))
        .sum();
  }

  /**
   * Chooses one, two or three layers by cross-validation. {@code unit} is the response's spread.
   */
  public Selection withBestDepth(Selection so, TrainingSet data, double unit) {
    Trainer trainer =
        new Trainer(so.spec().family() == Family.PAPER ? 2000 : 100, 2, seed, work.quiet());
    double[] crps = new double[3];
    int best = 0;
    for (int depth = 0; depth < crps.length; depth++) {
      work.progress().advance(depth / 3.0, "Cross-validating " + Numbers.count(depth + 1, "layer"));
      crps[depth] =
          unit * CrossValidation.foldedCrps(so.spec().withLayers(depth + 1), data, trainer);
      best = crps[depth] < (1 - DEPTH_MARGIN) * crps[best] ? depth : best;
    }
    String text =
        "Cross-validation chose "
            + Numbers.count(best + 1, "layer")
            + ". The CRPS of 1, 2 and 3 layers was "
            + Arrays.stream(crps).mapToObj(Numbers::brief).collect(Collectors.joining(", "))
            + ".";
    return so.because(
        so.spec().withLayers(best + 1),
        Event.of("layers", text, "choice", best + 1, "runs", data.size()));
  }
}
