package org.dgpnodes.dgp;

import java.util.List;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Rows;
import org.jspecify.annotations.Nullable;

/** One latent layer in one draw. A centred layer adds its nodes to its inputs. */
public record LatentLayer(List<LatentNode> nodes, boolean centred) {

  public LatentLayer {
    nodes = List.copyOf(nodes);
  }

  /** The layer's outputs at the runs, given its inputs there. */
  public double[][] outputs(double[][] inputs) {
    return outputs(inputs, nodes.stream().map(LatentNode::values).toArray(double[][]::new));
  }

  double[][] outputs(double[][] inputs, double[][] values) {
    double[][] outputs = new double[nodes.size()][values[0].length];
    for (int j = 0; j < outputs.length; j++) {
      combine(centred ? inputs[j] : null, nodes.get(j).amplitude(), values[j], outputs[j]);
    }
    return outputs;
  }

  LatentLayer select(int[] runs) {
    return new LatentLayer(
        nodes.stream().map(node -> node.withValues(Columns.select(node.values(), runs))).toList(),
        centred);
  }

  public static void combine(
      double @Nullable [] centre, double amplitude, double[] values, double[] out) {
    Rows.scale(amplitude, values, out, 0, out.length);
    if (centre != null) {
      Rows.addScaled(1, centre, out, 0, out.length);
    }
  }
}
