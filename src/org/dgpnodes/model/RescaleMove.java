package org.dgpnodes.model;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.mcmc.Metropolis;
import org.dgpnodes.mcmc.ScalarUpdate;
import org.dgpnodes.mcmc.StepSize;

/**
 * Multiplies latent nodes by c and a parameter by a power of c, such that the likelihood does not
 * change: W with θy in the paper's model, or a node with its amplitude. It needs no factorisation,
 * and it travels along a ridge that single-site moves only creep along.
 */
final class RescaleMove implements Move {
  private final Network network;
  private final WorkingLayer layer;
  private final double[][] white;
  private final double[][] values;
  private final Parameter parameter;
  private final int power;
  private final ScalarUpdate update;
  private final DoubleUnaryOperator target = this::logDensity;
  private final StepSize size = Metropolis.initialStep();
  private double sumOfSquares;
  private double proposal;

  RescaleMove(
      Network network,
      WorkingLayer layer,
      double[][] white,
      double[][] values,
      Parameter parameter,
      int power,
      ScalarUpdate update) {
    this.network = network;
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
      network.settle(true);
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
