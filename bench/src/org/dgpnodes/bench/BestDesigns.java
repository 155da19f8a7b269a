package org.dgpnodes.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.acquire.Pareto;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.table.Table;

/** Best feasible designs and trade-offs, beside BoTorch from the same initial designs. */
final class BestDesigns {
  private BestDesigns() {}

  static void constrained(int seeds) {
    compare(DesignProblem.CONSTRAINED, seeds, "% above the optimum", 1, BestDesigns::gap);
  }

  /** This tool gets a fifth fewer runs than its peer. */
  static void tradeOffs(int seeds) {
    compare(DesignProblem.TRADE_OFFS, seeds, "hypervolume", 0.8, BestDesigns::hypervolume);
  }

  private static void compare(
      List<DesignProblem> problems,
      int seeds,
      String measure,
      double share,
      ToDoubleBiFunction<DesignProblem, double[][]> score) {
    for (DesignProblem problem : problems) {
      int budget = (int) Math.round(share * problem.budget());
      double[] own = new double[seeds];
      double[] peer = new double[seeds];
      double[] equal = new double[seeds];
      for (int seed = 1; seed <= seeds; seed++) {
        Optional<double[][]> theirs = Botorch.points(problem, seed);
        own[seed - 1] = score.applyAsDouble(problem, run(problem, budget, seed));
        peer[seed - 1] =
            theirs.map(points -> score.applyAsDouble(problem, points)).orElse(Double.NaN);
        equal[seed - 1] =
            theirs
                .map(points -> score.applyAsDouble(problem, Columns.slice(points, 0, budget)))
                .orElse(Double.NaN);
      }
      Lab.print(
          "%s, %s: %s in %d runs; BoTorch %s in %d%s",
          problem.name(),
          measure,
          summary(own),
          budget,
          summary(peer),
          problem.budget(),
          share < 1 ? ", and " + summary(equal) + " in " + budget : "");
    }
  }

  private static String summary(double[] values) {
    return Numbers.brief(Lab.quantile(Arrays.stream(values), 50))
        + " "
        + Arrays.stream(values).mapToObj(Numbers::brief).toList();
  }

  private static double[][] run(DesignProblem problem, int budget, int seed) {
    List<String> names = problem.responses();
    Settings settings =
        Lab.settings("seed=" + seed)
            .with(
                QuestionOptions.MINIMISE, String.join(",", names.subList(0, problem.objectives())))
            .with(
                QuestionOptions.REQUIRE,
                IntStream.range(0, names.size())
                    .filter(k -> !Double.isNaN(problem.limits()[k]))
                    .mapToObj(
                        k ->
                            names.get(k)
                                + (problem.signs()[k] > 0 ? "<=" : ">=")
                                + problem.limits()[k])
                    .collect(Collectors.joining(";")));
    double[][] points =
        new FormulaStudy(problem.space(), names, problem::at)
            .loop(problem.design(seed), budget, settings)
            .runs()
            .inputs();
    Lab.save(
        problem.name() + "-" + seed + ".csv",
        problem.space().table(points).overlay(Table.ofNumbers(names, problem.at(points))));
    return points;
  }

  /** It is infinite if no run is feasible. */
  private static double gap(DesignProblem problem, double[][] points) {
    double[][] y = problem.at(points);
    return IntStream.range(0, y[0].length)
        .filter(
            run -> IntStream.range(1, y.length).allMatch(k -> problem.excess(k, y[k][run]) <= 0))
        .mapToDouble(run -> 100 * (y[0][run] / problem.optimum() - 1))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static double hypervolume(DesignProblem problem, double[][] points) {
    return Pareto.hypervolume(problem.at(points), problem.limits());
  }
}
