package org.dgpnodes.dgp;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;

/**
 * The successful runs as the model sees them: coded inputs and a standardised response.
 *
 * @param companions further responses that share the warping and the correlations of the first.
 *     Each has a variance of its own. Only the sampler of an exact model reads them
 */
public record TrainingSet(double[][] inputs, double[] response, double[][] companions) {
  /** With fewer runs, the scale and the lengthscale cannot be told apart. */
  public static final int FEWEST_RUNS = 3;

  public TrainingSet(double[][] inputs, double[] response) {
    this(inputs, response, new double[0][]);
  }

  public int size() {
    return response.length;
  }

  public int dimensions() {
    return inputs.length;
  }

  public TrainingSet select(int[] runs) {
    return new TrainingSet(
        Columns.select(inputs, runs),
        Columns.select(response, runs),
        Columns.select(companions, runs));
  }

  /** At most this many of the runs, chosen at random but always alike. */
  public TrainingSet sample(int most) {
    return size() <= most
        ? this
        : select(Arrays.copyOf(Seeds.permutation(size(), Seeds.stream(0, "sample")), most));
  }

  /** The same runs, with the response standardised anew. */
  public TrainingSet standardised() {
    return standardisedLike(this);
  }

  /** The same runs, with the shift and scale that would standardise another set's response. */
  public TrainingSet standardisedLike(TrainingSet other) {
    double mean = StatUtils.mean(other.response);
    double deviation =
        Math.max(Double.MIN_NORMAL, Math.sqrt(StatUtils.variance(other.response, mean)));
    return new TrainingSet(
        inputs, Arrays.stream(response).map(y -> (y - mean) / deviation).toArray());
  }

  /** Whether some input keeps to three or more levels, each of which is run twice on average. */
  public boolean gridded() {
    return Arrays.stream(inputs)
        .mapToLong(input -> Arrays.stream(input).distinct().count())
        .anyMatch(levels -> levels > 2 && 2 * levels <= size());
  }

  /** Whether there are enough runs to fit, and their responses differ. */
  public boolean canBeFitted() {
    return size() >= FEWEST_RUNS && Arrays.stream(response).anyMatch(y -> y != response[0]);
  }
}
