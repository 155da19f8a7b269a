package org.dgpnodes.dgp.sampler;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.Tuning;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.gp.Trend;

/**
 * Where new chains start on one set of runs. The paper's all start where the paper does. Those of
 * the default model start at the modes of different ordinary GPs, and stacking weighs them later.
 *
 * <p>A trend that has taken over leaves a warping nothing to find, and a chain without one is slow
 * to grow it. So half of the chains start with the trend at its mode, and half with almost none.
 * Each half tries both kernels, if the kernel is open.
 */
public final class Starts {
  private final Specification spec;
  private final TrainingSet data;
  private final Map<Kind, OrdinaryMode> modes = new ConcurrentHashMap<>();

  private record Kind(Kernel kernel, boolean withTrend) {}

  /** Of the specification, only the kernel and the nugget count. */
  public Starts(Specification spec, TrainingSet data) {
    this.spec = spec;
    this.data = data;
  }

  /** The better mode of the first two chains, which differ most. */
  public OrdinaryMode bestMode(Work work) {
    return Collections.max(
        work.map(2, chain -> mode(kind(chain, true))),
        Comparator.comparingDouble(OrdinaryMode::logPosterior));
  }

  /** A state of the default model that is an ordinary GP at its mode, with next to no trend. */
  public Draw unwarped() {
    Draw start = of(spec, 1, 2, spec.neighboursFor(data.size()) == 0);
    return start.withScale(mode(kind(1, false)).draw().scale());
  }

  /**
   * The start of one of a model's chains. Noise that the runs allowed to vary does so only in the
   * odd ones, because it can also swallow a sharp feature.
   */
  Draw of(Specification model, int chain, int chains, boolean withTrend) {
    boolean constant = model.leavesOpen(Specification.Part.NOISE) && chain % 2 == 0 && chains > 1;
    Draw plain = Draw.initial(constant ? model.withVaryingNoise(false) : model, data.inputs());
    if (model.family() == Family.PAPER) {
      return plain;
    }
    Draw start = plain.withOuterLayerOf(mode(kind(chain, withTrend)).draw());
    return withTrend && !start.trend().present()
        ? start.withTrend(trend(data.dimensions(), Tuning.FAINT_TREND))
        : start;
  }

  /** A trend of some size, whose other parameters are at their priors' medians. */
  static Trend trend(int inputs, double size) {
    return Trend.of(
        inputs,
        part -> part == Trend.Part.SIZE ? size : Math.exp(Family.trend(part, inputs).mean()));
  }

  private Kind kind(int chain, boolean withTrend) {
    boolean open = spec.leavesOpen(Specification.Part.KERNEL);
    return new Kind(
        !open ? spec.kernel() : chain % 2 == 0 ? Kernel.GAUSSIAN : Kernel.MATERN52,
        withTrend && (chain % 4 == 0 || chain % 4 == 3));
  }

  private OrdinaryMode mode(Kind kind) {
    OrdinaryMode known = modes.get(kind);
    if (known == null) {
      // Two threads may both search, and find the same. Waiting inside the map would block others.
      known = OrdinaryMode.of(spec.withKernel(kind.kernel()), data, kind.withTrend());
      modes.put(kind, known);
    }
    return known;
  }
}
