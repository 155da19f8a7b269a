package org.dgpnodes.model;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.gp.Conditioning;

/**
 * Fits models and continues their chains.
 *
 * @param iterations the sweeps per chain, or 0 to run until the chains have converged, within a cap
 * @param chains the number of chains, or 0 to choose it
 */
public record Trainer(int iterations, int chains, long seed, Work work) {

  /** Starts new chains on the model's runs. Runs that cannot be fitted yet leave it unfitted. */
  public Model fit(Model model) {
    if (model.obstacle().isPresent()) {
      return model;
    }
    Model standardised = standardised(model, model.runs());
    Plan plan = Plan.of(standardised, iterations, chains, Plan.FRESH);
    Draw start = Draw.initial(model.spec(), standardised.training().inputs());
    return sample(standardised, plan, chain -> start, chain -> new double[0]);
  }

  /** Adds runs and continues each chain from its last state. The input coding stays as it is. */
  public Model update(Model model, Runs more) {
    Runs runs = model.runs().plus(more);
    if (!model.fitted()) {
      return fit(model.withRuns(runs));
    }
    Model grown = standardised(model, runs);
    double[][] added = model.bounds().code(more.successful().inputs());
    double[][] earlier = model.training().inputs();
    return sample(
        grown,
        Plan.of(grown, iterations, model.chains().size(), more.size()),
        chain ->
            new Warping(
                    model.chains().get(chain).last(),
                    earlier,
                    model.spec().kernel(),
                    model.neighbours(),
                    () -> 0)
                .extendedTo(added),
        chain -> model.chains().get(chain).stepSizes());
  }

  /** One chain, continued on some of the successful runs alone, so that it forgets the others. */
  public Model restrict(Model model, int chain, int[] kept) {
    Model smaller =
        new Model(
            model.spec(),
            model.bounds(),
            model.response(),
            model.runs().successful().select(kept),
            model.standardisation(),
            List.of(),
            1,
            model.history());
    Chain source = model.chains().get(chain);
    return sample(
        smaller,
        Plan.of(smaller, iterations, 1, model.runs().succeeded().length - kept.length),
        only -> source.last().select(kept),
        only -> source.stepSizes());
  }

  private static Model standardised(Model model, Runs runs) {
    return new Model(
        model.spec(),
        model.bounds(),
        model.response(),
        runs,
        Standardisation.of(runs.successful().responses()),
        List.of(),
        1,
        model.history());
  }

  private Model sample(
      Model model, Plan plan, IntFunction<Draw> starts, IntFunction<double[]> stepSizes) {
    TrainingSet data = model.training();
    Limits.checkMemory(
        plan.bytes(model),
        "Fitting " + data.size() + " runs with " + Numbers.count(plan.chains(), "chain"));
    Conditioning conditioning =
        model.neighbours() > 0 ? Conditioning.of(data.inputs(), model.neighbours()) : null;
    List<ChainRunner> runners =
        work.map(
            plan.chains(),
            chain -> {
              Draw start = starts.apply(chain);
              // The start is part of the seed, so a chain that is continued twice never reuses its
              // random numbers.
              RandomGenerator random =
                  Seeds.stream(seed, "chain", chain, Double.doubleToLongBits(start.scale()));
              return new ChainRunner(
                  state -> new Network(model.spec(), data, conditioning, state),
                  start,
                  stepSizes.apply(chain),
                  plan,
                  random);
            });
    AtomicLong done = new AtomicLong();
    double total = (double) plan.cap() * plan.chains();
    Runnable report = () -> work.progress().advance(done.incrementAndGet() / total, "Sampling");
    if (model.spec().deepAndCentred()) {
      work.share(
          runners.size(),
          chain -> runners.get(chain).advanceTo(plan.burnIn() * 2 / 3, work, report));
      int[] donors =
          Stragglers.donors(
              runners.stream().mapToDouble(ChainRunner::recentLogLikelihood).toArray(),
              data.size());
      IntStream.range(0, donors.length)
          .filter(chain -> donors[chain] != chain)
          .forEach(chain -> runners.get(chain).follow(runners.get(donors[chain])));
    }
    int sweeps = plan.firstCheck();
    while (true) {
      int goal = sweeps;
      work.share(runners.size(), chain -> runners.get(chain).advanceTo(goal, work, report));
      Model fitted =
          model.withChains(runners.stream().map(ChainRunner::chain).toList(), plan.drawLimit());
      if (sweeps == plan.cap() || Convergence.of(fitted, work).reached()) {
        return fitted;
      }
      sweeps = Math.min(plan.cap(), sweeps + sweeps / 2);
    }
  }
}
