package org.dgpnodes.gp;

import java.util.Arrays;
import org.dgpnodes.linalg.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The Vecchia approximation's sparse factor (Sauer, Cooper and Gramacy, 2023): each run is
 * regressed on a few earlier neighbours, for O(n m³) time and O(n m) memory.
 */
public final class VecchiaFactor implements Factor {
  private final int[] order;
  private final int[][] sets;
  private final int neighbours;
  private final NeighbourBatch batch;
  private final double[][] scaled;
  private final double[] nuggets;
  private final double[] weights;
  private final double[] deviations;
  private Kernel kernel = Kernel.GAUSSIAN;
  private @Nullable VecchiaGradient gradient;

  public VecchiaFactor(int dimensions, Conditioning conditioning) {
    order = conditioning.order();
    sets = conditioning.sets();
    neighbours = conditioning.neighbours();
    batch = new NeighbourBatch(dimensions, neighbours);
    scaled = new double[dimensions][order.length];
    nuggets = new double[order.length];
    weights = new double[order.length * neighbours];
    deviations = new double[order.length];
  }

  @Override
  public void update(Covariance covariance, double[][] points, double[] newNuggets) {
    kernel = covariance.kernel();
    covariance.scale(points, scaled);
    System.arraycopy(newNuggets, 0, nuggets, 0, nuggets.length);
    for (int from = 0; from < order.length; from += NeighbourBatch.WIDTH) {
      int lanes = solveBatch(from);
      double[][] solved = batch.weights();
      for (int t = 0; t < lanes; t++) {
        deviations[from + t] = Math.sqrt(batch.variances()[t]);
        for (int a = 0; a < neighbours; a++) {
          weights[(from + t) * neighbours + a] = solved[a][t];
        }
      }
    }
  }

  private int solveBatch(int from) {
    int lanes = Math.min(NeighbourBatch.WIDTH, order.length - from);
    for (int t = 0; t < lanes; t++) {
      int run = order[from + t];
      batch.place(t, scaled, run, nuggets[run], scaled, nuggets, sets[from + t]);
    }
    batch.solve(kernel, lanes);
    return lanes;
  }

  @Override
  public double logDeterminant() {
    return 2 * Rows.sumOfLogs(deviations, deviations.length);
  }

  @Override
  public void whiten(double[] values, double[] white) {
    for (int i = 0; i < order.length; i++) {
      white[order[i]] = (values[order[i]] - regression(i, values)) / deviations[i];
    }
  }

  @Override
  public void colour(double[] white, double[] values) {
    for (int i = 0; i < order.length; i++) {
      values[order[i]] = regression(i, values) + deviations[i] * white[order[i]];
    }
  }

  private double regression(int place, double[] values) {
    int[] set = sets[place];
    double sum = 0;
    for (int a = 0; a < set.length; a++) {
      sum += weights[place * neighbours + a] * values[set[a]];
    }
    return sum;
  }

  @Override
  public void pullBack(double[] v) {
    for (int i = order.length - 1; i >= 0; i--) {
      int[] set = sets[i];
      double own = v[order[i]];
      for (int a = 0; a < set.length; a++) {
        v[set[a]] += weights[i * neighbours + a] * own;
      }
      v[order[i]] = own * deviations[i];
    }
  }

  @Override
  public void gradient(double[][] y, double[] weight, double[][] byPoint, double[] byNugget) {
    if (gradient == null) {
      gradient =
          new VecchiaGradient(batch, scaled.length, new Conditioning(order, sets, neighbours));
    }
    for (double[] row : byPoint) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(byNugget, 0);
    for (int from = 0; from < order.length; from += NeighbourBatch.WIDTH) {
      int lanes = solveBatch(from);
      gradient.differentiate(kernel, y[0], weight[0], from, lanes);
      gradient.addTo(byPoint, byNugget, from, lanes);
    }
  }
}
