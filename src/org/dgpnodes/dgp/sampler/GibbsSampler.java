package org.dgpnodes.dgp.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.mcmc.ScalarUpdate;

/**
 * One sweep of the Gibbs sampler of Sauer, Gramacy and Higdon (2023), "Active Learning for Deep
 * Gaussian Process Surrogates".
 *
 * <p>The paper's sweep consists of the moves that are added with {@link #add}:
 *
 * <ol>
 *   <li>a Metropolis step for the outer lengthscale θy, and one for the nugget g;
 *   <li>for each latent node, from the inputs outwards, a Metropolis step for its lengthscale, and
 *       an elliptical slice step for its values.
 * </ol>
 *
 * <p>The moves that are added with {@link #addExtra} are not the paper's. Each leaves the same
 * posterior invariant, and only makes the chain mix faster. {@link ChainState} computes the
 * densities.
 */
final class GibbsSampler {
  private static final int LEAPFROG_STEPS = 16;

  /**
   * The paper's model makes the costly extra moves in one sweep of this many, so that a sweep costs
   * about what the paper's does.
   */
  private static final int PAPER_EXTRA_PERIOD = 8;

  /**
   * The default model's trajectories move the outer layer well, so its single steps there are this
   * many times rarer than the others.
   */
  private static final int OUTER_PERIOD = 3;

  /**
   * The default model's trajectories already move every lengthscale and node. With many inputs its
   * single-site moves therefore take turns, so that about this many of each kind are made in one
   * sweep.
   */
  private static final double SINGLE_SITE_MOVES = 4;

  private final List<Scheduled> schedule = new ArrayList<>();
  private final ChainState state;
  private final ScalarUpdate update;

  /** How far a chain has come. */
  enum Stage {
    /** The paper's own moves alone, at its step sizes. */
    PLAIN,
    /** All moves, with their step sizes adapting. */
    TUNING,
    /** All moves, with their step sizes fixed. */
    SAMPLING
  }

  /**
   * A move that is made in every {@code period}-th sweep; an {@code extra} one is not the paper's.
   */
  private record Scheduled(Move move, boolean extra, int period, int phase) {}

  private int sweeps;

  GibbsSampler(ChainState state, ScalarUpdate update) {
    this.state = state;
    this.update = update;
    Specification spec = state.spec;
    boolean paper = spec.family() == Family.PAPER;
    int extraPeriod = paper ? PAPER_EXTRA_PERIOD : 1;
    List<Parameter> outer = state.outerParameters();
    int period =
        paper || spec.layers() == 1 ? 1 : (int) Math.ceil(state.warped.length / SINGLE_SITE_MOVES);
    for (Parameter parameter : outer) {
      add(
          new MetropolisMove(
              state, parameter, state::outerChanged, Parameterisation.WHITENED, update),
          paper ? 1 : period * OUTER_PERIOD);
    }
    for (LayerState layer : state.allLayers()) {
      boolean feedsLayer = spec.layers() == 3 && layer == state.layers.get(0);
      for (NodeBlock block : layer.blocks) {
        addBlock(layer, block, feedsLayer, period, paper ? extraPeriod : period);
      }
    }
    if (paper && spec.layers() > 1) {
      addRescaling(state.layers.get(spec.layers() - 2), outer.get(0));
    }

    if (!paper || !state.allLayers().isEmpty()) {
      addExtra(new HamiltonianMove(state, LEAPFROG_STEPS), extraPeriod);
    }
  }

  /** {@code feedsLayer} says that another latent layer takes this one as its input. */
  private void addBlock(
      LayerState layer, NodeBlock block, boolean feedsLayer, int period, int extraPeriod) {
    for (Parameter lengthscale : Parameter.all(block.lengthscales, layer.lengthscalePrior)) {
      add(
          new MetropolisMove(
              state, lengthscale, block::lengthscalesChanged, Parameterisation.UNWHITENED, update),
          period);
      addExtra(
          new MetropolisMove(
              state, lengthscale, block::lengthscalesChanged, Parameterisation.WHITENED, update),
          extraPeriod);
    }
    for (int node = 0; node < block.values.length; node++) {
      add(new EllipticalSliceMove(state, layer, block, node, Parameterisation.UNWHITENED), period);
      if (feedsLayer) {
        addExtra(new EllipticalSliceMove(state, layer, block, node, Parameterisation.WHITENED), 1);
      }
      if (layer.amplitudePrior != null) {
        Parameter amplitude = new Parameter(block.amplitudes, node, layer.amplitudePrior);
        addExtra(
            new ScaleMove(
                state,
                layer,
                new double[][] {block.white[node]},
                new double[][] {block.values[node]},
                amplitude,
                -1,
                update),
            1);
        if (feedsLayer) {
          add(
              new MetropolisMove(
                  state, amplitude, layer::nodesChanged, Parameterisation.WHITENED, update),
              1);
        }
      }
    }
  }

  /**
   * Multiplying all nodes of the last layer by c, and θy by c², leaves the likelihood unchanged.
   */
  private void addRescaling(LayerState layer, Parameter outerLengthscale) {
    double[][] white =
        Arrays.stream(layer.blocks).map(block -> block.white[0]).toArray(double[][]::new);
    double[][] values =
        Arrays.stream(layer.blocks).map(block -> block.values[0]).toArray(double[][]::new);
    addExtra(new ScaleMove(state, layer, white, values, outerLengthscale, 2, update), 1);
  }

  private void add(Move move, int period) {
    schedule.add(new Scheduled(move, false, period, schedule.size() % period));
  }

  private void addExtra(Move move, int period) {
    schedule.add(new Scheduled(move, true, period, schedule.size() % period));
  }

  void sweep(RandomGenerator random, Stage stage, Work work) {
    for (int i = 0; i < schedule.size(); i++) {
      Scheduled next = schedule.get(i);
      if (sweeps % next.period() == next.phase() && !(next.extra() && stage == Stage.PLAIN)) {
        work.checkCancelled();
        next.move().stepSize().adapt(stage == Stage.TUNING);
        next.move().apply(random);
      }
    }
    sweeps++;
  }

  double[] stepSizes() {
    return schedule.stream().mapToDouble(next -> next.move().stepSize().value()).toArray();
  }

  /** Sizes saved by a release with other moves are ignored, and burn-in finds them again. */
  void resume(double[] stepSizes) {
    for (int i = 0; stepSizes.length == schedule.size() && i < stepSizes.length; i++) {
      schedule.get(i).move().stepSize().resume(stepSizes[i]);
    }
  }
}
