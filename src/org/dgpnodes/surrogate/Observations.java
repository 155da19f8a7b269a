package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;

/**
 * Runs in the user's units, in the order in which they were made. A failed run's response is NaN.
 */
public record Observations(double[][] inputs, double[] responses) {

  public int size() {
    return responses.length;
  }

  public int[] succeeded() {
    return IntStream.range(0, size()).filter(i -> !Double.isNaN(responses[i])).toArray();
  }

  public int[] failed() {
    return IntStream.range(0, size()).filter(i -> Double.isNaN(responses[i])).toArray();
  }

  public Observations select(int[] indices) {
    return new Observations(Columns.select(inputs, indices), Columns.select(responses, indices));
  }

  public Observations successful() {
    return select(succeeded());
  }

  public Observations plus(Observations more) {
    return new Observations(
        Columns.join(inputs, more.inputs), Columns.join(responses, more.responses));
  }

  /** Whether the successful runs have at least two different responses. */
  public boolean varies() {
    DoubleSummaryStatistics range =
        Arrays.stream(responses).filter(Double::isFinite).summaryStatistics();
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
