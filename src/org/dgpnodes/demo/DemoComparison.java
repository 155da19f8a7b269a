package org.dgpnodes.demo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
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
import org.dgpnodes.space.Edges;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Loop;
import org.dgpnodes.study.Study;
import org.dgpnodes.study.StudyLoop;
import org.dgpnodes.study.StudyState;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/**
 * The demo's study, repeated over consecutive seeds with the deep GP, with an ordinary GP, and with
 * the deep GP on runs that it did not choose.
 *
 * @param judged how many of XFOIL's runs each model is judged on
 * @param wrong the percentage of those that are put on the wrong side of the level, by method and
 *     seed
 */
record DemoComparison(long firstSeed, int runs, int judged, List<double[]> wrong) {
  static final int SEEDS = 5;

  private static final int DRAWS = 24;
  private static final List<String> METHODS =
      List.of("Deep GP", "Ordinary GP", "Space-filling design");

  static DemoComparison of(Study study, Settings settings, Work work) {
    long first = settings.get(Common.SEED);
    Table truth = truth(study.space());
    Work each = work.quiet().withThreads(1);
    double[] all = new double[METHODS.size() * SEEDS];
    work.inOrder(
        all.length,
        task -> {
          Settings seeded = settings.with(Common.SEED, first + task % SEEDS);
          Settings own =
              switch (task / SEEDS) {
                case 0 -> seeded;
                case 1 -> seeded.with(Fit.LAYERS, 1);
                default -> seeded.with(Learn.START, settings.get(Loop.RUNS));
              };
          return wrong(learnt(study, own, each), truth, settings.get(Common.LEVEL), each);
        },
        (share, task) -> {
          all[task] = share;
          work.progress().advance((task + 1.0) / all.length, "Comparing");
        });
    return new DemoComparison(
        first,
        settings.get(Loop.RUNS),
        truth.rows(),
        IntStream.range(0, METHODS.size())
            .mapToObj(m -> Arrays.copyOfRange(all, m * SEEDS, (m + 1) * SEEDS))
            .toList());
  }

  /** The runs of the table that lie within the bounds, and in which XFOIL converged. */
  static Table truth(InputSpace space) {
    Table all = Benchmark.airfoilTable();
    double[][] points = PointsTable.read(all, space);
    double[] lift = all.numbers("lift");
    return all.select(
        IntStream.range(0, all.rows())
            .filter(
                run -> Double.isFinite(lift[run]) && Edges.admit(space, Columns.point(points, run)))
            .toArray());
  }

  private static Surrogate learnt(Study study, Settings settings, Work work) {
    StudyState state = new StudyState(Learn.spec(study, settings), work);
    try (Session session = study.simulator().open(work)) {
      StudyLoop loop = new StudyLoop(state, session, model -> {}, work.progress());
      loop.make(state.design());
      for (int made = settings.get(Learn.START);
          made < settings.get(Loop.RUNS);
          made += settings.get(Acquire.BATCH)) {
        loop.make(state.ask(settings.get(Acquire.BATCH)));
      }
    }
    return state.model();
  }

  static double wrong(Surrogate model, Table truth, double level, Work work) {
    double[] actual = truth.numbers("lift");
    double[] predicted =
        Posterior.of(model, Sampling.of(0))
            .thinned(DRAWS)
            .at(PointsTable.read(truth, model.space()), work)
            .of("lift")
            .typical();
    return 100.0
        * IntStream.range(0, actual.length)
            .filter(run -> (predicted[run] > level) != (actual[run] > level))
            .count()
        / actual.length;
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(introduction()));
    rows().forEach(row -> lines.add("  %-21s median %s, range %s".formatted(row.toArray())));
    return lines;
  }

  Report.Section section() {
    return new Report.Section(
        "Was that luck?",
        false,
        List.of(
            new Block.Text(Block.Tone.PLAIN, introduction()),
            new Block.Grid(List.of("Method", "Median", "Range"), rows()),
            Block.Figure.of(
                Picture.of(
                    "Each seed",
                    "The ordinary GP is the same model with no warping, and chooses its own runs."
                        + " The space-filling design is given to the deep GP.",
                    () -> List.of(chart())))));
  }

  private String introduction() {
    return "The demo's simulator is a table, so the true answer is known at "
        + judged
        + " runs of XFOIL. After "
        + runs
        + " runs, with the seeds "
        + firstSeed
        + " to "
        + (firstSeed + SEEDS - 1)
        + ", the share of those that was put on the wrong side was:";
  }

  private List<List<String>> rows() {
    return IntStream.range(0, METHODS.size())
        .mapToObj(
            method ->
                List.of(
                    METHODS.get(method),
                    percent(StatUtils.percentile(wrong.get(method), 50)),
                    percent(StatUtils.min(wrong.get(method)))
                        + " to "
                        + percent(StatUtils.max(wrong.get(method)))))
        .toList();
  }

  private static String percent(double value) {
    return Numbers.roughShare(value / 100);
  }

  private Chart chart() {
    Chart chart = new Chart("", "on the wrong side (%)", "").namedY(METHODS);
    for (int method = 0; method < METHODS.size(); method++) {
      chart.points(
          "",
          wrong.get(method),
          Columns.filled(SEEDS, method),
          Chart.Marker.DOT,
          Palette.series(method));
    }
    return chart;
  }
}
