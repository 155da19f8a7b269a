package org.dgpnodes.dgp;

/**
 * What cross-validation found out about a model, and the correction of its intervals that follows.
 *
 * @param spread the factor on every predictive standard deviation
 * @param heldOut each run as predicted without its own response, with variances that are still to
 *     be multiplied by the square of that factor; empty if that was not done
 * @param firstRelease whether the model was fitted by release 1.0, whose predictions it keeps
 */
public record Calibration(double spread, Marginals heldOut, boolean firstRelease) {
  public static final Calibration NONE =
      new Calibration(1, new Marginals(new double[0], new double[0]), false);

  /** Release 1.0 widened the intervals of its default deep model by a tenth. */
  public static Calibration ofFirstRelease(Specification spec) {
    return new Calibration(spec.deepAndCentred() ? 1.1 : 1, NONE.heldOut, true);
  }
}
