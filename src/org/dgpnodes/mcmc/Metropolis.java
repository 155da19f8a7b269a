package org.dgpnodes.mcmc;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * Metropolis–Hastings with the sliding window θ* ~ Uniform(θ/λ, λθ) of Sauer, Gramacy and Higdon.
 * The step size is log λ; their λ is 2.
 */
public final class Metropolis implements ScalarUpdate {
  private static final double TARGET_ACCEPTANCE = 0.4;

  public static StepSize initialStep() {
    return new StepSize(Math.log(2), Math.log(8));
  }

  @Override
  public boolean step(
      double current,
      double currentLogDensity,
      DoubleUnaryOperator logDensity,
      StepSize size,
      RandomGenerator random) {
    double reach = Math.exp(size.value());
    double proposal = current * (1 / reach + random.nextDouble() * (reach - 1 / reach));
    double logRatio =
        logDensity.applyAsDouble(proposal) - currentLogDensity + Math.log(current / proposal);
    boolean accepted = Math.log(random.nextDouble()) < logRatio;
    size.learn((accepted ? 1 : 0) - TARGET_ACCEPTANCE);
    return accepted;
  }
}
