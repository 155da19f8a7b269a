package org.dgpnodes.mcmc;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** A Markov update of one positive number. */
@FunctionalInterface
public interface ScalarUpdate {

  /**
   * Proposes one value, by a single call of {@code logDensity}, and says whether it was accepted.
   *
   * @param currentLogDensity the log density at {@code current}, up to the same constant
   */
  boolean step(
      double current,
      double currentLogDensity,
      DoubleUnaryOperator logDensity,
      StepSize size,
      RandomGenerator random);
}
