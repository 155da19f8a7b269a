package org.dgpnodes.model;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.dgpnodes.mcmc.EllipticalSlice;
import org.dgpnodes.mcmc.StepSize;

/** Elliptical slice sampling of one latent node. */
final class SliceMove implements Move {
  private final Network network;
  private final WorkingLayer layer;
  private final Field field;
  private final int node;
  private final Hold hold;
  private final double[] startWhite;
  private final double[] startValues;
  private final double[] priorWhite;
  private final double[] priorValues;
  private final DoubleUnaryOperator target = this::rotate;
  private final StepSize arc = EllipticalSlice.initialStep();

  /** {@code hold} is what stays fixed in the latent layer above this node's, if there is one. */
  SliceMove(Network network, WorkingLayer layer, Field field, int node, Hold hold) {
    this.network = network;
    this.layer = layer;
    this.field = field;
    this.node = node;
    this.hold = hold;
    int runs = field.values[node].length;
    startWhite = new double[runs];
    startValues = new double[runs];
    priorWhite = new double[runs];
    priorValues = new double[runs];
  }

  @Override
  public void apply(RandomGenerator random) {
    System.arraycopy(field.white[node], 0, startWhite, 0, startWhite.length);
    System.arraycopy(field.values[node], 0, startValues, 0, startValues.length);
    for (int i = 0; i < priorWhite.length; i++) {
      priorWhite[i] = random.nextGaussian();
    }
    field.factor().colour(priorWhite, priorValues);
    network.settle(EllipticalSlice.step(logLikelihood(), target, arc, random));
  }

  private double rotate(double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int i = 0; i < startWhite.length; i++) {
      field.white[node][i] = cos * startWhite[i] + sin * priorWhite[i];
      field.values[node][i] = cos * startValues[i] + sin * priorValues[i];
    }
    layer.nodesChanged();
    network.refresh(hold);
    return logLikelihood();
  }

  /** Everything but the node's own prior, which the ellipse accounts for. */
  private double logLikelihood() {
    return network.logDensity(hold) - field.whiteLogDensity(node);
  }

  @Override
  public StepSize stepSize() {
    return arc;
  }
}
