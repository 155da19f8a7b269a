package org.dgpnodes.dgp.sampler;

import org.dgpnodes.core.Limits;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.Tuning;

/**
 * How long chains run and what they keep. It depends on the problem's size and never on the clock,
 * so that a seed gives the same model on every machine.
 *
 * <p>Above 400 runs, the default model's burn-in starts on a fifth of them, and the likeliest
 * chains go on with all. With few runs, the paper's posterior has a mode for each way of folding
 * the inputs, and a chain seldom leaves the one that it finds, which is why several are pooled.
 *
 * @param plainSweeps the first part of the burn-in, in which only the paper's own moves are made
 * @param firstCheck the sweep at which convergence is first checked
 * @param cap the sweep at which the chains stop regardless
 * @param storedDraws the most draws that one chain stores
 * @param drawLimit the most draws, over all chains, that a prediction uses
 */
record SamplingPlan(
    int chains,
    int plainSweeps,
    int burnIn,
    int firstCheck,
    int cap,
    boolean storesBurnIn,
    int storedDraws,
    int drawLimit) {
  /** The floating-point operations after which a chain stops waiting for convergence. */
  private static final double WORK_BUDGET = 6e10;

  /** The latent values that all chains together store: 64 MB. */
  private static final double STORED_VALUES = 8e6;

  /** For {@code changedRuns}: the chains start from nothing. */
  static final int FRESH = -1;

  /**
   * Plans a fit or an update. Zero iterations or chains are chosen here.
   *
   * @param changedRuns how many runs have come or gone since the chains stopped, or {@link #FRESH}
   */
  static SamplingPlan of(DeepGp model, int iterations, int requestedChains, int changedRuns) {
    boolean continuing = changedRuns != FRESH;
    Specification spec = model.spec();
    int runs = model.data().size();
    boolean sparse = model.neighbours() > 0;
    int chains = requestedChains > 0 ? requestedChains : runs <= 300 ? 4 : 2;
    int drawLimit = sparse ? 60 : continuing || spec.family() != Family.PAPER ? 100 : 200;
    int perChain = Math.max(1, drawLimit / chains);
    if (iterations > 0) {
      int stored =
          (int)
              Math.max(
                  2 * perChain,
                  Math.min(
                      Limits.DRAWS.most() / (double) chains,
                      STORED_VALUES / chains / valuesPerDraw(model)));
      int burnIn = continuing ? iterations / 2 : iterations / 3;
      return new SamplingPlan(
          chains,
          continuing ? 0 : plainSweeps(model, burnIn),
          burnIn,
          iterations,
          iterations,
          true,
          stored,
          drawLimit);
    }
    if (spec.family() != Family.PAPER) {
      return ofDefaultModel(model, chains, changedRuns, drawLimit);
    }
    int unit = 500;
    if (continuing) {
      int settling = unit * Math.min(16, 4 + changedRuns) / 10;
      int sweeps = settling + unit * 6 / 10;
      return new SamplingPlan(chains, 0, settling, sweeps, sweeps, false, 2 * perChain, drawLimit);
    }

    double affordable = WORK_BUDGET / sweepWork(model);
    int cap = (int) Math.max(4 * unit, Math.min(48 * unit, affordable));
    int burnIn = Math.min(8 * unit, cap / 2);
    return new SamplingPlan(
        chains,
        plainSweeps(model, burnIn),
        burnIn,
        Math.min(cap, 3 * burnIn),
        cap,
        false,
        4 * perChain,
        drawLimit);
  }

  /**
   * The default model's chains start near an ordinary GP's mode, and each sweep holds a whole
   * trajectory, so few sweeps are needed. Small problems get more because they are cheap.
   */
  private static SamplingPlan ofDefaultModel(
      DeepGp model, int chains, int changedRuns, int drawLimit) {
    double runs = model.data().size();
    int sweeps =
        changedRuns == FRESH
            ? (int) (Tuning.SWEEPS * Math.max(1, Math.min(2, 80 / runs)))
            : Math.min(Tuning.SWEEPS, 24 + 4 * changedRuns);
    int burnIn = sweeps / 2;
    return new SamplingPlan(chains, 0, burnIn, sweeps, sweeps, false, drawLimit, drawLimit);
  }

  /**
   * With few runs, the paper's posterior has one mode for each way of folding the inputs. The
   * paper's own slow moves usually find the best mode, whereas tuned moves settle in the nearest.
   * So the burn-in starts with the paper's moves alone, unless there are too many runs to afford
   * that.
   */
  private static int plainSweeps(DeepGp model, int burnIn) {
    return model.spec().family() == Family.PAPER
        ? (int) Math.min(0.75 * burnIn, 1.2e8 / Math.pow(model.data().size(), 3))
        : 0;
  }

  GibbsSampler.Stage stage(int sweep) {
    return sweep <= plainSweeps
        ? GibbsSampler.Stage.PLAIN
        : sweep <= burnIn ? GibbsSampler.Stage.TUNING : GibbsSampler.Stage.SAMPLING;
  }

  /** An upper estimate of the heap that the fit needs. */
  double bytes(DeepGp model) {
    Specification spec = model.spec();
    double runs = model.data().size();
    double factor =
        runs * (model.neighbours() > 0 ? model.neighbours() + model.data().dimensions() + 2 : runs);
    int blocks =
        (spec.layers() - 1) * (spec.family() == Family.PAPER ? spec.nodes() : 1)
            + (spec.varyingNoise() ? 1 : 0);
    double trend =
        spec.family() == Family.PAPER
            ? 0
            : Math.min(2e6, 2 * runs * runs * model.data().dimensions());
    double draws = Math.min(storedDraws, cap) + 20;
    return 8.0
        * chains
        * ((2 * blocks + 4) * factor + 2 * draws * valuesPerDraw(model) + 6.0 * cap + trend);
  }

  private static double valuesPerDraw(DeepGp model) {
    return 20 + (double) model.data().size() * latentNodes(model.spec());
  }

  private static int latentNodes(Specification spec) {
    return (spec.layers() - 1) * spec.nodes() + (spec.varyingNoise() ? 1 : 0);
  }

  /** The floating-point operations in one sweep of the paper's model. */
  private static double sweepWork(DeepGp model) {
    Specification spec = model.spec();
    double runs = model.data().size();
    double width = Math.min(runs, model.neighbours());
    double likelihood =
        width > 0 ? runs * width * width * (width + 60) : runs * runs * (runs / 3 + 50);
    return likelihood * (4 * latentNodes(spec) + 5);
  }
}
