package org.dgpnodes.acquire;

import java.util.Arrays;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.WarpedInputs;

/** The entropy of whether the response is above a level. */
record ContourEntropy(double level) implements DrawCriterion {
  @Override
  public Gain evaluate(ConditionalGp gp, WarpedInputs candidates, Aim aim) {
    double[] above = aim.transform().undo(gp.predict(candidates), 1).probabilityAbove(level);
    return Gain.of(
        Arrays.stream(above)
            .map(q -> q <= 0 || q >= 1 ? 0 : -q * Math.log(q) - (1 - q) * Math.log1p(-q))
            .toArray());
  }

  @Override
  public int unitPower() {
    return 0;
  }
}
