package org.dgpnodes.gp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/**
 * Kriging of each point from its nearest runs alone.
 *
 * <p>The covariance between points is that of their local predictors' errors. Points that have over
 * 1,024 neighbours between them are split into groups that lie apart, and are independent within a
 * draw.
 */
final class LocalKriging implements Kriging {
  /**
   * Points whose neighbours number more than this in all are split into groups, which lie apart and
   * are taken as independent.
   */
  private static final int MOST_SHARED = 1024;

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
  public Moments leaveOneOut(double[]... responses) {
    IntFunction<int[]> others =
        i ->
            Arrays.stream(tree.nearest(runs, i, neighbours + 1, nuggets.length))
                .filter(k -> k != i)
                .limit(neighbours)
                .toArray();
    Moments moments = predict(responses, runs, nuggets.length, others, true);
    Rows.addScaled(1, nuggets, moments.variances(), 0, nuggets.length);
    return moments;
  }

  /**
   * The covariance of the local predictors' errors, which is the exact one if all runs are
   * neighbours.
   */
  @Override
  public double[][] covariance(double[][] points) {
    int count = points[0].length;
    double[][] scaled = covariance.scale(points);
    int[][] sets = new int[count][];
    double[][] weights = new double[count][];
    regress(
        scaled,
        count,
        i -> nearest(scaled, i),
        (point, chosen, own, variance) -> {
          sets[point] = chosen;
          weights[point] = own;
        });
    double[][] result = Rows.matrix(count, count);
    addGroup(IntStream.range(0, count).toArray(), scaled, sets, weights, result);
    return result;
  }

  private void addGroup(
      int[] group, double[][] scaled, int[][] sets, double[][] weights, double[][] result) {
    int[] shared =
        Arrays.stream(group).flatMap(i -> Arrays.stream(sets[i])).distinct().sorted().toArray();
    double[][] own = Columns.select(scaled, group);
    if (shared.length > MOST_SHARED && group.length > 1) {
      double[] widest =
          Arrays.stream(own).max(Comparator.comparingDouble(StatUtils::variance)).orElseThrow();
      int[] sorted = Arrays.stream(Columns.descending(widest)).map(i -> group[i]).toArray();
      addGroup(Arrays.copyOf(sorted, sorted.length / 2), scaled, sets, weights, result);
      addGroup(
          Arrays.copyOfRange(sorted, sorted.length / 2, sorted.length),
          scaled,
          sets,
          weights,
          result);
      return;
    }
    // The rows are the correlations among the shared runs, followed by the group's points.
    double[][] all = Columns.join(Columns.select(runs, shared), own);
    int width = shared.length + group.length;
    Arrays.setAll(all, j -> Arrays.copyOf(all[j], Rows.row(width).length));
    Loops loops = Loops.create();
    double[][] rows = Rows.matrix(shared.length, width);
    for (int u = 0; u < shared.length; u++) {
      covariance.kernel().row(loops, all, u, all, rows[u], 0, width);
      rows[u][u] += nuggets[shared[u]];
    }
    int[][] places =
        Arrays.stream(group)
            .mapToObj(
                i -> Arrays.stream(sets[i]).map(run -> Arrays.binarySearch(shared, run)).toArray())
            .toArray(int[][]::new);
    double[] error = Rows.row(width);
    for (int i = 0; i < group.length; i++) {
      covariance.kernel().row(loops, all, shared.length + i, all, error, 0, width);
      for (int a = 0; a < places[i].length; a++) {
        Rows.addScaled(-weights[group[i]][a], rows[places[i][a]], error, 0, width);
      }
      for (int k = 0; k <= i; k++) {
        double sum = error[shared.length + k];
        for (int b = 0; b < places[k].length; b++) {
          sum -= weights[group[k]][b] * error[places[k][b]];
        }
        result[group[i]][group[k]] = k == i ? Math.max(0, sum) : sum;
        result[group[k]][group[i]] = result[group[i]][group[k]];
      }
    }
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
