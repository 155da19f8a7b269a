package org.dgpnodes.gp;

import java.util.Arrays;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;

/**
 * The structure of a Vecchia approximation: a random order of the runs, and for each its nearest
 * earlier ones. That of the inputs is shared by all layers and chains.
 *
 * @param order the runs in that order
 * @param sets the neighbours of the run at each place in the order
 */
public record Conditioning(int[] order, int[][] sets, int neighbours) {

  /** With distances in a covariance's lengthscales. */
  public static Conditioning of(Covariance covariance, double[][] points, int neighbours) {
    double[][] scaled = new double[points.length][points[0].length];
    covariance.scale(points, scaled);
    return of(scaled, neighbours);
  }

  public static Conditioning of(double[][] inputs, int neighbours) {
    int size = inputs[0].length;
    int most = Math.max(1, Math.min(neighbours, size - 1));
    int[] order = Seeds.permutation(size, Seeds.stream(0, "vecchia order"));
    double[][] ordered = Columns.select(inputs, order);
    KdTree tree = new KdTree(ordered, size);
    int[][] sets = new int[size][];
    Arrays.setAll(
        sets, i -> Arrays.stream(tree.nearest(ordered, i, most, i)).map(k -> order[k]).toArray());
    return new Conditioning(order, sets, most);
  }
}
