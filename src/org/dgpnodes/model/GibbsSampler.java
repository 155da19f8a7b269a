package org.dgpnodes.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dgpnodes.core.Work;
import org.dgpnodes.mcmc.ScalarUpdate;

/**
 * The Gibbs sweep of Sauer, Gramacy and Higdon: Metropolis steps for the nugget and each
 * lengthscale, and a slice step for each latent node. Moves that only improve the mixing are woven
 * in.
 */
final class GibbsSampler {
  private static final int LEAPS = 16;

  /**
   * The paper's model makes the costly extra moves this seldom, so its sweeps stay the paper's in
   * size.
   */
  private static final int PAPER_EXTRA_PERIOD = 8;

  /**
   * An ordinary GP needs trajectories only for the ridge along which its lengthscales grow
   * together.
   */
  private static final int ORDINARY_GRADIENT_PERIOD = 3;

  private final List<Scheduled> schedule = new ArrayList<>();
  private final Network network;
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

  GibbsSampler(Network network, ScalarUpdate update) {
    this.network = network;
    this.update = update;
    Specification spec = network.spec;
    boolean paper = spec.family() == Family.PAPER;
    int extraPeriod = paper ? PAPER_EXTRA_PERIOD : 1;
    List<Parameter> outer =
        new ArrayList<>(
            Parameter.all(network.lengthscales, spec.family().outerLengthscale(spec.layers())));
    if (spec.estimatesNugget()) {
      outer.add(new Parameter(network.nugget, 0, spec.family().nugget()));
    }
    for (Parameter parameter : outer) {
      add(new ParameterMove(network, parameter, network::outerChanged, Hold.WHITE, update));
    }
    for (WorkingLayer layer : network.allLayers()) {
      boolean feedsLayer = spec.layers() == 3 && layer == network.layers.get(0);
      for (Field field : layer.fields) {
        addField(layer, field, feedsLayer, extraPeriod);
      }
    }
    if (paper && spec.layers() > 1) {
      addRescaling(network.layers.get(spec.layers() - 2), outer.get(0));
    }

    if (!network.allLayers().isEmpty()) {
      addExtra(new GradientMove(network, outer, LEAPS), extraPeriod);
    } else if (!paper) {
      addExtra(new GradientMove(network, outer, LEAPS / 2), ORDINARY_GRADIENT_PERIOD);
    }
  }

  private void addField(WorkingLayer layer, Field field, boolean feedsLayer, int extraPeriod) {
    for (Parameter lengthscale : Parameter.all(field.lengthscales, layer.lengthscalePrior)) {
      add(new ParameterMove(network, lengthscale, field::lengthscalesChanged, Hold.VALUES, update));
      addExtra(
          new ParameterMove(network, lengthscale, field::lengthscalesChanged, Hold.WHITE, update),
          extraPeriod);
    }
    for (int node = 0; node < field.values.length; node++) {
      add(new SliceMove(network, layer, field, node, Hold.VALUES));
      if (feedsLayer) {
        addExtra(new SliceMove(network, layer, field, node, Hold.WHITE), 1);
      }
      if (layer.amplitudePrior != null) {
        Parameter amplitude = new Parameter(field.amplitudes, node, layer.amplitudePrior);
        addExtra(
            new RescaleMove(
                network,
                layer,
                new double[][] {field.white[node]},
                new double[][] {field.values[node]},
                amplitude,
                -1,
                update),
            1);
        if (feedsLayer) {
          add(new ParameterMove(network, amplitude, layer::nodesChanged, Hold.WHITE, update));
        }
      }
    }
  }

  private void addRescaling(WorkingLayer layer, Parameter outerLengthscale) {
    double[][] white =
        Arrays.stream(layer.fields).map(field -> field.white[0]).toArray(double[][]::new);
    double[][] values =
        Arrays.stream(layer.fields).map(field -> field.values[0]).toArray(double[][]::new);
    addExtra(new RescaleMove(network, layer, white, values, outerLengthscale, 2, update), 1);
  }

  private void add(Move move) {
    schedule.add(new Scheduled(move, false, 1, 0));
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
