package org.dgpnodes.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.Grid;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.CurveColumns;

/**
 * The runs of one response, in the user's units and in the order in which they were made.
 *
 * @param responses as they were given, with NaN where there is none. For a curve they are its
 *     signatures
 * @param curves one for each run if the response is a curve, and otherwise empty
 */
public record Observations(
    double[][] inputs, double[] responses, List<Status> statuses, List<Curve> curves) {
  /** Whether a run's response is used, or why it is not. */
  public enum Status {
    OBSERVED,

    /** The run gave no value for this response. */
    FAILED,

    /** The run was made before this response was recorded, which says nothing about its point. */
    NOT_RECORDED,

    /** The value is a code for a failure, such as -999. */
    ERROR_CODE,

    /** The value is far from what all the other runs imply, and no run near it confirms it. */
    OUTLIER,
    /** The run gave a value at a coarser level of the fidelity than the one that counts. */
    COARSE
  }

  public Observations {
    statuses = List.copyOf(statuses);
    curves = List.copyOf(curves);
  }

  /** Runs of a response that is a number. */
  public Observations(double[][] inputs, double[] responses, List<Status> statuses) {
    this(inputs, responses, statuses, List.of());
  }

  /** Runs of which those with {@link Curve#NONE} have failed. */
  public static Observations ofCurves(double[][] inputs, List<Curve> curves) {
    return new Observations(inputs, curves.stream().mapToDouble(Curve::signature).toArray())
        .with(curves);
  }

  /** The same runs, whose responses are the signatures of these curves. */
  public Observations with(List<Curve> others) {
    return new Observations(inputs, responses, statuses, others);
  }

  public boolean isCurve() {
    return !curves.isEmpty();
  }

  /** A curve for each run, even if no run has given one. */
  public List<Curve> curvesOrNone() {
    return isCurve() ? curves : Collections.nCopies(size(), Curve.NONE);
  }

  /** A number for each run's curve, such as a feature. A run for which that is NaN has failed. */
  public Observations of(ToDoubleFunction<Curve> measure) {
    double[] values =
        curves.stream()
            .mapToDouble(each -> each.present() ? measure.applyAsDouble(each) : Double.NaN)
            .toArray();
    return new Observations(inputs, values, statuses)
        .marking(
            Arrays.stream(succeeded()).filter(run -> Double.isNaN(values[run])).toArray(),
            Status.FAILED);
  }

  /** The lowest value of each run, which for a number is that number. */
  public Observations lowest() {
    return isCurve() ? of(each -> StatUtils.min(each.values())) : this;
  }

  /** The responses as a table has them. */
  public Column column(String name) {
    return isCurve() ? CurveColumns.column(name, curves) : new Column.Numeric(name, responses);
  }

  /** Runs of which those without a finite response have failed. */
  public Observations(double[][] inputs, double[] responses) {
    this(
        inputs,
        responses,
        Arrays.stream(responses)
            .mapToObj(y -> Double.isFinite(y) ? Status.OBSERVED : Status.FAILED)
            .toList());
  }

  public int size() {
    return responses.length;
  }

  public int[] succeeded() {
    return with(Status.OBSERVED);
  }

  /** The runs that gave a value which is used, at any level of a fidelity. */
  public int[] succeededAtAnyLevel() {
    return with(Status.OBSERVED, Status.COARSE);
  }

  /** The same runs, of which only those at the last level of any fidelity count as successful. */
  public Observations atLastLevel(InputSpace space) {
    return marking(
        space.fidelity().stream()
            .flatMapToInt(own -> Arrays.stream(own.coarse(inputs)))
            .filter(run -> statuses.get(run) == Status.OBSERVED)
            .toArray(),
        Status.COARSE);
  }

  /** The same runs, of which those at every level count as successful. */
  public Observations atAnyLevel() {
    return marking(with(Status.COARSE), Status.OBSERVED);
  }

  public int[] failed() {
    return with(Status.FAILED, Status.ERROR_CODE);
  }

  public int[] with(Status... wanted) {
    List<Status> any = List.of(wanted);
    return IntStream.range(0, size()).filter(i -> any.contains(statuses.get(i))).toArray();
  }

  /**
   * Some runs, sorted by their points and then their responses, so that a table's order cannot
   * show.
   */
  public int[] sorted(int[] runs) {
    double[][] points = Columns.transpose(inputs, size());
    return Arrays.stream(runs)
        .boxed()
        .sorted(
            Comparator.<Integer, double[]>comparing(run -> points[run], Arrays::compare)
                .thenComparingDouble(run -> responses[run]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The responses that are used, with NaN for the others. */
  public double[] observed() {
    return IntStream.range(0, size())
        .mapToDouble(run -> statuses.get(run) == Status.OBSERVED ? responses[run] : Double.NaN)
        .toArray();
  }

  /** The same runs, some of them with another status. */
  public Observations marking(int[] runs, Status status) {
    List<Status> changed = new ArrayList<>(statuses);
    Arrays.stream(runs).forEach(run -> changed.set(run, status));
    return new Observations(inputs, responses, changed, curves);
  }

  public Observations select(int[] runs) {
    return new Observations(
        Columns.select(inputs, runs),
        Columns.select(responses, runs),
        Arrays.stream(runs).mapToObj(statuses::get).toList(),
        isCurve() ? Arrays.stream(runs).mapToObj(curves::get).toList() : curves);
  }

  public Observations successful() {
    return select(succeeded());
  }

  public Observations plus(Observations more) {
    return new Observations(
        Columns.join(inputs, more.inputs),
        Columns.join(responses, more.responses),
        Stream.concat(statuses.stream(), more.statuses.stream()).toList(),
        isCurve() || more.isCurve()
            ? Stream.concat(curvesOrNone().stream(), more.curvesOrNone().stream()).toList()
            : curves);
  }

  /** The lowest and highest response of the successful runs. */
  public DoubleSummaryStatistics range() {
    return Arrays.stream(succeeded()).mapToDouble(run -> responses[run]).summaryStatistics();
  }

  /** The lowest and the highest value that any successful run has, also along a curve. */
  public DoubleSummaryStatistics extent() {
    return isCurve()
        ? successful().curves.stream()
            .flatMapToDouble(each -> Arrays.stream(each.values()))
            .summaryStatistics()
        : range();
  }

  /** The abscissae at which a curve is modelled, of which there are none without a run. */
  public double[] grid() {
    List<Curve> given = select(sorted(succeeded())).curves;
    return given.isEmpty() ? new double[0] : Grid.of(given);
  }

  /**
   * The standard deviation of the successful runs' responses. That of a curve is the root of its
   * mean variance.
   */
  public double spread() {
    if (isCurve()) {
      double[] grid = grid();
      double[][] values =
          successful().curves.stream().map(each -> each.on(grid)).toArray(double[][]::new);
      return Math.sqrt(
          Arrays.stream(Columns.transpose(values, grid.length))
              .mapToDouble(
                  own -> StatUtils.variance(Arrays.stream(own).filter(Double::isFinite).toArray()))
              .filter(Double::isFinite)
              .average()
              .orElse(Double.NaN));
    }
    return Math.sqrt(StatUtils.variance(Columns.select(responses, succeeded())));
  }

  /** Whether the successful runs have at least two different responses. */
  public boolean varies() {
    DoubleSummaryStatistics range = range();
    return range.getMin() < range.getMax();
  }

  /** The index of the run with the lowest or highest response, or -1 if all failed. */
  public int best(boolean highest) {
    return Arrays.stream(succeeded())
        .boxed()
        .min(Comparator.comparingDouble(i -> highest ? -responses[i] : responses[i]))
        .orElse(-1);
  }
}
