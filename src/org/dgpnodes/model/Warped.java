package org.dgpnodes.model;

import org.dgpnodes.core.Columns;

/** Points as one draw's outer layer sees them, with the nugget at each. */
public record Warped(double[][] points, double[] nuggets) {

  public int size() {
    return nuggets.length;
  }

  public Warped select(int[] indices) {
    return new Warped(Columns.select(points, indices), Columns.select(nuggets, indices));
  }

  public Warped plus(Warped more) {
    return new Warped(Columns.join(points, more.points), Columns.join(nuggets, more.nuggets));
  }
}
