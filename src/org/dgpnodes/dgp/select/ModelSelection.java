package org.dgpnodes.dgp.select;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.Tuning;
import org.dgpnodes.dgp.sampler.OrdinaryMode;
import org.dgpnodes.dgp.sampler.Starts;
import org.dgpnodes.dgp.sampler.Trainer;
import org.dgpnodes.gp.Normal;

/**
 * Settles the parts of a model that were left on auto, from the mode of an ordinary GP and from
 * short trial fits.
 *
 * <p>Varying noise goes into only half of the chains, because it can mistake a narrow ridge for
 * noise. Stacking then weighs them against the others. The depth is chosen by the CRPS of four-fold
 * cross-validation, and updates keep it.
 */
public final class ModelSelection {
  private final long seed;
  private final Work work;

  /** The starts for the sets of runs that have been looked at. */
  private final Map<TrainingSet, Starts> starts = new HashMap<>();

  /** A specification, and the decisions that led to it. */
  public record Selection(Specification spec, List<Event> reasons) {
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
    return Tuning.REVISIONS.stream().anyMatch(size -> before < size && size <= after);
  }

  /**
   * Lets the noise vary in some of the chains, if that is open and an ordinary GP sees noise. It
   * then stays so, since stacking can still prefer the other chains.
   */
  public Selection decide(Specification spec, TrainingSet data) {
    Selection same = new Selection(spec, List.of());
    boolean open =
        spec.leavesOpen(Specification.Part.NOISE) && !spec.varyingNoise() && spec.layers() > 1;
    return open
            && data.size() >= Tuning.FEWEST_FOR_NOISE
            && bestMode(spec, data).noiseVariance() > Tuning.NOISY_SHARE
        ? same.because(
            spec.withVaryingNoise(true),
            Event.of(
                "noise",
                "At "
                    + data.size()
                    + " runs the response looked noisy, so the noise may vary with the inputs.",
                "choice",
                "varying",
                "runs",
                data.size()))
        : same;
  }

  /** The mode of the ordinary GP that suits the runs best. */
  public OrdinaryMode bestMode(Specification spec, TrainingSet data) {
    return starts(spec, data).bestMode(work);
  }

  /** Where chains start on these runs. The modes that were compared are not sought again. */
  public Starts starts(Specification spec, TrainingSet data) {
    return starts.computeIfAbsent(data, absent -> new Starts(spec, data));
  }

  /** The total CRPS with which a calibrated model predicts its runs when they are held out. */
  public static double heldOutCrps(DeepGp model) {
    Marginals predicted = model.calibration().heldOut();
    return IntStream.range(0, predicted.size())
        .mapToDouble(
            i ->
                Normal.crps(
                    predicted.means()[i],
                    model.spread() * Math.sqrt(predicted.variances()[i]),
                    model.data().response()[i]))
        .sum();
  }

  /**
   * Chooses one, two or three layers by cross-validation. {@code unit} is the response's spread.
   */
  public Selection withBestDepth(Selection so, TrainingSet data, double unit) {
    Trainer trainer =
        new Trainer(
            so.spec().family() == Family.PAPER ? 2000 : Tuning.SWEEPS, 2, seed, work.quiet());
    double[] crps = new double[3];
    int best = 0;
    for (int depth = 0; depth < crps.length; depth++) {
      work.progress().advance(depth / 3.0, "Cross-validating " + Numbers.count(depth + 1, "layer"));
      crps[depth] =
          unit * CrossValidation.foldedCrps(so.spec().withLayers(depth + 1), data, trainer);
      best = crps[depth] < crps[best] ? depth : best;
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
