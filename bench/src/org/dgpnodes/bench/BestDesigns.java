package org.dgpnodes.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.acquire.Pareto;
import org.dgpnodes.core.Columns;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.FormulaStudy;

/** Best feasible designs and trade-offs, beside BoTorch from the same initial designs. */
final class BestDesigns {
  private BestDesigns() {}

  static void constrained(int seeds) {
    compare(DesignProblem.CONSTRAINED, seeds, "% above the optimum", 1, true, BestDesigns::gap);
  }

  /**
   * This tool gets a fifth fewer runs than its peer. It runs with the reference point as limits on
   * the objectives, and then without.
   */
  static void tradeOffs(int seeds) {
    compare(DesignProblem.TRADE_OFFS, seeds, "hypervolume", 0.8, true, BestDesigns::hypervolume);
    compare(
        DesignProblem.TRADE_OFFS,
        seeds,
        "hypervolume with no limits",
        0.8,
        false,
        BestDesigns::hypervolume);
  }

  private static void compare(
      List<DesignProblem> problems,
      int seeds,
      String measure,
      double share,
      boolean limited,
      ToDoubleBiFunction<DesignProblem, double[][]> score) {
    double[][][] scores = new double[problems.size()][3][seeds];
    for (int seed = 1; seed <= seeds; seed++) {
      for (int p = 0; p < problems.size(); p++) {
        DesignProblem problem = problems.get(p);
        int budget = (int) Math.round(share * problem.budget());
        Optional<double[][]> theirs = Botorch.points(problem, seed);
        IntToDoubleFunction peer =
            runs ->
                theirs
                    .map(points -> score.applyAsDouble(problem, Columns.slice(points, 0, runs)))
                    .orElse(Double.NaN);
        double[] one = {
          score.applyAsDouble(problem, run(problem, budget, limited, seed)),
          peer.applyAsDouble(budget),
          peer.applyAsDouble(problem.budget())
        };
        print(problem, "seed " + seed, measure, budget, one);
        for (int k = 0; k < one.length; k++) {
          scores[p][k][seed - 1] = one[k];
        }
      }
    }
    for (int p = 0; p < problems.size(); p++) {
      print(
          problems.get(p),
          "median of " + seeds,
          measure,
          Math.round(share * problems.get(p).budget()),
          Arrays.stream(scores[p]).mapToDouble(BestDesigns::median).toArray());
    }
  }

  /** Without interpolation, since a score may be infinite. */
  private static double median(double[] scores) {
    return Arrays.stream(scores).sorted().toArray()[scores.length / 2];
  }

  /** The scores are ours, BoTorch's from as many runs, and BoTorch's from its whole budget. */
  private static void print(
      DesignProblem problem, String which, String measure, long runs, double[] scores) {
    Lab.print(
        "%s, %s, %s: %.5g in %d runs; BoTorch %s",
        problem.name(),
        which,
        measure,
        scores[0],
        runs,
        Double.isNaN(scores[1])
            ? "needs BOTORCH_PYTHON"
            : String.format(
                Locale.ROOT, "%.5g, and %.5g in %d", scores[1], scores[2], problem.budget()));
  }

  static double[][] run(DesignProblem problem, int budget, boolean limited, int seed) {
    List<String> names = problem.responses();
    Settings settings =
        Lab.settings("seed=" + seed)
            .with(
                QuestionOptions.MINIMISE, String.join(",", names.subList(0, problem.objectives())))
            .with(
                QuestionOptions.REQUIRE,
                IntStream.range(0, names.size())
                    .filter(k -> limited && !Double.isNaN(problem.limits()[k]))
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
