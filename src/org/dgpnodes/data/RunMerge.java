package org.dgpnodes.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.dgpnodes.core.Columns;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointSet;

/**
 * Compares a table of runs with those that a model already has. People keep one growing
 * spreadsheet, and a row that was counted twice would make a noisy response look exact.
 *
 * <p>A row is one of the model's runs if it has the same point and no different value. Each run is
 * matched once, so a further row at that point is a repeat. A row with a different value is a
 * repeat too, unless the table holds most of the model's runs but not that one: then it is a
 * correction. So is a response that has only been given other units.
 *
 * @param earlier the model's runs, with the values that the table adds or corrects
 * @param added the table's rows that are new runs
 * @param known the table's rows that the model already has
 * @param corrected those of them that change a value
 * @param blanked those of them that lack a value which the model has, and keeps
 * @param repeated the added rows that lie at one of the model's points
 */
public record RunMerge(
    Dataset earlier, int[] added, int[] known, int[] corrected, int[] blanked, int[] repeated) {
  /** Values that differ by less than this share of the response's range have only been rounded. */
  private static final double ROUNDING = 1e-6;

  /** So have those that agree to six digits. */
  private static final double SIXTH_DIGIT = 5e-6;

  /** Takes every row for a new run. */
  public static RunMerge allNew(Dataset own, Dataset given) {
    return new RunMerge(
        own,
        IntStream.range(0, given.size()).toArray(),
        new int[0],
        new int[0],
        new int[0],
        new int[0]);
  }

  /** Both sets of runs have the same responses. */
  public static RunMerge of(InputSpace space, Dataset own, Dataset given) {
    double[][] coded = space.code(own.inputs());
    double[][] givenCoded = space.code(given.inputs());
    PointSet points = PointSet.of(coded, PointSet.ROUNDED);
    Map<Integer, List<Integer>> unmatched = new HashMap<>();
    for (int run = 0; run < own.size(); run++) {
      unmatched
          .computeIfAbsent(points.find(Columns.point(coded, run)), point -> new ArrayList<>())
          .add(run);
    }
    List<List<Integer>> rivals =
        IntStream.range(0, given.size())
            .mapToObj(
                row ->
                    unmatched.getOrDefault(points.find(Columns.point(givenCoded, row)), List.of()))
            .toList();
    double[] tolerances = own.byResponse().stream().mapToDouble(RunMerge::tolerance).toArray();
    boolean converted = inOtherUnits(own, given, rivals, tolerances);
    int[] runOfRow = new int[given.size()];
    for (int row = 0; row < runOfRow.length; row++) {
      int at = row;
      runOfRow[row] =
          take(
              rivals.get(row),
              run -> gaps(own, run, given, at, tolerances).noneMatch(gap -> gap > 1));
    }
    boolean wholeSheet =
        converted || 2 * Arrays.stream(runOfRow).filter(run -> run >= 0).count() > own.size();
    BitSet corrected = new BitSet();
    for (int row = 0; wholeSheet && row < runOfRow.length; row++) {
      if (runOfRow[row] < 0) {
        runOfRow[row] = take(rivals.get(row), run -> true);
        corrected.set(row, runOfRow[row] >= 0);
      }
    }
    return new RunMerge(
        new Dataset(
            own.responses(),
            own.responses().stream()
                .map(name -> amended(own.of(name), given.of(name), runOfRow, corrected))
                .toList()),
        IntStream.range(0, runOfRow.length).filter(row -> runOfRow[row] < 0).toArray(),
        IntStream.range(0, runOfRow.length).filter(row -> runOfRow[row] >= 0).toArray(),
        corrected.stream().toArray(),
        IntStream.range(0, runOfRow.length)
            .filter(row -> runOfRow[row] >= 0 && blanks(own, runOfRow[row], given, row))
            .toArray(),
        IntStream.range(0, runOfRow.length)
            .filter(row -> runOfRow[row] < 0 && points.find(Columns.point(givenCoded, row)) >= 0)
            .toArray());
  }

  /**
   * Whether the table holds most of the model's runs, with some responses as they were and the
   * others in other units. Repeats of a simulator that is noisy in only some responses follow no
   * such line.
   */
  private static boolean inOtherUnits(
      Dataset own, Dataset given, List<List<Integer>> rivals, double[] tolerances) {
    IdentityHashMap<List<Integer>, Integer> taken = new IdentityHashMap<>();
    int[] runOfRow =
        rivals.stream()
            .mapToInt(
                runs -> {
                  int place = taken.merge(runs, 1, Integer::sum) - 1;
                  return place < runs.size() ? runs.get(place) : -1;
                })
            .toArray();
    int[] rows = IntStream.range(0, given.size()).filter(row -> runOfRow[row] >= 0).toArray();
    int[] runs = Arrays.stream(rows).map(row -> runOfRow[row]).toArray();
    boolean anyKept = false;
    for (int r = 0; r < tolerances.length; r++) {
      double[] before = Columns.select(own.byResponse().get(r).responses(), runs);
      double[] after = Columns.select(given.byResponse().get(r).responses(), rows);
      double tolerance = tolerances[r];
      if (2
              * IntStream.range(0, rows.length)
                  .filter(i -> gap(before[i], after[i], tolerance) <= 1)
                  .count()
          > own.size()) {
        anyKept = true;
      } else if (!onALine(before, after)) {
        return false;
      }
    }
    return anyKept;
  }

  /**
   * Whether rounding to six digits explains all that a line does not. Pairs with a gap are left
   * out.
   */
  private static boolean onALine(double[] before, double[] after) {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, before.length)
        .filter(i -> Double.isFinite(before[i] + after[i]))
        .forEach(i -> line.addData(before[i], after[i]));
    return line.getN() == 0
        || (line.getN() > 3
            && line.getSumSquaredErrors()
                <= Math.pow(PointSet.ROUNDED, 2) * line.getTotalSumSquares());
  }

  /** The largest difference between two values of a response that rounding explains. */
  public static double tolerance(Observations runs) {
    DoubleSummaryStatistics range = runs.range();
    return range.getCount() == 0
        ? Double.MIN_NORMAL
        : Double.MIN_NORMAL + ROUNDING * (range.getMax() - range.getMin());
  }

  /** A difference between two values, in units of what rounding explains. It is NaN for a gap. */
  public static double gap(double value, double other, double tolerance) {
    return Math.abs(value - other) / Math.max(tolerance, SIXTH_DIGIT * Math.abs(value));
  }

  private static boolean blanks(Dataset own, int run, Dataset given, int row) {
    return own.responses().stream()
        .anyMatch(
            name ->
                given.of(name).statuses().get(row) == Observations.Status.FAILED
                    && !Double.isNaN(own.of(name).responses()[run]));
  }

  /** Removes the first run that passes a test from a list, and returns it, or -1. */
  private static int take(List<Integer> runs, IntPredicate test) {
    for (int i = 0; i < runs.size(); i++) {
      if (test.test(runs.get(i))) {
        return runs.remove(i);
      }
    }
    return -1;
  }

  private static DoubleStream gaps(
      Dataset own, int run, Dataset given, int row, double[] tolerances) {
    return IntStream.range(0, tolerances.length)
        .mapToDouble(
            r ->
                gap(
                    own.byResponse().get(r).responses()[run],
                    given.byResponse().get(r).responses()[row],
                    tolerances[r]));
  }

  /** Returns the very same object if the table changes nothing. */
  private static Observations amended(
      Observations own, Observations given, int[] runOfRow, BitSet corrected) {
    double[] values = own.responses().clone();
    List<Curve> curves = new ArrayList<>(own.curvesOrNone());
    IntStream.Builder changed = IntStream.builder();
    for (int row : given.succeeded()) {
      int run = runOfRow[row];
      if (run >= 0
          && (Double.isNaN(values[run])
              || (corrected.get(row) && values[run] != given.responses()[row]))) {
        values[run] = given.responses()[row];
        curves.set(run, given.isCurve() ? given.curves().get(row) : Curve.NONE);
        changed.add(run);
      }
    }
    int[] runs = changed.build().toArray();
    return runs.length == 0
        ? own
        : new Observations(
                own.inputs(), values, own.statuses(), given.isCurve() ? curves : own.curves())
            .marking(runs, Observations.Status.OBSERVED);
  }
}
