package org.dgpnodes.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Assessment;
import org.dgpnodes.analyse.CoarseRuns;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.study.Rounds;
import org.dgpnodes.study.Study;
import org.dgpnodes.study.StudyLoop;
import org.dgpnodes.study.StudySpec;
import org.dgpnodes.study.StudyState;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Prices;
import org.dgpnodes.surrogate.Surrogate;
import org.jspecify.annotations.Nullable;

/**
 * The shipped loop with coarse runs, at a cost ratio of ten, against the same loop with fine runs
 * alone. The first gets a budget of 40% of the second's cost, and goes on to 60% if it has not
 * matched it by then.
 */
final class CoarseLoops {
  private static final double BUDGET = 0.6;
  private static final double AIM = 0.4;
  private static final int TESTS = 200;

  /** The runs in a round with coarse ones. The other loop makes one at a time, which favours it. */
  private static final int BATCH = 2;

  private CoarseLoops() {}

  /**
   * A pair, and what is asked of it.
   *
   * @param runs of the loop that has fine ones alone
   * @param tolerance within which a best run counts as good as another; NaN to ask for the surface
   */
  record Task(Pair pair, int runs, double tolerance) {
    boolean minimises() {
      return !Double.isNaN(tolerance);
    }
  }

  /** A pair as a simulator. A point without a level is fine. */
  private record Levels(Pair pair, List<String> inputs) implements Simulator {
    @Override
    public List<String> responses() {
      return List.of("y");
    }

    @Override
    public List<Outcome> run(List<Point> points, int runsSoFar, Work work) {
      return points.stream()
          .map(point -> new Outcome(point, new double[] {at(point)}, ""))
          .toList();
    }

    private double at(Point point) {
      boolean coarse =
          inputs.contains(Pair.FIDELITY) && point.get(Pair.FIDELITY).text().equals("low");
      return (coarse ? pair.coarse() : pair.fine())
          .applyAsDouble(inputs.stream().limit(pair.inputs()).mapToDouble(point::number).toArray());
    }

    @Override
    public String identity() {
      return pair.name();
    }
  }

  static void table(List<Task> tasks, int seeds) {
    Lab.print(
        "| problem | cost to match the fine loop | matched at 40%% | score at 40%%, and the fine"
            + " loop's at 40%% and 100%% | fine runs | their worth as claimed, and as found |");
    List<Double> all = new ArrayList<>();
    for (Task task : tasks) {
      InputSpace plain = InputSpace.unit(task.pair().inputs());
      double[][] probes = Designs.probes(plain, task.minimises() ? 1 : TESTS);
      double[] truth = Pair.at(task.pair().fine(), probes);
      double[][] figures = new double[7][seeds];
      for (int k = 0; k < seeds; k++) {
        double[] own = one(task, new Observations(probes, truth), k + 1);
        for (int f = 0; f < own.length; f++) {
          figures[f][k] = own[f];
        }
        all.add(own[0]);
      }
      Lab.print(
          "| %s | %s | %d of %d | %.4g, %.4g, %.4g | %.0f | %s |",
          task.pair().name() + (task.minimises() ? ", optimum" : ", surface"),
          share(median(figures[0])),
          Arrays.stream(figures[0]).filter(cost -> cost <= AIM).count(),
          seeds,
          median(figures[1]),
          median(figures[2]),
          median(figures[3]),
          median(figures[4]),
          task.minimises() ? "" : "%.0f, %.0f".formatted(median(figures[5]), median(figures[6])));
    }
    Lab.print("Median: %s", share(median(all.stream().mapToDouble(each -> each).toArray())));
  }

  private static double median(double[] values) {
    return StatUtils.percentile(values, 50);
  }

  private static String share(double cost) {
    return cost > BUDGET ? "over 60%" : Math.round(100 * cost) + "%";
  }

  /** A round's cost, as a share of the fine loop's, with its RMSE or its best run. */
  private record Step(double cost, double score, int fineRuns) {}

  private static double[] one(Task task, Observations truth, int seed) {
    InputSpace plain = InputSpace.unit(task.pair().inputs());
    String common = (task.minimises() ? "minimise=y" : "") + " seed=" + seed;
    List<Step> fine = new ArrayList<>();
    loop(task, plain, truth, common + " runs=" + task.runs(), null, fine);
    double goal = within(fine, 1).score() + (task.minimises() ? task.tolerance() : 0);
    List<Step> both = new ArrayList<>();
    DoubleFunction<String> budget =
        share -> common + " batch=" + BATCH + " budget=" + 10 * share * task.runs();
    InputSpace space = Pair.withFidelity(plain);
    StudyState first = loop(task, space, truth, budget.apply(AIM), null, both);
    Step atAim = both.get(both.size() - 1);
    double claimed = CoarseRuns.worth(first.model(), Lab.ONE_THREAD).orElse(atAim.fineRuns());
    if (atAim.score() > goal) {
      loop(task, space, truth, budget.apply(BUDGET), first, both);
    }
    double[] figures = {
      reached(both, goal),
      atAim.score(),
      within(fine, AIM).score(),
      within(fine, 1).score(),
      atAim.fineRuns(),
      claimed,
      task.runs() * reached(fine, atAim.score())
    };
    System.err.println(task.pair().name() + ", seed " + seed + ": " + Arrays.toString(figures));
    return figures;
  }

  /** The cost from which on a score is held, or 1 if it never is. */
  private static double reached(List<Step> steps, double score) {
    int first = steps.size();
    while (first > 0 && steps.get(first - 1).score() <= score) {
      first--;
    }
    return first < steps.size() ? steps.get(first).cost() : 1;
  }

  /** The last round within some cost, or else the first. */
  private static Step within(List<Step> steps, double cost) {
    return steps.stream()
        .filter(step -> step.cost() <= cost + 1e-9)
        .reduce(steps.get(0), (a, b) -> b);
  }

  /** Starts a study, or goes on with one, and adds its rounds to some steps. */
  private static StudyState loop(
      Task task,
      InputSpace space,
      Observations truth,
      String settings,
      @Nullable StudyState earlier,
      List<Step> steps) {
    double[][] points = Arrays.copyOf(truth.inputs(), space.size());
    space.fidelity().ifPresent(own -> points[own.place()] = new double[truth.size()]);
    Observations test = new Observations(space.atLastLevel(points), truth.responses());
    Study study =
        new Study(space, List.of("y"), new Levels(task.pair(), space.names()), null, null);
    StudySpec spec = Learn.spec(study, Lab.settings(settings));
    StudyState state =
        earlier == null
            ? new StudyState(spec, Lab.ONE_THREAD)
            : new StudyState(
                spec,
                earlier.runs(),
                earlier.model(),
                new Rounds(spec.stopping(), spec.sampling()),
                Lab.ONE_THREAD);
    StudyLoop.inMemory(state, model -> steps.add(step(task, model, test)), Lab.ONE_THREAD);
    return state;
  }

  private static Step step(Task task, Surrogate model, Observations test) {
    Prices prices = Prices.of(model);
    return new Step(
        prices.of(prices.levels()) / prices.of(prices.last()) / task.runs(),
        task.minimises()
            ? model.first().runs().range().getMin()
            : Assessment.pointwise(Predictor.of(model.first(), 1).thinned(24), test, Lab.ONE_THREAD)
                .scores()
                .rmse(),
        model.first().order().length);
  }
}
