package org.dgpnodes.model;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.gp.Covariance;
import org.dgpnodes.gp.DenseFactor;
import org.dgpnodes.gp.Factor;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.linalg.Rows;

/** The sampler's working copy of latent nodes that share one covariance. */
final class Field {
  final double[] lengthscales;
  final double[] amplitudes;
  final double[][] values;
  final double[][] white;

  private final Covariance covariance;
  private final double[] jitter;
  private Factor factor;

  /** The factor of the checkpoint while a proposal has replaced it, and otherwise free. */
  private Factor spare;

  private boolean replaced;
  private boolean stale = true;

  Field(List<LatentNode> nodes, Kernel kernel, Supplier<Factor> factors) {
    lengthscales = nodes.get(0).lengthscales().clone();
    amplitudes = nodes.stream().mapToDouble(LatentNode::amplitude).toArray();
    values = nodes.stream().map(node -> node.values().clone()).toArray(double[][]::new);
    white = new double[values.length][values[0].length];
    covariance = new Covariance(kernel, lengthscales);
    jitter = Columns.filled(values[0].length, Specification.LATENT_JITTER);
    factor = factors.get();
    spare = factors.get();
  }

  Factor factor() {
    return factor;
  }

  void lengthscalesChanged() {
    stale = true;
  }

  /** Refactors if anything under the field has changed, and says whether it did. */
  boolean refresh(double[][] inputs, boolean inputsMoved, Hold hold) {
    if (!stale && !inputsMoved) {
      return false;
    }
    if (!replaced) {
      exchangeFactors();
      replaced = true;
    }
    stale = false;
    factor.update(covariance, inputs, jitter);
    for (int node = 0; node < values.length; node++) {
      if (hold == Hold.VALUES) {
        factor.whiten(values[node], white[node]);
      } else {
        recolour(node);
      }
    }
    return true;
  }

  void recolour(int node) {
    factor.colour(white[node], values[node]);
  }

  /** The log prior density of whichever of the two forms is held. */
  double logDensity(Hold hold) {
    double sum = hold == Hold.VALUES ? -0.5 * values.length * factor.logDeterminant() : 0;
    for (int node = 0; node < values.length; node++) {
      sum += whiteLogDensity(node);
    }
    return sum;
  }

  double whiteLogDensity(int node) {
    return -0.5 * Rows.dot(white[node], white[node], 0, white[node].length);
  }

  /** Ends a proposal, keeping its factor or going back to the one before. */
  void settle(boolean accepted) {
    if (replaced && !accepted) {
      exchangeFactors();
    }
    replaced = false;
  }

  Stream<LatentNode> snapshot(boolean withWeights) {
    double[] shared = lengthscales.clone();
    return IntStream.range(0, values.length)
        .mapToObj(
            node ->
                new LatentNode(
                    shared,
                    amplitudes[node],
                    values[node].clone(),
                    withWeights && factor instanceof DenseFactor dense
                        ? dense.solve(values[node])
                        : new double[0]));
  }

  private void exchangeFactors() {
    Factor held = factor;
    factor = spare;
    spare = held;
  }
}
