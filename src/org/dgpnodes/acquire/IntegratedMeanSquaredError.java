package org.dgpnodes.acquire;

import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.gp.IntegratedVariance;
import org.dgpnodes.linalg.Rows;

/** The variance left after the run, integrated over the region of the reference points. */
final class IntegratedMeanSquaredError implements DrawCriterion {
  @Override
  public Gain evaluate(ConditionalGp gp, WarpedInputs candidates, Aim aim) {
    IntegratedVariance integral = gp.integratedVariance(candidates, aim.reference());
    double[] reduction = integral.reduction();
    Rows.multiply(aim.squaredSlopes(gp, candidates), reduction, 0, reduction.length);
    return Gain.of(
        reduction, integral.current() * StatUtils.mean(aim.squaredSlopes(gp, aim.reference())));
  }

  @Override
  public double reported(double gain, double baseline) {
    return Math.max(0, baseline - gain);
  }
}
