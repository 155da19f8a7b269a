package org.dgpnodes.acquire;

import java.util.Arrays;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.WarpedInputs;

/**
 * The predictive variance, times the root of the share of the reference that a run there informs.
 * ALC alone overlooks the draws' disagreement about the warping, and the variance alone seeks
 * corners.
 */
final class BlendedVariance implements DrawCriterion {
  @Override
  public Gain evaluate(ConditionalGp gp, WarpedInputs candidates, Aim aim) {
    Marginals moments = gp.predict(candidates);
    double[] reach = gp.varianceReduction(candidates, aim.reference(), aim.weights());
    Arrays.setAll(
        reach,
        i -> Math.sqrt(Math.min(1, reach[i] / (moments.variances()[i] + Double.MIN_NORMAL))));
    Marginals own = aim.inUsersUnits(moments);
    return new Gain(own.variances(), own.means(), reach, 0);
  }
}
