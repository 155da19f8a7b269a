package org.dgpnodes.analyse.robust;

import org.apache.commons.math3.special.Erf;
import org.dgpnodes.gp.Normal;

/**
 * A chance as the normal score that has it, which for a yield is the reliability index. That is
 * nearly linear in a design, where the chance itself is flat near 0 and 1.
 */
final class Probit {
  /** The score of a chance of about 1e-12. Nothing tells designs apart beyond it. */
  static final double LARGEST = 7;

  private Probit() {}

  static double of(double chance) {
    double score = Math.sqrt(2) * Erf.erfInv(2 * Math.max(0, Math.min(1, chance)) - 1);
    return Math.max(-LARGEST, Math.min(LARGEST, score));
  }

  static double chance(double score) {
    return Normal.cdf(score);
  }
}
