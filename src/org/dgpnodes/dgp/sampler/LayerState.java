package org.dgpnodes.dgp.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dgpnodes.dgp.LatentLayer;
import org.dgpnodes.dgp.LatentNode;
import org.dgpnodes.dgp.Prior;
import org.dgpnodes.gp.Factor;
import org.dgpnodes.gp.Kernel;
import org.jspecify.annotations.Nullable;

/** The sampler's working copy of one latent layer. */
final class LayerState {
  final NodeBlock[] blocks;
  final double[][] outputs;
  final Prior lengthscalePrior;

  /** Null where the amplitudes are fixed at 1. */
  final @Nullable Prior amplitudePrior;

  private final double[][] inputs;
  private final boolean centred;
  private boolean stale = true;

  LayerState(
      LatentLayer start,
      double[][] inputs,
      Kernel kernel,
      Supplier<Factor> factors,
      Prior lengthscalePrior,
      @Nullable Prior amplitudePrior) {
    this.inputs = inputs;
    this.lengthscalePrior = lengthscalePrior;
    this.amplitudePrior = amplitudePrior;
    centred = start.centred();
    Stream<List<LatentNode>> groups =
        centred ? Stream.of(start.nodes()) : start.nodes().stream().map(List::of);
    blocks = groups.map(nodes -> new NodeBlock(nodes, kernel, factors)).toArray(NodeBlock[]::new);
    outputs = new double[start.nodes().size()][inputs[0].length];
  }

  void nodesChanged() {
    stale = true;
  }

  /** Brings the outputs up to date, and says whether they moved. */
  boolean refresh(boolean inputsMoved, Parameterisation held) {
    boolean moved = stale || (inputsMoved && centred);
    for (NodeBlock block : blocks) {
      moved |= block.refresh(inputs, inputsMoved, held) && held == Parameterisation.WHITENED;
    }
    if (moved) {
      combine();
    }
    return moved;
  }

  void combine() {
    int output = 0;
    for (NodeBlock block : blocks) {
      for (int node = 0; node < block.values.length; node++) {
        LatentLayer.combine(
            centred ? inputs[output] : null,
            block.amplitudes[node],
            block.values[node],
            outputs[output]);
        output++;
      }
    }
    stale = false;
  }

  LatentLayer snapshot() {
    return new LatentLayer(
        Arrays.stream(blocks).flatMap(block -> block.snapshot(!centred)).toList(), centred);
  }
}
