package org.dgpnodes.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Assessment;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.ingest.RunsTable;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/**
 * One model with a category, beside one GP for each level and beside SMT's mixed kernels, at ten
 * runs a level.
 */
final class Categories {
  private static final int RUNS_PER_LEVEL = 10;
  private static final int TEST_RUNS = 600;

  /** A function of numbers in [0, 1] and, last, the index of a level. */
  private record Case(String name, int numbers, int levels, ToDoubleFunction<double[]> function) {
    InputSpace space() {
      List<Input> inputs = new ArrayList<>(InputSpace.unit(numbers).inputs());
      inputs.add(
          Input.category(
              "level", IntStream.range(0, levels).mapToObj(level -> "L" + level).toList()));
      return new InputSpace(inputs);
    }

    Table runs(String settings) {
      Table points = Design.run(space(), Lab.settings(settings), Lab.ONE_THREAD);
      double[][] byRun = Columns.transpose(PointsTable.read(points, space()), points.rows());
      return points.overlay(
          Table.ofNumbers(
              List.of("y"), new double[][] {Arrays.stream(byRun).mapToDouble(function).toArray()}));
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case(
              "beam with six cross-sections",
              2,
              6,
              x ->
                  Math.pow(10 + 10 * x[0], 3)
                      / (3e3
                          * Math.pow(1 + x[1], 4)
                          * new double[] {0.0491, 0.0833, 0.0449, 0.0633, 0.0373, 0.0167}
                              [(int) x[2]])),
          new Case(
              "Branin with its second input at four levels, and a further input",
              2,
              4,
              x ->
                  branin(15 * x[0] - 5, new double[] {10, 0, 15, 5}[(int) x[2]])
                      + 30 * Math.sin(3 * x[1])),
          new Case(
              "three airfoils, each with its own stall",
              2,
              3,
              x ->
                  2 * x[0] * (1 + 0.2 * x[1])
                      + 0.2 * x[2]
                      - 1
                          / (1
                              + Math.exp(
                                  -25 * (x[0] - new double[] {0.6, 0.75, 0.68}[(int) x[2]])))));

  private Categories() {}

  static void table(int seeds) {
    Lab.print(
        "| median RMSE of %d seeds | one model | a GP for each level | SMT Gower | SMT relaxation |"
            + " SMT hypersphere |",
        seeds);
    for (Case each : CASES) {
      Table test = each.runs("method=latin seed=-1 runs=" + TEST_RUNS);
      double[][] errors =
          IntStream.rangeClosed(1, seeds)
              .mapToObj(seed -> errors(each, test, seed))
              .toArray(double[][]::new);
      Lab.print(
          "| %s | %s |",
          each.name(),
          Arrays.stream(Columns.transpose(errors, errors[0].length))
              .map(column -> Numbers.brief(StatUtils.percentile(column, 50)))
              .collect(Collectors.joining(" | ")));
    }
  }

  private static double[] errors(Case each, Table test, int seed) {
    Table runs = each.runs("seed=" + seed + " runs=" + RUNS_PER_LEVEL * each.levels());
    double separate = 0;
    for (String level : each.space().inputs().get(each.numbers()).levels()) {
      UnaryOperator<Table> own =
          table ->
              table.select(
                  IntStream.range(0, table.rows())
                      .filter(row -> table.column("level").text(row).equals(level))
                      .toArray());
      separate +=
          Math.pow(
                  error(
                      own.apply(runs),
                      InputSpace.unit(each.numbers()),
                      own.apply(test),
                      "layers=1 seed=" + seed),
                  2)
              / each.levels();
    }
    return Columns.join(
        new double[] {error(runs, each.space(), test, "seed=" + seed), Math.sqrt(separate)},
        Lab.numbers(
            new ProcessBuilder(
                System.getenv().getOrDefault("SMT_PYTHON", "python3"),
                Lab.HOME.resolve("bench/smt_peer.py").toString(),
                Lab.save("runs.csv", runs).toString(),
                Lab.save("test.csv", test).toString())));
  }

  private static double error(Table runs, InputSpace space, Table test, String settings) {
    Surrogate model = Fit.run(runs, space, Lab.settings("response=y " + settings), Work.silent());
    return Assessment.pointwise(
            Predictor.of(model.first(), 1),
            RunsTable.read(test, space, model.responses(), Progress.SILENT).of("y"),
            Work.silent())
        .scores()
        .rmse();
  }

  private static double branin(double a, double b) {
    return Math.pow(b - 5.1 * a * a / (4 * Math.PI * Math.PI) + 5 * a / Math.PI - 6, 2)
        + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(a)
        + 10;
  }
}
