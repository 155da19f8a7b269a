package org.dgpnodes.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.gp.Covariance;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.gp.Kriging;
import org.dgpnodes.linalg.Rows;

/** Carries new points through one latent layer of one draw. */
final class LayerMap {
  private final LatentLayer layer;
  private final double[] deviates;
  private final List<Group> groups = new ArrayList<>();

  /** Adjacent nodes with the same lengthscales, which share one factorisation. */
  private record Group(int first, double[][] values, Kriging kriging) {}

  /** {@code deviates} has one for each node, and all are zero to map by the mean. */
  LayerMap(LatentLayer layer, double[][] inputs, Kernel kernel, int neighbours, double[] deviates) {
    this.layer = layer;
    this.deviates = deviates;
    double[] jitter = Columns.filled(inputs[0].length, Specification.LATENT_JITTER);
    List<LatentNode> nodes = layer.nodes();
    int first = 0;
    for (int next = 1; next <= nodes.size(); next++) {
      double[] lengthscales = nodes.get(first).lengthscales();
      if (next == nodes.size() || !Arrays.equals(nodes.get(next).lengthscales(), lengthscales)) {
        double[][] values =
            nodes.subList(first, next).stream().map(LatentNode::values).toArray(double[][]::new);
        groups.add(
            new Group(
                first,
                values,
                Kriging.of(new Covariance(kernel, lengthscales), inputs, jitter, neighbours)));
        first = next;
      }
    }
  }

  double[][] outputs(double[][] points) {
    return layer.outputs(points, values(points));
  }

  /** The layer with these points as further runs. */
  LatentLayer extendedTo(double[][] points) {
    double[][] added = values(points);
    List<LatentNode> nodes = layer.nodes();
    return new LatentLayer(
        IntStream.range(0, added.length)
            .mapToObj(j -> nodes.get(j).withValues(Columns.join(nodes.get(j).values(), added[j])))
            .toList(),
        layer.centred());
  }

  private double[][] values(double[][] points) {
    double[][] values = new double[deviates.length][];
    for (Group group : groups) {
      Kriging.Moments moments =
          group.kriging().predict(group.values(), points, deviates[group.first()] != 0);
      double[] deviations = Arrays.stream(moments.variances()).map(Math::sqrt).toArray();
      for (int k = 0; k < group.values().length; k++) {
        int node = group.first() + k;
        values[node] = moments.means()[k];
        Rows.addScaled(deviates[node], deviations, values[node], 0, deviations.length);
      }
    }
    return values;
  }
}
