package org.dgpnodes.dgp;

import java.util.Arrays;
import org.dgpnodes.core.Columns;

/** Points as one draw's outer layer sees them, with the nugget at each. */
public record WarpedInputs(double[][] points, double[] nuggets) {

  public int size() {
    return nuggets.length;
  }

  public WarpedInputs select(int[] indices) {
    return new WarpedInputs(Columns.select(points, indices), Columns.select(nuggets, indices));
  }

  WarpedInputs withNuggetsUpTo(double most) {
    return new WarpedInputs(
        points, Arrays.stream(nuggets).map(nugget -> Math.min(nugget, most)).toArray());
  }

  public WarpedInputs plus(WarpedInputs more) {
    return new WarpedInputs(Columns.join(points, more.points), Columns.join(nuggets, more.nuggets));
  }
}
