package org.dgpnodes.dgp.sampler;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.dgpnodes.mcmc.Metropolis;
import org.dgpnodes.mcmc.ScalarUpdate;
import org.dgpnodes.mcmc.StepSize;

/** Metropolis–Hastings on one nugget, lengthscale or amplitude. */
final class MetropolisMove implements Move {
  private final ChainState state;
  private final Parameter parameter;
  private final Parameterisation held;
  private final ScalarUpdate update;
  private final DoubleUnaryOperator target;
  private final StepSize size = Metropolis.initialStep();

  /** {@code changed} tells the parameter's owner that it has a new value. */
  MetropolisMove(
      ChainState state,
      Parameter parameter,
      Runnable changed,
      Parameterisation held,
      ScalarUpdate update) {
    this.state = state;
    this.parameter = parameter;
    this.held = held;
    this.update = update;
    target =
        value -> {
          parameter.set(value);
          changed.run();
          state.refresh(held);
          return logDensity();
        };
  }

  @Override
  public void apply(RandomGenerator random) {
    state.settle(update.step(parameter.value(), logDensity(), target, size, random));
  }

  private double logDensity() {
    return state.logDensity(held) + parameter.logPrior();
  }

  @Override
  public StepSize stepSize() {
    return size;
  }
}
