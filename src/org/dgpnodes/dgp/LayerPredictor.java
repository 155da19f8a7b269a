package org.dgpnodes.dgp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.gp.Covariance;
import org.dgpnodes.gp.DenseFactor;
import org.dgpnodes.gp.IsotropicMeans;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.gp.Kriging;
import org.dgpnodes.linalg.Rows;

/** Carries new points through one latent layer of one draw. */
final class LayerPredictor {
  private final LatentLayer layer;

  /** From points to the nodes' values there. */
  private final UnaryOperator<double[][]> values;

  /** Adjacent nodes with the same lengthscales, which share one factorisation. */
  private record Group(int first, double[][] values, Kriging kriging) {}

  /** {@code deviates} has one for each node, and all are zero to map by the mean. */
  LayerPredictor(
      LatentLayer layer, double[][] inputs, Kernel kernel, int neighbours, double[] deviates) {
    this.layer = layer;
    if (!layer.centred() && neighbours == 0 && deviates[0] == 0) {
      values = isotropicMeans(layer.nodes(), inputs, kernel)::at;
    } else {
      List<Group> groups = groups(layer.nodes(), inputs, kernel, neighbours);
      values = points -> krige(groups, deviates, points);
    }
  }

  double[][] outputs(double[][] points) {
    return layer.outputs(points, values.apply(points));
  }

  /** The layer with these points as further runs. */
  LatentLayer extendedTo(double[][] points) {
    double[][] added = values.apply(points);
    List<LatentNode> nodes = layer.nodes();
    return new LatentLayer(
        IntStream.range(0, added.length)
            .mapToObj(j -> nodes.get(j).withValues(Columns.join(nodes.get(j).values(), added[j])))
            .toList(),
        layer.centred());
  }

  private static IsotropicMeans isotropicMeans(
      List<LatentNode> nodes, double[][] inputs, Kernel kernel) {
    return new IsotropicMeans(
        kernel,
        nodes.stream().mapToDouble(node -> node.lengthscales()[0]).toArray(),
        inputs,
        nodes.stream().map(node -> weights(node, inputs, kernel)).toArray(double[][]::new));
  }

  /** Weights that the sampler did not leave are found as it finds them, to the same bits. */
  private static double[] weights(LatentNode node, double[][] inputs, Kernel kernel) {
    if (node.weights().length > 0) {
      return node.weights();
    }
    return DenseFactor.of(new Covariance(kernel, node.lengthscales()), inputs, jitter(inputs))
        .solve(node.values());
  }

  private static List<Group> groups(
      List<LatentNode> nodes, double[][] inputs, Kernel kernel, int neighbours) {
    List<Group> groups = new ArrayList<>();
    int first = 0;
    for (int next = 1; next <= nodes.size(); next++) {
      double[] lengthscales = nodes.get(first).lengthscales();
      if (next == nodes.size() || !Arrays.equals(nodes.get(next).lengthscales(), lengthscales)) {
        groups.add(
            new Group(
                first,
                nodes.subList(first, next).stream()
                    .map(LatentNode::values)
                    .toArray(double[][]::new),
                Kriging.of(
                    new Covariance(kernel, lengthscales), inputs, jitter(inputs), neighbours)));
        first = next;
      }
    }
    return groups;
  }

  private static double[][] krige(List<Group> groups, double[] deviates, double[][] points) {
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

  private static double[] jitter(double[][] inputs) {
    return Columns.filled(inputs[0].length, Specification.LATENT_JITTER);
  }
}
