package org.dgpnodes.gp;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/** Kriging of each point from its nearest runs alone. Different points are taken as independent. */
final class LocalKriging implements Kriging {
  private final Covariance covariance;
  private final double[][] runs;
  private final double[] nuggets;
  private final int neighbours;
  private final KdTree tree;
  private final NeighbourBatch batch;

  /** Receives one point's regression on its neighbours. */
  @FunctionalInterface
  private interface Regression {
    void accept(int point, int[] chosen, double[] weights, double variance);
  }

  LocalKriging(Covariance covariance, double[][] points, double[] nuggets, int neighbours) {
    this.covariance = covariance;
    this.nuggets = nuggets;
    this.neighbours = Math.min(neighbours, nuggets.length);
    runs = covariance.scale(points);
    tree = new KdTree(runs, nuggets.length);
    batch = new NeighbourBatch(points.length, this.neighbours);
  }

  @Override
  public Moments predict(double[][] responses, double[][] points, boolean variance) {
    double[][] scaled = covariance.scale(points);
    return predict(responses, scaled, points[0].length, i -> nearest(scaled, i), variance);
  }

  private Moments predict(
      double[][] responses,
      double[][] scaled,
      int count,
      IntFunction<int[]> sets,
      boolean variance) {
    Moments moments = new Moments(new double[responses.length][count], new double[count]);
    regress(
        scaled,
        count,
        sets,
        (point, chosen, weights, pointVariance) -> {
          moments.variances()[point] = variance ? pointVariance : 0;
          for (int r = 0; r < responses.length; r++) {
            for (int a = 0; a < chosen.length; a++) {
              moments.means()[r][point] += weights[a] * responses[r][chosen[a]];
            }
          }
        });
    return moments;
  }

  @Override
  public Moments leaveOneOut(double[] response) {
    IntFunction<int[]> others =
        i ->
            Arrays.stream(tree.nearest(runs, i, neighbours + 1, nuggets.length))
                .filter(k -> k != i)
                .limit(neighbours)
                .toArray();
    Moments moments = predict(new double[][] {response}, runs, nuggets.length, others, true);
    Rows.addScaled(1, nuggets, moments.variances(), 0, nuggets.length);
    return moments;
  }

  @Override
  public double[][] covariance(double[][] points) {
    double[] variances = predict(new double[0][], points, true).variances();
    double[][] result = Rows.matrix(variances.length, variances.length);
    for (int i = 0; i < variances.length; i++) {
      result[i][i] = variances[i];
    }
    return result;
  }

  /**
   * A candidate's covariance with each reference point is taken given the candidate's neighbours.
   */
  @Override
  public double[] varianceReduction(
      double[][] candidates, double[] candidateNuggets, double[][] reference, double[] weights) {
    Loops loops = Loops.create();
    int width = weights.length;
    double[][] scaled = covariance.scale(candidates);
    double[][] scaledReference = covariance.scale(reference);
    double[] ceiling = predict(new double[0][], reference, true).variances();
    double[] residual = Rows.row(width);
    double[] row = Rows.row(width);
    double[] reduction = new double[candidateNuggets.length];
    regress(
        scaled,
        reduction.length,
        i -> nearest(scaled, i),
        (point, chosen, regression, variance) -> {
          covariance.kernel().row(loops, scaled, point, scaledReference, residual, 0, width);
          for (int a = 0; a < chosen.length; a++) {
            covariance.kernel().row(loops, runs, chosen[a], scaledReference, row, 0, width);
            Rows.addScaled(-regression[a], row, residual, 0, width);
          }
          // Runs outside the neighbourhood have already explained some of a far point's variance.
          for (int r = 0; r < width; r++) {
            reduction[point] +=
                weights[r]
                    * Math.min(
                        ceiling[r],
                        residual[r] * residual[r] / (variance + candidateNuggets[point]));
          }
        });
    return reduction;
  }

  private int[] nearest(double[][] scaled, int point) {
    return tree.nearest(scaled, point, neighbours, nuggets.length);
  }

  private void regress(double[][] scaled, int count, IntFunction<int[]> sets, Regression receiver) {
    int[][] chosen = new int[NeighbourBatch.WIDTH][];
    for (int from = 0; from < count; from += NeighbourBatch.WIDTH) {
      int lanes = Math.min(NeighbourBatch.WIDTH, count - from);
      for (int t = 0; t < lanes; t++) {
        chosen[t] = sets.apply(from + t);
        batch.place(t, scaled, from + t, 0, runs, nuggets, chosen[t]);
      }
      batch.solve(covariance.kernel(), lanes);
      for (int t = 0; t < lanes; t++) {
        receiver.accept(
            from + t, chosen[t], Columns.point(batch.weights(), t), batch.variances()[t]);
      }
    }
  }
}
