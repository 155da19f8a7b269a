package org.dgpnodes.mcmc;

import java.util.random.RandomGenerator;
import org.dgpnodes.core.Columns;

/**
 * Hamiltonian Monte Carlo (Neal, 2011) with a diagonal mass matrix.
 *
 * <p>Each coordinate's mass is its mean squared gradient, which estimates the curvature there. Like
 * the step size, it is learned during burn-in only.
 */
public final class Hamiltonian {
  private static final double TARGET_ACCEPTANCE = 0.7;
  private static final double DIVERGENCE = 200;

  private final StepSize size = new StepSize(0.05, 1);
  private final double[] momentum;
  private final double[] gradient;
  private final double[] mass;
  private int massUpdates;

  /** A density with its gradient. */
  @FunctionalInterface
  public interface Target {
    /** Returns the log density, and fills in its gradient. */
    double evaluate(double[] position, double[] gradient);
  }

  public Hamiltonian(int dimensions) {
    momentum = new double[dimensions];
    gradient = new double[dimensions];
    mass = Columns.filled(dimensions, 1);
  }

  public StepSize stepSize() {
    return size;
  }

  /** Follows one trajectory from {@code position}, in place, and says whether to keep its end. */
  public boolean step(double[] position, Target target, int leapfrogSteps, RandomGenerator random) {
    double start = target.evaluate(position, gradient);
    if (size.adapting()) {
      learnMass();
    }
    for (int i = 0; i < momentum.length; i++) {
      momentum[i] = Math.sqrt(mass[i]) * random.nextGaussian();
    }
    start -= kineticEnergy();
    // A varied step breaks periodic orbits, and lets the chain leave regions that are stiffer than
    // most.
    double step = size.value() * (0.4 + 0.8 * random.nextDouble());
    double logRatio = 0;
    for (int taken = 0; taken < leapfrogSteps && Math.abs(logRatio) < DIVERGENCE; taken++) {
      for (int i = 0; i < position.length; i++) {
        momentum[i] += 0.5 * step * gradient[i];
        position[i] += step * momentum[i] / mass[i];
      }
      double logDensity = target.evaluate(position, gradient);
      for (int i = 0; i < position.length; i++) {
        momentum[i] += 0.5 * step * gradient[i];
      }
      logRatio = logDensity - kineticEnergy() - start;
    }
    double acceptance = Math.abs(logRatio) < DIVERGENCE ? Math.min(1, Math.exp(logRatio)) : 0;
    size.learn(acceptance - TARGET_ACCEPTANCE);
    return random.nextDouble() < acceptance;
  }

  private void learnMass() {
    double gain = Math.max(0.05, 1.0 / ++massUpdates);
    for (int i = 0; i < mass.length; i++) {
      mass[i] = Math.max(1, mass[i] + gain * (gradient[i] * gradient[i] - mass[i]));
    }
  }

  private double kineticEnergy() {
    double sum = 0;
    for (int i = 0; i < momentum.length; i++) {
      sum += momentum[i] * momentum[i] / mass[i];
    }
    return 0.5 * sum;
  }
}
