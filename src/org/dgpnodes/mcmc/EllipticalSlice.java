package org.dgpnodes.mcmc;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * Elliptical slice sampling (Murray, Adams and MacKay, 2010).
 *
 * <p>The first bracket is a randomly placed arc of fixed width, as in Neal's slice sampler, and the
 * whole ellipse at its widest. With many runs only a short arc ever passes, and starting near its
 * width saves most of the likelihoods that shrinking would spend.
 */
public final class EllipticalSlice {
  private static final double TARGET_FIRST_TRY = 0.6;
  private static final double SMALLEST_ARC = 1e-12;

  private EllipticalSlice() {}

  public static StepSize initialStep() {
    return new StepSize(2 * Math.PI, 2 * Math.PI);
  }

  /**
   * Moves to the angle of the last call of {@code logLikelihood}, which is the likelihood of {@code
   * current cos(angle) + priorDraw sin(angle)}.
   *
   * @return false if rounding closed the bracket, in which case the chain stays where it was
   */
  public static boolean step(
      double currentLogLikelihood,
      DoubleUnaryOperator logLikelihood,
      StepSize arc,
      RandomGenerator random) {
    double threshold = currentLogLikelihood + Math.log(random.nextDouble());
    double lower = -arc.value() * random.nextDouble();
    double upper = lower + arc.value();
    for (int tries = 1; upper - lower > SMALLEST_ARC; tries++) {
      double angle = lower + (upper - lower) * random.nextDouble();
      if (logLikelihood.applyAsDouble(angle) > threshold) {
        arc.learn((tries == 1 ? 1 : -0.2 * (tries - 2)) - TARGET_FIRST_TRY);
        return true;
      }
      if (angle < 0) {
        lower = angle;
      } else {
        upper = angle;
      }
    }
    return false;
  }
}
