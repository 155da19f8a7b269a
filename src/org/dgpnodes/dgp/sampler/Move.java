package org.dgpnodes.dgp.sampler;

import java.util.random.RandomGenerator;
import org.dgpnodes.mcmc.StepSize;

/** One update within a Gibbs sweep. It leaves the posterior unchanged. */
interface Move {
  void apply(RandomGenerator random);

  StepSize stepSize();
}
