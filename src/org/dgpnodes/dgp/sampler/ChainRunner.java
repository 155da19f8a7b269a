package org.dgpnodes.dgp.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Trace;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.mcmc.Metropolis;

/** Runs one chain, and records its trace and draws. */
final class ChainRunner {
  private final ChainState state;
  private final GibbsSampler sampler;
  private final RandomGenerator random;
  private final SamplingPlan plan;
  private List<Draw> draws = new ArrayList<>();
  private List<Integer> drawSweeps = new ArrayList<>();
  private Trace trace = Trace.EMPTY;
  private int stride = 1;

  ChainRunner(ChainState state, double[] stepSizes, SamplingPlan plan, RandomGenerator random) {
    this.state = state;
    this.plan = plan;
    this.random = random;
    state.scatterFlatNodes(random);
    sampler = new GibbsSampler(state, new Metropolis());
    sampler.resume(stepSizes);
  }

  void advanceTo(int sweeps, Work work, Runnable afterSweep) {
    int done = trace.sweeps();
    trace = trace.resized(sweeps);
    for (int sweep = done + 1; sweep <= sweeps; sweep++) {
      if (sweep <= plan.burnIn()) {
        state.recondition();
      }
      sampler.sweep(random, plan.stage(sweep), work);
      trace.logLikelihood()[sweep - 1] = state.logLikelihood();
      trace.logNugget()[sweep - 1] = Math.log(Draw.localNugget(state.nugget[0], 0));
      trace.logLengthscale()[sweep - 1] =
          Rows.sumOfLogs(state.lengthscales, state.lengthscales.length) / state.lengthscales.length;
      if (sweep % stride == 0 && (plan.storesBurnIn() || sweep > plan.burnIn())) {
        store(sweep);
      }
      afterSweep.run();
    }
  }

  /**
   * When the store is full, every other draw goes, so memory stays bounded however long the chain.
   */
  private void store(int sweep) {
    draws.add(state.snapshot());
    drawSweeps.add(sweep);
    if (draws.size() > plan.storedDraws()) {
      stride *= 2;
      int[] kept =
          IntStream.range(0, draws.size()).filter(i -> drawSweeps.get(i) % stride == 0).toArray();
      draws =
          Arrays.stream(kept).mapToObj(draws::get).collect(Collectors.toCollection(ArrayList::new));
      drawSweeps =
          Arrays.stream(kept)
              .mapToObj(drawSweeps::get)
              .collect(Collectors.toCollection(ArrayList::new));
    }
  }

  /**
   * A chain that needed many sweeps to converge was still drifting late, so at least its first
   * third counts as burn-in.
   */
  Chain chain() {
    return new Chain(
        draws,
        drawSweeps.stream().mapToInt(Integer::intValue).toArray(),
        Math.max(plan.burnIn(), trace.sweeps() / 3),
        trace,
        state.snapshot(),
        sampler.stepSizes(),
        1);
  }
}
