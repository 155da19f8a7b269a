package org.dgpnodes.dgp.sampler;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.mcmc.Metropolis;
import org.dgpnodes.mcmc.ScalarUpdate;
import org.dgpnodes.mcmc.StepSize;

/**
 * A generalised Gibbs step on the group of rescalings (Liu and Sabatti, 2000). It multiplies some
 * latent nodes by c and a parameter by a power of c, chosen so that the likelihood does not change:
 * W with θy in the paper's model, or one node with its amplitude in the default model.
 *
 * <p>The posterior has a ridge in that direction, along which the other moves are slow. This move
 * needs no factorisation.
 */
final class ScaleMove implements Move {
  private final ChainState state;
  private final LayerState layer;
  private final double[][] white;
  private final double[][] values;
  private final Parameter parameter;
  private final int power;
  private final ScalarUpdate update;
  private final DoubleUnaryOperator target = this::logDensity;
  private final StepSize size = Metropolis.initialStep();
  private double sumOfSquares;
  private double proposal;

  ScaleMove(
      ChainState state,
      LayerState layer,
      double[][] white,
      double[][] values,
      Parameter parameter,
      int power,
      ScalarUpdate update) {
    this.state = state;
    this.layer = layer;
    this.white = white;
    this.values = values;
    this.parameter = parameter;
    this.power = power;
    this.update = update;
  }

  @Override
  public void apply(RandomGenerator random) {
    int runs = white[0].length;
    sumOfSquares = 0;
    for (double[] node : white) {
      sumOfSquares += Rows.dot(node, node, 0, runs);
    }
    if (update.step(1, logDensity(1), target, size, random)) {
      for (int node = 0; node < white.length; node++) {
        Rows.scale(proposal, white[node], white[node], 0, runs);
        Rows.scale(proposal, values[node], values[node], 0, runs);
      }
      parameter.set(parameter.value() * Math.pow(proposal, power));
      layer.combine();
      state.settle(true);
    }
  }

  /** The density of c: the posterior times the Jacobian, against the invariant measure dc / c. */
  private double logDensity(double c) {
    proposal = c;
    double count = (double) white.length * white[0].length;
    return -0.5 * c * c * sumOfSquares
        + (count - 1) * Math.log(c)
        + parameter.prior().logDensity(Math.log(parameter.value()) + power * Math.log(c));
  }

  @Override
  public StepSize stepSize() {
    return size;
  }
}
