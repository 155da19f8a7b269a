package org.dgpnodes.dgp;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.dgpnodes.gp.Normal;

/**
 * What cross-validation found out about a model, and the correction of its intervals that follows.
 *
 * @param spread the factor on every predictive standard deviation
 * @param heldOut each run as predicted without its own response, before that factor; empty if that
 *     was not done
 * @param firstRelease whether the model was fitted by release 1.0, whose predictions it keeps
 */
public record Calibration(double spread, Marginals heldOut, boolean firstRelease) {
  public static final Calibration NONE =
      new Calibration(1, new Marginals(new double[0], new double[0]), false);

  /** The factor is shrunk towards 1, as if this many further runs had found the intervals right. */
  private static final double PRIOR_RUNS = 20;

  /** The share of the runs that an interval should cover. */
  private static final double COVERAGE = 0.95;

  /** The weight of the held-out estimate in Efron's (1983) .632 estimator. */
  private static final double HELD_OUT_SHARE = 0.632;

  /** Release 1.0 widened the intervals of its default deep model by a tenth. */
  public static Calibration ofFirstRelease(Specification spec) {
    return new Calibration(spec.deepAndCentred() ? 1.1 : 1, NONE.heldOut, true);
  }

  /**
   * Chooses the factor under which the intervals cover 95% of the runs, as conformal prediction
   * does.
   *
   * <p>Each held-out run was predicted by one chain, whose warping had seen fewer runs, so those
   * predictions overstate the factor. The model's own leave-one-out predictions understate it,
   * because its warpings have seen every run. The two are combined as in the .632 estimator.
   */
  public static Calibration of(Marginals heldOut, Marginals own, double[] response) {
    double square =
        HELD_OUT_SHARE * Math.pow(factor(heldOut, response), 2)
            + (1 - HELD_OUT_SHARE) * Math.pow(factor(own, response), 2);
    return new Calibration(
        Math.pow(Math.max(square, 1e-2), 0.5 * response.length / (response.length + PRIOR_RUNS)),
        heldOut,
        false);
  }

  private static double factor(Marginals predicted, double[] response) {
    double[] misses =
        IntStream.range(0, response.length)
            .mapToDouble(
                i ->
                    Math.abs(response[i] - predicted.means()[i])
                        / Math.sqrt(predicted.variances()[i]))
            .toArray();
    return new Percentile()
            .withEstimationType(Percentile.EstimationType.R_7)
            .evaluate(misses, 100 * COVERAGE)
        / Normal.halfWidth(COVERAGE);
  }
}
