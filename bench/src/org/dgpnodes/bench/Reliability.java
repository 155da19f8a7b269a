package org.dgpnodes.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InitialDesign;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.steps.Acquire;
import org.dgpnodes.steps.BestDesign;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.study.Schedule;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.FormulaStudy;

/** The loop on designs under scatter, beside the same model on a space-filling design. */
final class Reliability {
  private Reliability() {}

  /**
   * @param excess the cost over the true optimum's, in percent
   * @param failing the largest share that fails a limit, over the share that may
   * @param held whether every stated interval holds the truth
   * @param seconds to choose one more run, on one thread
   */
  private record Trial(double excess, double failing, boolean held, boolean sure, double seconds) {}

  static void table(List<ScatterProblem> problems, int firstSeed, int seeds, boolean control) {
    for (ScatterProblem problem : problems) {
      List<Trial> trials = Work.silent().map(seeds, i -> trial(problem, firstSeed + i, control));
      Lab.print(
          "%s, %s, %d runs: the cost is %+.2f%% off in the median and %+.2f%% at worst. Of %d"
              + " designs, %d are called sure, %d fail at most 1.15 times as often as allowed, and"
              + " %d have intervals that hold. Choosing a run takes at most %.1f s.",
          problem.name(),
          control ? "space-filling" : "the loop",
          problem.budget(),
          Lab.quantile(trials.stream().mapToDouble(Trial::excess), 50),
          Lab.quantile(trials.stream().mapToDouble(Trial::excess), 100),
          seeds,
          trials.stream().filter(Trial::sure).count(),
          trials.stream().filter(each -> each.failing() <= 1.15).count(),
          trials.stream().filter(Trial::held).count(),
          Lab.quantile(trials.stream().mapToDouble(Trial::seconds), 100));
    }
  }

  private static Trial trial(ScatterProblem problem, int seed, boolean control) {
    InputSpace space = BoundsTable.parse(problem.bounds());
    List<String> chances =
        problem.margins().stream().map(name -> "chance(" + name + " < 0)").toList();
    Settings settings =
        Lab.settings("seed=" + seed)
            .with(QuestionOptions.MINIMISE, problem.cost())
            .with(
                QuestionOptions.REQUIRE,
                chances.stream()
                    .map(each -> each + " <= " + Numbers.exact(problem.allowed()))
                    .collect(Collectors.joining("\n")));
    FormulaStudy study =
        new FormulaStudy(
            space,
            problem.margins(),
            points ->
                Columns.transpose(
                    Arrays.stream(Columns.transpose(points, points[0].length))
                        .map(problem.simulator())
                        .toArray(double[][]::new),
                    problem.margins().size()));
    int start = control ? problem.budget() : Schedule.usualStart(space.size(), 0, problem.budget());
    Surrogate model =
        study.loop(
            InitialDesign.of(space, SpaceFilling.MAXIMIN, start, seed, Lab.ONE_THREAD.progress()),
            problem.budget(),
            settings);
    double seconds =
        Lab.seconds(() -> Acquire.run(model, Acquire.Tables.NONE, 1, settings, Lab.ONE_THREAD));
    long began = System.nanoTime();
    Table best = BestDesign.run(model, settings, Lab.ONE_THREAD).table();
    double answering = (System.nanoTime() - began) / 1e9;
    double[] design = space.names().stream().mapToDouble(name -> best.numbers(name)[0]).toArray();
    double[] truths = problem.failing(design);
    Trial trial =
        new Trial(
            100 * (problem.costOf().applyAsDouble(design) / problem.optimum() - 1),
            Arrays.stream(truths).max().orElseThrow() / problem.allowed(),
            IntStream.range(0, truths.length).allMatch(k -> holds(best, chances.get(k), truths[k])),
            best.columns().get(0).text(0).equals("predicted optimum"),
            seconds);
    Lab.print(
        "  seed %d: (%.4f, %.4f), cost %+.2f%%, fails %.2f times as often as allowed, %s; answered"
            + " in %.0f s",
        seed,
        design[0],
        design[1],
        trial.excess(),
        trial.failing(),
        IntStream.range(0, truths.length)
            .mapToObj(
                k ->
                    Numbers.brief(truths[k])
                        + (holds(best, chances.get(k), truths[k]) ? " in " : " NOT in ")
                        + Numbers.brief(best.numbers(chances.get(k) + "_lower")[0])
                        + " to "
                        + Numbers.brief(best.numbers(chances.get(k) + "_upper")[0]))
            .collect(Collectors.joining(", ")),
        answering);
    return trial;
  }

  /** A share under 1e-9 counts as none. */
  private static boolean holds(Table best, String chance, double truth) {
    return best.numbers(chance + "_lower")[0] <= truth + 1e-9
        && truth - 1e-9 <= best.numbers(chance + "_upper")[0];
  }
}
