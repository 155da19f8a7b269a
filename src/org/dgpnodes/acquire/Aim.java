package org.dgpnodes.acquire;

import java.util.Arrays;
import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.surrogate.ResponseTransform;

/**
 * What a criterion may need to know besides one draw's GP. Criteria are in the user's units,
 * divided by a power of {@code unit}, so that those of different responses can be added.
 *
 * <p>On a log scale, a variance is carried to the user's units by the delta method.
 *
 * @param unit the standard deviation of the response over the runs
 */
record Aim(WarpedInputs reference, double[] weights, ResponseTransform transform, double unit) {
  double[] weightsInUsersUnits(ConditionalGp gp) {
    double[] scaled = squaredSlopes(gp, reference);
    Rows.multiply(weights, scaled, 0, scaled.length);
    return scaled;
  }

  /** The factor that carries a standardised variance at each point to the user's units. */
  double[] squaredSlopes(ConditionalGp gp, WarpedInputs points) {
    return transform.logarithmic()
        ? Arrays.stream(gp.mean(points)).map(this::squaredSlope).toArray()
        : Columns.filled(points.size(), 1);
  }

  Marginals inUsersUnits(Marginals standardised) {
    if (!transform.logarithmic()) {
      return standardised;
    }
    double[] variances = Arrays.stream(standardised.means()).map(this::squaredSlope).toArray();
    Rows.multiply(standardised.variances(), variances, 0, variances.length);
    return new Marginals(
        Arrays.stream(standardised.means()).map(mean -> transform.undo(mean) / unit).toArray(),
        variances);
  }

  private double squaredSlope(double mean) {
    return Math.pow(transform.slope(mean) / unit, 2);
  }
}
