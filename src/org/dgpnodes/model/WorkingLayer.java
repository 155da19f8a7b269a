package org.dgpnodes.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dgpnodes.gp.Factor;
import org.dgpnodes.gp.Kernel;
import org.jspecify.annotations.Nullable;

/** The sampler's working copy of one latent layer. */
final class WorkingLayer {
  final Field[] fields;
  final double[][] outputs;
  final Prior lengthscalePrior;

  /** Null where the amplitudes are fixed at 1. */
  final @Nullable Prior amplitudePrior;

  private final double[][] inputs;
  private final boolean centred;
  private boolean stale = true;

  WorkingLayer(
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
    fields = groups.map(nodes -> new Field(nodes, kernel, factors)).toArray(Field[]::new);
    outputs = new double[start.nodes().size()][inputs[0].length];
  }

  void nodesChanged() {
    stale = true;
  }

  /** Brings the outputs up to date, and says whether they moved. */
  boolean refresh(boolean inputsMoved, Hold hold) {
    boolean moved = stale || (inputsMoved && centred);
    for (Field field : fields) {
      moved |= field.refresh(inputs, inputsMoved, hold) && hold == Hold.WHITE;
    }
    if (moved) {
      combine();
    }
    return moved;
  }

  void combine() {
    int output = 0;
    for (Field field : fields) {
      for (int node = 0; node < field.values.length; node++) {
        LatentLayer.combine(
            centred ? inputs[output] : null,
            field.amplitudes[node],
            field.values[node],
            outputs[output]);
        output++;
      }
    }
    stale = false;
  }

  LatentLayer snapshot() {
    return new LatentLayer(
        Arrays.stream(fields).flatMap(field -> field.snapshot(!centred)).toList(), centred);
  }
}
