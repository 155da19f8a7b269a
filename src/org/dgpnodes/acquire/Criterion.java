package org.dgpnodes.acquire;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.gp.IntegratedVariance;
import org.dgpnodes.linalg.Rows;

/** What makes a run worth making. Each is computed in one draw's own warped space. */
public enum Criterion {
  /** The mean fall in variance over the reference points. */
  ALC(2) {
    @Override
    Gain evaluate(ConditionalGp gp, WarpedInputs candidates, Aim aim) {
      return Gain.of(
          gp.varianceReduction(candidates, aim.reference(), aim.weightsInUsersUnits(gp)));
    }
  },

  /** The variance left after the run, integrated over the box around the reference points. */
  IMSE(2) {
    @Override
    Gain evaluate(ConditionalGp gp, WarpedInputs candidates, Aim aim) {
      IntegratedVariance integral = gp.integratedVariance(candidates, aim.reference());
      double[] reduction = integral.reduction();
      Rows.multiply(aim.squaredSlopes(gp, candidates), reduction, 0, reduction.length);
      return Gain.of(
          reduction, integral.current() * StatUtils.mean(aim.squaredSlopes(gp, aim.reference())));
    }

    @Override
    double reported(double gain, double baseline) {
      return Math.max(0, baseline - gain);
    }
  },

  /** The predictive variance without noise, which includes the draws' disagreement. */
  VARIANCE(2) {
    @Override
    Gain evaluate(ConditionalGp gp, WarpedInputs candidates, Aim aim) {
      Marginals moments = aim.inUsersUnits(gp.predict(candidates));
      return new Gain(
          moments.variances(), moments.means(), Columns.filled(candidates.size(), 1), 0);
    }
  },

  /**
   * The predictive variance, times the root of the share of the reference that a run there informs.
   * ALC alone overlooks the draws' disagreement about the warping, and the variance alone seeks
   * corners.
   */
  BLEND(2) {
    @Override
    Gain evaluate(ConditionalGp gp, WarpedInputs candidates, Aim aim) {
      Marginals moments = gp.predict(candidates);
      double[] reach = gp.varianceReduction(candidates, aim.reference(), aim.weights());
      Arrays.setAll(
          reach,
          i -> Math.sqrt(Math.min(1, reach[i] / (moments.variances()[i] + Double.MIN_NORMAL))));
      Marginals own = aim.inUsersUnits(moments);
      return new Gain(own.variances(), own.means(), reach, 0);
    }
  },

  /** Expected improvement on the best response so far. */
  EI(1) {
    @Override
    Gain evaluate(ConditionalGp gp, WarpedInputs candidates, Aim aim) {
      double[] improvement =
          aim.transform()
              .undo(gp.predict(candidates), 1)
              .expectedImprovement(aim.best(), aim.maximise());
      return Gain.of(Arrays.stream(improvement).map(gain -> gain / aim.unit()).toArray());
    }
  },

  /** The entropy of whether the response is above a level. */
  ENTROPY(0) {
    @Override
    Gain evaluate(ConditionalGp gp, WarpedInputs candidates, Aim aim) {
      double[] above =
          aim.transform().undo(gp.predict(candidates), 1).probabilityAbove(aim.level());
      return Gain.of(
          Arrays.stream(above)
              .map(q -> q <= 0 || q >= 1 ? 0 : -q * Math.log(q) - (1 - q) * Math.log1p(-q))
              .toArray());
    }
  };

  /** The power of the response's unit in which the criterion is measured. */
  final int unitPower;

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

  Criterion(int unitPower) {
    this.unitPower = unitPower;
  }

  abstract Gain evaluate(ConditionalGp gp, WarpedInputs candidates, Aim aim);

  /** The criterion as it is usually quoted. */
  double reported(double gain, double baseline) {
    return gain;
  }

  /** Whether it asks about one response, and not about the accuracy of the whole surface. */
  public boolean needsOneResponse() {
    return this == EI || this == ENTROPY;
  }
}
