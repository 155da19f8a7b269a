package org.dgpnodes.dgp.sampler;

import java.util.random.RandomGenerator;
import org.dgpnodes.mcmc.Hamiltonian;
import org.dgpnodes.mcmc.StepSize;

/**
 * One trajectory of Hamiltonian Monte Carlo on the {@link JointDensity}. Slice steps make a random
 * walk whose steps shrink as runs are added, and one trajectory travels as far as hundreds of them.
 */
final class HamiltonianMove implements Move {
  private final ChainState state;
  private final int leapfrogSteps;
  private final JointDensity density;
  private final Hamiltonian.Target target;
  private final Hamiltonian hamiltonian;
  private final double[] position;

  HamiltonianMove(ChainState state, int leapfrogSteps) {
    this.state = state;
    this.leapfrogSteps = leapfrogSteps;
    density = new JointDensity(state);
    target = density::evaluate;
    position = density.position();
    hamiltonian = new Hamiltonian(position.length);
  }

  @Override
  public void apply(RandomGenerator random) {
    density.read(position);
    state.settle(hamiltonian.step(position, target, leapfrogSteps, random));
  }

  @Override
  public StepSize stepSize() {
    return hamiltonian.stepSize();
  }
}
