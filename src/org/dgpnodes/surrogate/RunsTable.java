package org.dgpnodes.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointSet;
import org.dgpnodes.table.Table;

/** Runs and points as tables. */
public final class RunsTable {
  /** A fixed nugget up to this says that the simulator is deterministic. */
  private static final double TINY_NUGGET = 1e-5;

  private RunsTable() {}

  /** Reads runs. A response that is missing or infinite marks a failed run. */
  public static Observations read(
      Table table, InputSpace bounds, String response, Progress progress) {
    Limits.RUNS.check(table.rows(), table.source());
    Observations runs =
        new Observations(
            points(table, bounds),
            Arrays.stream(table.numbers(response))
                .map(y -> Double.isFinite(y) ? y : Double.NaN)
                .toArray());
    int[] failed = runs.failed();
    if (failed.length > 0) {
      progress.warn(
          "In "
              + table.source()
              + ", '"
              + response
              + "' has no finite value in "
              + table.describe(failed)
              + ". That counts as "
              + Numbers.count(failed.length, "failed run")
              + ": kept, left out of the fit and the scores, and not proposed again.");
    }
    warnOutside(table, bounds, runs.inputs(), progress);
    return runs;
  }

  /** Reads the inputs by name. Each must be a finite number that its scale allows. */
  public static double[][] points(Table table, InputSpace bounds) {
    double[][] points = table.finiteNumbers(bounds.names());
    for (int j = 0; j < points.length; j++) {
      Input input = bounds.inputs().get(j);
      for (int row = 0; row < points[j].length; row++) {
        if (!(Math.abs(input.code(points[j][row])) < 1e50)) {
          throw table.problem(
              row,
              input.name(),
              input.logarithmic()
                  ? "a log scale needs a value above 0"
                  : "the value is absurdly far outside the bounds");
        }
      }
    }
    return points;
  }

  public static void warnOutside(
      Table table, InputSpace bounds, double[][] points, Progress progress) {
    double[][] coded = bounds.code(points);
    IntPredicate[] outside =
        Arrays.stream(coded)
            .<IntPredicate>map(column -> row -> Math.abs(column[row] - 0.5) > 0.5 + 1e-9)
            .toArray(IntPredicate[]::new);
    for (int j = 0; j < coded.length; j++) {
      int[] rows = IntStream.range(0, coded[j].length).filter(outside[j]).toArray();
      Input input = bounds.inputs().get(j);
      if (rows.length > 0) {
        progress.warn(
            "In "
                + table.source()
                + ", '"
                + input.name()
                + "' is outside the model's bounds ("
                + Numbers.exact(input.lower())
                + " to "
                + Numbers.exact(input.upper())
                + ") in "
                + table.describe(rows)
                + ". Predictions out there are extrapolations.");
      }
    }
  }

  /** A model with next to no noise cannot pass through two responses at one point. */
  public static void checkRepeats(
      Specification spec, InputSpace bounds, Observations runs, IntFunction<String> label) {
    if (spec.estimatesNugget() || spec.fixedNugget() > TINY_NUGGET) {
      return;
    }
    DoubleSummaryStatistics range =
        Arrays.stream(runs.successful().responses()).summaryStatistics();
    double tolerance =
        10 * Math.sqrt(Math.max(1e-8, spec.fixedNugget())) * (range.getMax() - range.getMin());
    double[][] coded = bounds.code(runs.inputs());
    PointSet seen = new PointSet();
    List<String> conflicts = new ArrayList<>();
    for (int run : runs.succeeded()) {
      double[] point = Columns.point(coded, run);
      if (!seen.add(point, run)
          && Math.abs(runs.responses()[run] - runs.responses()[seen.find(point)]) > tolerance) {
        conflicts.add(label.apply(seen.find(point)) + " and " + label.apply(run));
      }
    }
    if (!conflicts.isEmpty()) {
      throw new BadInputException(
          "These rows have the same inputs but different responses: "
              + conflicts.stream().limit(6).collect(Collectors.joining("; "))
              + ". A nugget fixed at "
              + Numbers.exact(spec.fixedNugget())
              + " cannot fit that. Estimate the noise instead, by setting the nugget to estimate.");
    }
  }

  public static Table write(Emulator model) {
    return Table.ofNumbers(
        Schema.of(model).all(),
        Stream.concat(Arrays.stream(model.runs().inputs()), Stream.of(model.runs().responses()))
            .toArray(double[][]::new));
  }
}
