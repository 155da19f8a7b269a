package org.dgpnodes.dgp;

import org.dgpnodes.core.Columns;

/** Points as one draw's outer layer sees them, with the nugget at each. */
public record WarpedInputs(double[][] points, double[] nuggets) {

  public int size() {
    return nuggets.length;
  }

  public WarpedInputs select(int[] indices) {
    return new WarpedInputs(Columns.select(points, indices), Columns.select(nuggets, indices));
  }

  public WarpedInputs plus(WarpedInputs more) {
    return new WarpedInputs(Columns.join(points, more.points), Columns.join(nuggets, more.nuggets));
  }
}
