package org.dgpnodes.dgp.sampler;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.dgpnodes.mcmc.EllipticalSlice;
import org.dgpnodes.mcmc.StepSize;

/**
 * An elliptical slice step for one latent node. The likelihood of a node in the last latent layer
 * is the outer layer's. That of a node in an earlier layer is the prior density of the nodes above
 * it.
 */
final class EllipticalSliceMove implements Move {
  private final ChainState state;
  private final LayerState layer;
  private final NodeBlock block;
  private final int node;
  private final Parameterisation held;
  private final double[] startWhite;
  private final double[] startValues;
  private final double[] priorWhite;
  private final double[] priorValues;
  private final DoubleUnaryOperator target = this::rotate;
  private final StepSize arc = EllipticalSlice.initialStep();

  /** {@code held} is what stays fixed in the latent layer above this node's, if there is one. */
  EllipticalSliceMove(
      ChainState state, LayerState layer, NodeBlock block, int node, Parameterisation held) {
    this.state = state;
    this.layer = layer;
    this.block = block;
    this.node = node;
    this.held = held;
    int runs = block.values[node].length;
    startWhite = new double[runs];
    startValues = new double[runs];
    priorWhite = new double[runs];
    priorValues = new double[runs];
  }

  @Override
  public void apply(RandomGenerator random) {
    System.arraycopy(block.white[node], 0, startWhite, 0, startWhite.length);
    System.arraycopy(block.values[node], 0, startValues, 0, startValues.length);
    for (int i = 0; i < priorWhite.length; i++) {
      priorWhite[i] = random.nextGaussian();
    }
    block.factor().colour(priorWhite, priorValues);
    state.settle(EllipticalSlice.step(logLikelihood(), target, arc, random));
  }

  private double rotate(double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int i = 0; i < startWhite.length; i++) {
      block.white[node][i] = cos * startWhite[i] + sin * priorWhite[i];
      block.values[node][i] = cos * startValues[i] + sin * priorValues[i];
    }
    layer.nodesChanged();
    state.refresh(held);
    return logLikelihood();
  }

  /** Everything but the node's own prior, which the ellipse accounts for. */
  private double logLikelihood() {
    return state.logDensity(held) - block.whiteLogDensity(node);
  }

  @Override
  public StepSize stepSize() {
    return arc;
  }
}
