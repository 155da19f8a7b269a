package org.dgpnodes.model;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.dgpnodes.mcmc.Metropolis;
import org.dgpnodes.mcmc.ScalarUpdate;
import org.dgpnodes.mcmc.StepSize;

/** Metropolis–Hastings on one nugget, lengthscale or amplitude. */
final class ParameterMove implements Move {
  private final Network network;
  private final Parameter parameter;
  private final Hold hold;
  private final ScalarUpdate update;
  private final DoubleUnaryOperator target;
  private final StepSize size = Metropolis.initialStep();

  /** {@code changed} tells the parameter's owner that it has a new value. */
  ParameterMove(
      Network network, Parameter parameter, Runnable changed, Hold hold, ScalarUpdate update) {
    this.network = network;
    this.parameter = parameter;
    this.hold = hold;
    this.update = update;
    target =
        value -> {
          parameter.set(value);
          changed.run();
          network.refresh(hold);
          return logDensity();
        };
  }

  @Override
  public void apply(RandomGenerator random) {
    network.settle(update.step(parameter.value(), logDensity(), target, size, random));
  }

  private double logDensity() {
    return network.logDensity(hold) + parameter.logPrior();
  }

  @Override
  public StepSize stepSize() {
    return size;
  }
}
