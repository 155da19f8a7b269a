package org.dgpnodes.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;

/**
 * The runs of one response, in the user's units and in the order in which they were made.
 *
 * @param responses as they were given, with NaN where there is none
 */
public record Observations(double[][] inputs, double[] responses, List<Status> statuses) {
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
    OUTLIER
  }

  public Observations {
    statuses = List.copyOf(statuses);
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
    return new Observations(inputs, responses, changed);
  }

  public Observations select(int[] runs) {
    return new Observations(
        Columns.select(inputs, runs),
        Columns.select(responses, runs),
        Arrays.stream(runs).mapToObj(statuses::get).toList());
  }

  public Observations successful() {
    return select(succeeded());
  }

  public Observations plus(Observations more) {
    return new Observations(
        Columns.join(inputs, more.inputs),
        Columns.join(responses, more.responses),
        Stream.concat(statuses.stream(), more.statuses.stream()).toList());
  }

  /** The lowest and highest response of the successful runs. */
  public DoubleSummaryStatistics range() {
    return Arrays.stream(succeeded()).mapToDouble(run -> responses[run]).summaryStatistics();
  }

  /** The standard deviation of the successful runs' responses. */
  public double spread() {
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
