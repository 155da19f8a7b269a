package org.dgpnodes.demo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Block;
import org.dgpnodes.report.Chart;
import org.dgpnodes.report.Palette;
import org.dgpnodes.report.Picture;
import org.dgpnodes.report.Report;
import org.dgpnodes.simulate.Benchmark;
import org.dgpnodes.simulate.Session;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Loop;
import org.dgpnodes.steps.Simulate;
import org.dgpnodes.study.Study;
import org.dgpnodes.study.StudyLoop;
import org.dgpnodes.study.StudyState;
import org.dgpnodes.table.Table;

/**
 * The demo's search, repeated over consecutive seeds with the deep GP, an ordinary GP and no model.
 *
 * @param sizes the number of runs after each round
 * @param lifts the best feasible lift so far, by method, seed and round
 */
record DemoComparison(long firstSeed, int[] sizes, List<List<double[]>> lifts) {
  static final int SEEDS = 5;
  static final double MOST_DRAG = 0.02;

  private static final List<String> METHODS =
      List.of("Deep GP", "Ordinary GP", "Space-filling design");

  static DemoComparison of(Study study, Settings settings, Work work) {
    int[] sizes =
        IntStream.iterate(
                settings.get(Learn.START),
                runs -> runs <= settings.get(Loop.RUNS),
                runs -> runs + settings.get(Acquire.BATCH))
            .toArray();
    long first = settings.get(Common.SEED);
    Work each = work.quiet().withThreads(1);
    List<double[]> all = new ArrayList<>();
    work.inOrder(
        METHODS.size() * SEEDS,
        task -> {
          Settings seeded = settings.with(Common.SEED, first + task % SEEDS);
          return switch (task / SEEDS) {
            case 0 -> search(study, seeded, sizes, each);
            case 1 -> search(study, seeded.with(Fit.LAYERS, 1), sizes, each);
            default -> fill(study, seeded, sizes, each);
          };
        },
        (lifts, task) -> {
          all.add(lifts);
          work.progress().advance((task + 1.0) / (METHODS.size() * SEEDS), "Comparing");
        });
    return new DemoComparison(
        first,
        sizes,
        IntStream.range(0, METHODS.size())
            .mapToObj(m -> all.subList(m * SEEDS, (m + 1) * SEEDS))
            .toList());
  }

  /** The last round's model would choose nothing, so it is not made. */
  private static double[] search(Study study, Settings settings, int[] sizes, Work work) {
    StudyState state = new StudyState(Learn.spec(study, settings), work);
    double[] lifts = new double[sizes.length];
    try (Session session = study.simulator().open(work)) {
      StudyLoop loop = new StudyLoop(state, session, model -> {}, work.progress());
      for (int round = 0; round < sizes.length; round++) {
        loop.make(round == 0 ? state.design() : state.ask(sizes[round] - sizes[round - 1]));
        lifts[round] = bestLift(state.modelled());
      }
    }
    return lifts;
  }

  /** A design of its own for each size. */
  private static double[] fill(Study study, Settings settings, int[] sizes, Work work) {
    return Arrays.stream(sizes)
        .mapToObj(size -> Design.run(study.space(), settings.with(Design.RUNS, size), work))
        .mapToDouble(points -> bestLift(Simulate.run(study.simulator(), points, 0, work).columns()))
        .toArray();
  }

  private static double bestLift(Table runs) {
    double[] lift = runs.numbers("lift");
    double[] drag = runs.numbers("drag");
    return IntStream.range(0, runs.rows())
        .filter(run -> drag[run] <= MOST_DRAG)
        .mapToDouble(run -> lift[run])
        .max()
        .orElse(0);
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(truth()));
    rows()
        .forEach(
            row ->
                lines.add(
                    "  %-21s median %s, range %s, the very best in %s".formatted(row.toArray())));
    return lines;
  }

  Report.Section section() {
    return new Report.Section(
        "Was that luck?",
        false,
        List.of(
            new Block.Text(Block.Tone.PLAIN, truth()),
            new Block.Grid(List.of("Method", "Median", "Range", "Found the very best"), rows()),
            Block.Figure.of(
                Picture.of(
                    "The best lift so far",
                    "Each line is the median over the seeds, and its band runs from the worst seed"
                        + " to the best.",
                    () -> List.of(chart())))));
  }

  private String truth() {
    Table all = Benchmark.airfoilTable();
    return "The demo's simulator is a table of "
        + all.rows()
        + " runs of XFOIL, so the true answer is known: a lift of "
        + Numbers.brief(bestLift(all))
        + ". With the seeds "
        + firstSeed
        + " to "
        + (firstSeed + SEEDS - 1)
        + ", the best lift in "
        + sizes[sizes.length - 1]
        + " runs was:";
  }

  private List<List<String>> rows() {
    double best = bestLift(Benchmark.airfoilTable());
    return IntStream.range(0, METHODS.size())
        .mapToObj(
            method -> {
              double[] last = bySeed(method, sizes.length - 1);
              return List.of(
                  METHODS.get(method),
                  Numbers.brief(median(last)),
                  Numbers.brief(StatUtils.min(last)) + " to " + Numbers.brief(StatUtils.max(last)),
                  Arrays.stream(last).filter(lift -> lift == best).count() + " of " + SEEDS);
            })
        .toList();
  }

  private Chart chart() {
    Chart chart = new Chart("", "runs", "lift");
    double[] runs = Arrays.stream(sizes).asDoubleStream().toArray();
    for (int method = 0; method < METHODS.size(); method++) {
      Band band =
          new Band(
              byRound(method, DemoComparison::median),
              byRound(method, StatUtils::min),
              byRound(method, StatUtils::max));
      chart.band(METHODS.get(method), runs, band, Palette.series(method));
    }
    return chart;
  }

  private double[] byRound(int method, ToDoubleFunction<double[]> statistic) {
    return IntStream.range(0, sizes.length)
        .mapToDouble(round -> statistic.applyAsDouble(bySeed(method, round)))
        .toArray();
  }

  private double[] bySeed(int method, int round) {
    return lifts.get(method).stream().mapToDouble(each -> each[round]).toArray();
  }

  private static double median(double[] values) {
    return StatUtils.percentile(values, 50);
  }
}
