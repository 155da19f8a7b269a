package org.dgpnodes.acquire;

import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.WarpedInputs;

/**
 * The mean fall in variance over the reference points (Cohn, 1994).
 *
 * <p>R's deepgp 1.2.3 gives other values, because it keeps the first draw's warped reference points
 * for all draws.
 */
final class ActiveLearningCohn implements DrawCriterion {
  @Override
  public Gain evaluate(ConditionalGp gp, WarpedInputs candidates, Aim aim) {
    return Gain.of(gp.varianceReduction(candidates, aim.reference(), aim.weightsInUsersUnits(gp)));
  }
}
