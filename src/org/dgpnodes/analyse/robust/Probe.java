package org.dgpnodes.analyse.robust;

import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.dgpnodes.expression.Expression.Statistic;
import org.dgpnodes.space.Scattering;
import org.dgpnodes.surrogate.Values;

/**
 * A few parts of a design, from which a statistic is estimated roughly. The same parts serve every
 * design, so the estimate changes smoothly with the design, as a search needs it to.
 */
sealed interface Probe permits MomentProbe, PeakProbe, RayProbe {
  /** {@code radius} is how many standard deviations out the limits of a chance are expected. */
  static Probe of(
      Statistic statistic, Scattering scattering, double radius, RandomGenerator random) {
    Scores scores = new Scores(scattering, random);
    return switch (statistic.measure()) {
      case MEAN, SD -> new MomentProbe(statistic, scores, scores.few());
      case QUANTILE, HIGHEST, LOWEST -> PeakProbe.of(statistic, scores);
      case CHANCE -> RayProbe.of(statistic.operand(), scores, radius, scores.few());
    };
  }

  /** The parts of some designs, design by design. */
  double[][] parts(double[][] designs);

  /** The statistic of each design on a surface. A chance is given as its {@link Probit}. */
  double[] estimate(double[][] designs, Function<double[][], Values> surface);

  /** One that is better near a design, since it looks where the statistic is decided there. */
  Probe focused(double[][] design, Function<double[][], Values> surface);

  /** So many of the parts that decide the statistic of one design. */
  double[][] deciding(double[][] design, Function<double[][], Values> surface, int count);
}
