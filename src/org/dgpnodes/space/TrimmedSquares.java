package org.dgpnodes.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.linalg.Rows;

/**
 * A linear regression that a few wrong rows cannot spoil: least trimmed squares, by the
 * concentration steps of Rousseeuw and Van Driessen's FAST-LTS (2006).
 *
 * @param slopes one for each predictor
 * @param scatter the root mean square of the residuals that are kept
 */
record TrimmedSquares(double[] slopes, double scatter) {
  private static final int STARTS = 20;
  private static final int STEPS = 3;

  /** Keeps the equations solvable where the rows of a start do not determine every slope. */
  private static final double RIDGE = 1e-12;

  /** The fit whose {@code kept} smallest squared residuals have the least sum. */
  static TrimmedSquares of(double[][] predictors, double[] target, int kept) {
    TrimmedSquares best =
        new TrimmedSquares(new double[predictors.length], Double.POSITIVE_INFINITY);
    for (int start = 0; start < STARTS; start++) {
      int[] rows =
          Arrays.copyOf(
              Seeds.permutation(target.length, Seeds.stream(start, "trimmed squares")),
              start == 0 ? target.length : Math.min(kept, predictors.length + 2));
      for (int step = 0; step < STEPS; step++) {
        double[] slopes =
            leastSquares(Columns.select(predictors, rows), Columns.select(target, rows));
        double[] residuals = target.clone();
        for (int j = 0; j < slopes.length; j++) {
          Rows.addScaled(-slopes[j], predictors[j], residuals, 0, residuals.length);
        }
        rows = tightest(residuals, kept);
        double scatter = spread(Columns.select(residuals, rows));
        best = scatter < best.scatter ? new TrimmedSquares(slopes, scatter) : best;
      }
    }
    return best;
  }

  /** The indices of the {@code kept} values that vary least, which are neighbours in size. */
  static int[] tightest(double[] values, int kept) {
    int[] order = Columns.descending(values);
    double[] sorted = Columns.select(values, order);
    int from = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int first = 0; first + kept <= values.length; first++) {
      double spread = spread(Arrays.copyOfRange(sorted, first, first + kept));
      if (spread < least) {
        least = spread;
        from = first;
      }
    }
    return Arrays.copyOfRange(order, from, from + kept);
  }

  /** The root mean square of the distances from the mean. */
  static double spread(double[] values) {
    double[] centred = centred(values);
    return Math.sqrt(Rows.dot(centred, centred, 0, centred.length) / centred.length);
  }

  private static double[] leastSquares(double[][] predictors, double[] target) {
    double[][] x = Arrays.stream(predictors).map(TrimmedSquares::centred).toArray(double[][]::new);
    double[][] products = new double[x.length][x.length];
    for (int j = 0; j < x.length; j++) {
      for (int k = 0; k <= j; k++) {
        products[j][k] = Rows.dot(x[j], x[k], 0, target.length);
        products[k][j] = products[j][k];
      }
      products[j][j] = products[j][j] > 0 ? products[j][j] * (1 + RIDGE) : 1;
    }
    double[] right =
        IntStream.range(0, x.length)
            .mapToDouble(j -> Rows.dot(x[j], target, 0, target.length))
            .toArray();
    return new LUDecomposition(new Array2DRowRealMatrix(products, false), 0)
        .getSolver()
        .solve(new ArrayRealVector(right, false))
        .toArray();
  }

  private static double[] centred(double[] values) {
    double mean = 0;
    for (double value : values) {
      mean += value / values.length;
    }
    double[] centred = new double[values.length];
    for (int i = 0; i < centred.length; i++) {
      centred[i] = values[i] - mean;
    }
    return centred;
  }
}
