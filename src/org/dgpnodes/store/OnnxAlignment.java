package org.dgpnodes.store;

import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.curve.Alignment;
import org.dgpnodes.store.OnnxGraph.Tensor;

/** Adds {@link Alignment#undo} to a graph, with other parameters in each row. */
record OnnxAlignment(OnnxGraph graph, Alignment family) {
  /** The aligned abscissae of a row of coded ones. {@code parameters} has a column for each. */
  Tensor undo(Tensor parameters, Tensor own) {
    Tensor anchor = graph.scalar(family.anchor());
    Tensor moved = family.shifts() ? parameters.column(0).plus(anchor) : anchor;
    if (!family.stretches()) {
      return own.minus(moved).plus(anchor);
    }
    List<Tensor> slopes =
        IntStream.range(family.shifts() ? 1 : 0, family.size())
            .mapToObj(
                k ->
                    parameters
                        .column(k)
                        .atLeast(-Alignment.STEEPEST)
                        .atMost(Alignment.STEEPEST)
                        .exp())
            .toList();
    double[] breaks = family.breaks();
    if (breaks.length == 0) {
      return own.minus(moved).over(slopes.get(0)).plus(anchor);
    }
    // The map is the line of its first piece, and a hinge at each break. The anchor places it.
    Tensor place = moved.minus(slopes.get(0).times(family.anchor() - breaks[0]));
    for (int k = 0; k < breaks.length && breaks[k] < family.anchor(); k++) {
      place =
          place.minus(slopes.get(k + 1).minus(slopes.get(k)).times(family.anchor() - breaks[k]));
    }
    Tensor one = graph.scalar(1);
    Tensor aligned = own.minus(place).over(slopes.get(0)).plus(breaks[0]);
    for (int k = 0; k < breaks.length; k++) {
      if (k > 0) {
        place = place.plus(slopes.get(k).times(breaks[k] - breaks[k - 1]));
      }
      Tensor bend = one.over(slopes.get(k + 1)).minus(one.over(slopes.get(k)));
      aligned = aligned.plus(own.minus(place).atLeast(0).times(bend));
    }
    return aligned;
  }
}
