package org.dgpnodes.acquire;

import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.WarpedInputs;

/** A criterion that is computed in one draw's own warped space, and averaged over the draws. */
interface DrawCriterion {
  /**
   * What one draw expects of each candidate.
   *
   * @param values by candidate; more is better, and the draws' values are averaged
   * @param means by candidate; their variance between the draws is added
   * @param factors by candidate; their mean over the draws multiplies that sum
   * @param baseline the criterion's value if no run is made
   */
  record Gain(double[] values, double[] means, double[] factors, double baseline) {
    static Gain of(double[] values) {
      return of(values, 0);
    }

    static Gain of(double[] values, double baseline) {
      return new Gain(
          values, new double[values.length], Columns.filled(values.length, 1), baseline);
    }
  }

  Gain evaluate(ConditionalGp gp, WarpedInputs candidates, Aim aim);

  /** The criterion as it is usually quoted. */
  default double reported(double gain, double baseline) {
    return gain;
  }
}
