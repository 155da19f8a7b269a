package org.dgpnodes.acquire;

import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.WarpedInputs;

/** The predictive variance without noise, which includes the draws' disagreement. */
final class PredictiveVariance implements DrawCriterion {
  @Override
  public Gain evaluate(ConditionalGp gp, WarpedInputs candidates, Aim aim) {
    Marginals moments = aim.inUsersUnits(gp.predict(candidates));
    return new Gain(moments.variances(), moments.means(), Columns.filled(candidates.size(), 1), 0);
  }
}
