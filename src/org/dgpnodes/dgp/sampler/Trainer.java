package org.dgpnodes.dgp.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.Convergence;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.Warping;
import org.dgpnodes.gp.Conditioning;
import org.dgpnodes.gp.Trend;

/**
 * Starts a model's chains, or continues them on other runs.
 *
 * @param iterations the sweeps per chain, or 0 to run until the chains have converged, within a cap
 * @param chains the number of chains, or 0 to choose it
 */
public record Trainer(int iterations, int chains, long seed, Work work) {
  /** Above this many runs, the default model's burn-in starts on a sample of them. */
  private static final int MOST_RUNS_AT_ONCE = 400;

  /** Each stage of that burn-in has this many times the runs of the one before. */
  private static final int GROWTH = 5;

  /** Starts new chains, with equal weights. */
  public DeepGp fit(Specification spec, TrainingSet data) {
    return fit(spec, data, new Starts(spec, data));
  }

  /** The same, from starts that have been found for these runs. */
  public DeepGp fit(Specification spec, TrainingSet data, Starts starts) {
    DeepGp model = DeepGp.unfitted(spec, data);
    // Under the Vecchia approximation a run sees only its neighbours, which show little of a trend.
    return fit(model, starts, model.neighbours() == 0);
  }

  private DeepGp fit(DeepGp model, Starts starts, boolean withTrend) {
    Specification spec = model.spec();
    if (spec.family() != Family.PAPER
        && iterations == 0
        && model.data().size() > MOST_RUNS_AT_ONCE) {
      return fitInStages(model, withTrend);
    }
    SamplingPlan plan = SamplingPlan.of(model, iterations, chains, SamplingPlan.FRESH);
    return sample(
        model,
        plan,
        chain -> starts.of(spec, chain, plan.chains(), withTrend),
        chain -> new double[0]);
  }

  /**
   * Finding the warping takes most of the sweeps, and a sample of the runs shows it at a fraction
   * of the cost. The likeliest of those chains go on.
   */
  private DeepGp fitInStages(DeepGp model, boolean withTrend) {
    TrainingSet data = model.data();
    SamplingPlan plan = SamplingPlan.of(model, 0, chains, data.size());
    TrainingSet some = data.sample(Math.max(MOST_RUNS_AT_ONCE / 2, data.size() / GROWTH));
    DeepGp rough =
        new Trainer(0, chains, seed, work.part(0, 0.2))
            .fit(DeepGp.unfitted(model.spec(), some), new Starts(model.spec(), some), withTrend);
    int[] ranked =
        Columns.descending(
            rough.chains().stream()
                .mapToDouble(chain -> chain.trace().recentLogLikelihood())
                .toArray());
    // Among many runs, a chain that lags behind has no part in the stack, so it gives way.
    if (some.size() > MOST_RUNS_AT_ONCE) {
      Arrays.fill(ranked, ranked[0]);
    }
    return new Trainer(0, chains, seed, work.part(0.2, 1))
        .sample(
            model,
            plan,
            chain -> moved(rough, ranked[chain], data),
            chain -> rough.chains().get(ranked[chain]).stepSizes());
  }

  /**
   * Two short chains for a response that may share another's warping. The first starts on its own,
   * and the second where the other response's heaviest chain stopped.
   */
  public DeepGp borrow(DeepGp lender, Specification spec, TrainingSet data, Starts starts) {
    DeepGp model = DeepGp.unfitted(spec, data);
    boolean withTrend = model.neighbours() == 0;
    int heaviest =
        Columns.descending(lender.chains().stream().mapToDouble(Chain::weight).toArray())[0];
    Draw own = starts.of(spec, 0, 2, withTrend);
    Draw lent = moved(lender, heaviest, data);
    Draw borrowed =
        new Draw(
            lent.kernel(),
            lent.nugget(),
            lent.lengthscales(),
            withTrend ? lent.trend() : Trend.NONE,
            lent.layers(),
            spec.varyingNoise() ? Draw.initial(spec, data.inputs()).noise() : null,
            1);
    return sample(
        model,
        SamplingPlan.of(model, 0, 2, 0),
        chain -> chain == 0 ? own : borrowed,
        chain -> chain == 0 ? new double[0] : lender.chains().get(heaviest).stepSizes());
  }

  /** A chain's last state, carried over to other runs. */
  private static Draw moved(DeepGp model, int chain, TrainingSet other) {
    int known = model.data().size();
    return extended(model, chain, other.inputs())
        .select(IntStream.range(known, known + other.size()).toArray());
  }

  /** A chain's last state, with further runs whose latent values are their kriging means. */
  private static Draw extended(DeepGp model, int chain, double[][] added) {
    return new Warping(
            model.chains().get(chain).last(), model.data().inputs(), model.neighbours(), () -> 0)
        .extendedTo(added);
  }

  /**
   * Continues each chain from its last state. The latent values of the new runs start at their
   * kriging means, as in the paper.
   *
   * @param grown the model's runs, followed by the new ones
   * @param newRuns how many runs have been made since, the failed ones included
   */
  public DeepGp update(DeepGp model, TrainingSet grown, int newRuns) {
    DeepGp next = DeepGp.unfitted(model.spec(), grown);
    double[][] added = Columns.slice(grown.inputs(), model.data().size(), grown.size());
    return sample(
        next,
        SamplingPlan.of(next, iterations, model.chains().size(), newRuns),
        chain -> extended(model, chain, added),
        chain -> model.chains().get(chain).stepSizes());
  }

  /** Continues one chain on some of the runs alone, so that it forgets the others. */
  public DeepGp restrict(DeepGp model, int chain, int[] kept) {
    DeepGp smaller = DeepGp.unfitted(model.spec(), model.data().select(kept));
    Chain source = model.chains().get(chain);
    return sample(
        smaller,
        SamplingPlan.of(smaller, iterations, 1, model.data().size() - kept.length),
        only -> source.last().select(kept),
        only -> source.stepSizes());
  }

  /** A draw that came without its τ², completed, and its log-likelihood. */
  public record Evaluation(Draw draw, double logLikelihood) {}

  public static Evaluation evaluate(DeepGp model, Draw draw) {
    ChainState state = new ChainState(model.spec(), model.data(), model.conditioning(), draw);
    return new Evaluation(state.snapshot(), state.logLikelihood());
  }

  private DeepGp sample(
      DeepGp model, SamplingPlan plan, IntFunction<Draw> starts, IntFunction<double[]> stepSizes) {
    TrainingSet data = model.data();
    Limits.checkMemory(
        plan.bytes(model),
        "Fitting " + data.size() + " runs with " + Numbers.count(plan.chains(), "chain"));
    Conditioning conditioning = model.conditioning();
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
                  new ChainState(model.spec(), data, conditioning, start),
                  stepSizes.apply(chain),
                  plan,
                  random);
            });
    AtomicLong done = new AtomicLong();
    double total = (double) plan.cap() * plan.chains();
    Runnable report = () -> work.progress().advance(done.incrementAndGet() / total, "Sampling");
    int sweeps = plan.firstCheck();
    while (true) {
      int goal = sweeps;
      work.share(runners.size(), chain -> runners.get(chain).advanceTo(goal, work, report));
      DeepGp fitted =
          model.withChains(runners.stream().map(ChainRunner::chain).toList(), plan.drawLimit());
      if (sweeps == plan.cap() || Convergence.of(fitted, work).reached()) {
        return fitted;
      }
      sweeps = Math.min(plan.cap(), sweeps + sweeps / 2);
    }
  }
}
