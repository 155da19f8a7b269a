package org.dgpnodes.dgp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Rows;

/** The covariance between the draws' predicted means at some points. */
public final class BetweenDraws {
  private final double[] mean;

  /** By draw and point. */
  private final double[][] deviations;

  public BetweenDraws(double[][] means) {
    int count = means[0].length;
    mean = new double[count];
    Arrays.stream(means).forEach(draw -> Rows.addScaled(1.0 / means.length, draw, mean, 0, count));
    deviations = Arrays.stream(means).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(deviations).forEach(draw -> Rows.addScaled(-1, mean, draw, 0, count));
  }

  public double[] mean() {
    return mean;
  }

  /** Adds this covariance to a matrix, with its correlations multiplied by a share. */
  public void addTo(double[][] covariance, double correlationKept) {
    double weight = 1.0 / Math.max(1, deviations.length - 1);
    for (int i = 0; i < mean.length; i++) {
      for (double[] draw : deviations) {
        Rows.addScaled(correlationKept * weight * draw[i], draw, covariance[i], 0, mean.length);
        covariance[i][i] += (1 - correlationKept) * weight * draw[i] * draw[i];
      }
    }
  }

  /**
   * The share of the correlations to keep. A few chains span too few directions to rule out the
   * others, so the default model's correlations are shrunk towards zero, by the intensity of
   * Schäfer and Strimmer (2005). With the chains as the independent samples, that keeps the share
   * which recurs from one chain to another. Under unequal weights, equal stretches of the draws
   * stand in for the chains.
   */
  public double correlationKept(DeepGp model) {
    if (!model.spec().deepAndCentred() || model.calibration().firstRelease()) {
      return model.spec().deepAndCentred() ? 0.5 : 1;
    }
    int draws = deviations.length;
    int count = mean.length;
    double[] scales = Columns.filled(count, Double.MIN_NORMAL);
    Arrays.stream(deviations).forEach(draw -> Rows.addSquares(1, draw, scales, 0, count));
    double[][] z =
        Arrays.stream(deviations)
            .map(
                draw ->
                    IntStream.range(0, count)
                        .mapToDouble(i -> draw[i] / Math.sqrt(scales[i]))
                        .toArray())
            .toArray(double[][]::new);
    double[][] squares =
        Arrays.stream(z)
            .map(draw -> Arrays.stream(draw).map(value -> value * value).toArray())
            .toArray(double[][]::new);
    int groups = Math.max(2, model.chains().size());
    double all = Double.MIN_NORMAL;
    double across = 0;
    for (int a = 0; a < draws; a++) {
      for (int b = 0; b < draws; b++) {
        // This is the inner product of two draws' outer products, without their diagonals.
        double product =
            Math.pow(Rows.dot(z[a], z[b], 0, count), 2)
                - Rows.dot(squares[a], squares[b], 0, count);
        all += product;
        across += a * groups / draws == b * groups / draws ? 0 : product * groups / (groups - 1);
      }
    }
    return Math.max(0, Math.min(1, across / all));
  }
}
