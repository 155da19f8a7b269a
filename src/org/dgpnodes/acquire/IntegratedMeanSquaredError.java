package org.dgpnodes.acquire;

import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.OuterGp;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.gp.IntegratedVariance;
import org.dgpnodes.linalg.Rows;

/**
 * The variance left after the run, integrated over the region of the reference points.
 *
 * <p>That is the box round the warped reference points. With a trend, the variance is averaged over
 * those points instead. R's deepgp 1.2.3 gives other values, because it multiplies an integral by
 * the volume once more.
 */
final class IntegratedMeanSquaredError implements DrawCriterion {
  private static final int QUADRATURE_POINTS = 1000;

  @Override
  public Gain evaluate(ConditionalGp gp, WarpedInputs candidates, Aim aim) {
    if (aim.transform().logarithmic() || !(gp instanceof OuterGp outer)) {
      return byQuadrature(gp, candidates, aim);
    }
    IntegratedVariance integral = outer.integratedVariance(candidates, aim.reference());
    return Gain.of(integral.reduction(), integral.current());
  }

  /**
   * On a log scale, or through a coarser level, the variance in the user's units has no integral in
   * closed form.
   */
  private static Gain byQuadrature(ConditionalGp gp, WarpedInputs candidates, Aim aim) {
    WarpedInputs nodes =
        aim.reference().select(Columns.spread(aim.reference().size(), QUADRATURE_POINTS));
    double[] weights = aim.squaredSlopes(gp, nodes);
    Rows.scale(1.0 / weights.length, weights, weights, 0, weights.length);
    double current = Rows.dot(weights, gp.predict(nodes).variances(), 0, weights.length);
    return Gain.of(gp.varianceReduction(candidates, nodes, weights), current);
  }

  @Override
  public double reported(double gain, double baseline) {
    return Math.max(0, baseline - gain);
  }
}
