package org.dgpnodes.dgp.sampler;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.LatentNode;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.gp.Covariance;
import org.dgpnodes.gp.DenseFactor;
import org.dgpnodes.gp.Factor;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.linalg.Rows;

/**
 * The sampler's working copy of the latent nodes that share one covariance K + εI = LLᵀ. In the
 * paper's model that is one node, and in the default model it is a whole layer.
 *
 * <p>Each node is kept in two forms: its values w at the runs, and its whitened values L⁻¹w. Its
 * log prior density is −½ log|K + εI| − ½ wᵀ(K + εI)⁻¹w.
 */
final class NodeBlock {
  final double[] lengthscales;
  final double[] amplitudes;
  final double[][] values;
  final double[][] white;

  private final Covariance covariance;
  private final double[] jitter;
  private Factor factor;

  /**
   * During a proposal, this keeps the earlier factor, so that a rejection needs no factorisation.
   */
  private Factor spare;

  private boolean replaced;
  private boolean stale = true;

  NodeBlock(List<LatentNode> nodes, Kernel kernel, Supplier<Factor> factors) {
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

  /** Refactors if anything under the block has changed, and says whether it did. */
  boolean refresh(double[][] inputs, boolean inputsMoved, Parameterisation held) {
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
      if (held == Parameterisation.UNWHITENED) {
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

  /** The log prior density of the values, or of the whitened values, which has no determinant. */
  double logDensity(Parameterisation held) {
    double sum =
        held == Parameterisation.UNWHITENED ? -0.5 * values.length * factor.logDeterminant() : 0;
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
