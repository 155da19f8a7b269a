package org.dgpnodes.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointSet;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.table.Table;

/** Reads runs from a table. */
public final class RunsTable {
  /** A fixed nugget up to this says that the simulator is deterministic. */
  private static final double TINY_NUGGET = 1e-5;

  private RunsTable() {}

  /**
   * A response that is missing or infinite marks a failed run. A response whose column the table
   * lacks was not recorded, but the table must have at least one of them.
   */
  public static Runs read(
      Table table, InputSpace space, List<String> responses, Progress progress) {
    Limits.RUNS.check(table.rows(), table.source());
    new Schema(space.headings(), responses).requireRuns(table.headings(), table.source());
    double[][] points = PointsTable.read(table, space);
    List<Observations> columns = new ArrayList<>();
    for (String name : responses) {
      double[] values =
          table.has(name) ? table.numbers(name) : Columns.filled(table.rows(), Double.NaN);
      Observations column =
          new Observations(
              points,
              Arrays.stream(values).map(y -> Double.isFinite(y) ? y : Double.NaN).toArray());
      columns.add(
          table.has(name)
              ? column
              : column.marking(column.failed(), Observations.Status.NOT_RECORDED));
    }
    Runs runs = new Runs(responses, columns);
    warnOfGaps(table, runs, progress);
    PointsTable.warnOutside(table, space, points, progress);
    return runs;
  }

  /**
   * Gaps above a response's first value, in runs that gave other responses, date from before it was
   * recorded.
   */
  public static Runs withLateResponses(Runs runs) {
    int[] failed = runs.failed();
    return new Runs(
        runs.responses(),
        runs.byResponse().stream()
            .map(
                column -> {
                  int first = Arrays.stream(column.succeeded()).findFirst().orElse(column.size());
                  return column.marking(
                      IntStream.range(0, first)
                          .filter(run -> Arrays.binarySearch(failed, run) < 0)
                          .toArray(),
                      Observations.Status.NOT_RECORDED);
                })
            .toList());
  }

  private static void warnOfGaps(Table table, Runs runs, Progress progress) {
    int[] failed = runs.failed();
    if (failed.length > 0) {
      progress.warn(
          "In "
              + table.source()
              + ", "
              + (runs.responses().size() == 1
                  ? "'" + runs.responses().get(0) + "' has no"
                  : "no response has a")
              + " finite value in "
              + table.describe(failed)
              + ". That counts as "
              + Numbers.count(failed.length, "failed run")
              + ": kept, left out of the fit and the scores, and not proposed again.");
    }
    for (String name : runs.responses()) {
      int[] lacking =
          Arrays.stream(runs.of(name).failed())
              .filter(run -> Arrays.binarySearch(failed, run) < 0)
              .toArray();
      if (!table.has(name)) {
        progress.warn(
            "There is no column '"
                + name
                + "' in "
                + table.source()
                + ", so these runs count only for the other responses.");
      } else if (lacking.length > 0) {
        progress.warn(
            "In "
                + table.source()
                + ", '"
                + name
                + "' has no finite value in "
                + table.describe(lacking)
                + ", so those runs count only for the other responses.");
      }
    }
  }

  /**
   * Names the error codes and wild results that a model has set aside, among its runs from the
   * given one on.
   */
  public static void warnOfBadRuns(
      Emulator model, int first, IntFunction<String> label, Progress progress) {
    Observations runs = model.runs();
    Function<Observations.Status, String> listed =
        status ->
            Arrays.stream(runs.with(status))
                .filter(run -> run >= first)
                .limit(12)
                .mapToObj(run -> Numbers.exact(runs.responses()[run]) + " in " + label.apply(run))
                .collect(Collectors.joining(", "));
    String overrule = " To believe every value, fit with the setting 'bad-runs' on keep.";
    String codes = listed.apply(Observations.Status.ERROR_CODE);
    if (!codes.isEmpty()) {
      progress.warn(
          "These values of '"
              + model.response()
              + "' look like error codes, and count as failed runs: "
              + codes
              + "."
              + overrule);
    }
    String wild = listed.apply(Observations.Status.OUTLIER);
    if (!wild.isEmpty()) {
      progress.warn(
          "These values of '"
              + model.response()
              + "' are suspect, since they are far from what all the other runs imply: "
              + wild
              + ". They are left out until a repeat or a run nearby confirms them."
              + overrule);
    }
  }

  /** A model with next to no noise cannot pass through two responses at one point. */
  public static void checkRepeats(
      Specification spec, InputSpace bounds, Observations runs, IntFunction<String> label) {
    if (spec.estimatesNugget() || spec.fixedNugget() > TINY_NUGGET) {
      return;
    }
    DoubleSummaryStatistics range = runs.range();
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
}
