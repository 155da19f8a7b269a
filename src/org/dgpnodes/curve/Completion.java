package org.dgpnodes.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Rows;

/**
 * Continues the curves that start late or end early, by a ridge regression on those that go on
 * (Kraus, 2015). Cross-validation among those chooses the ridge.
 */
final class Completion {
  /** A curve is continued from this many others at most, the most similar ones. */
  private static final int DONORS = 30;

  /** In units of the donors' mean square. The last is as good as their mean alone. */
  private static final double[] RIDGES = {1e-4, 1e-2, 1, 1e6};

  private Completion() {}

  /** The same curves, by run and point, with a value for each NaN at their ends. */
  static double[][] of(double[][] curves) {
    int[] first = Arrays.stream(curves).mapToInt(Completion::firstKnown).toArray();
    int[] last = Arrays.stream(reversed(curves)).mapToInt(Completion::firstKnown).toArray();
    double[][] held = new double[curves.length][];
    Arrays.setAll(
        held,
        i ->
            IntStream.range(0, curves[i].length)
                .mapToDouble(
                    g -> curves[i][Math.max(first[i], Math.min(curves[i].length - 1 - last[i], g))])
                .toArray());
    return reversed(continued(reversed(continued(held, first, last)), last, first));
  }

  private static int firstKnown(double[] curve) {
    return IntStream.range(0, curve.length)
        .filter(g -> !Double.isNaN(curve[g]))
        .findFirst()
        .orElseThrow();
  }

  private static double[][] reversed(double[][] curves) {
    return Arrays.stream(curves)
        .map(own -> IntStream.range(0, own.length).mapToDouble(g -> own[own.length - 1 - g]))
        .map(values -> values.toArray())
        .toArray(double[][]::new);
  }

  /** Replaces each curve's last {@code after} values in place, beginning with the longest curve. */
  private static double[][] continued(double[][] curves, int[] before, int[] after) {
    List<double[]> whole = new ArrayList<>();
    for (int run : Columns.descending(Arrays.stream(after).mapToDouble(k -> -k).toArray())) {
      double[] own = curves[run];
      int end = own.length - after[run];
      if (after[run] > 0 && !whole.isEmpty()) {
        int[] nearest =
            Columns.descending(
                whole.stream()
                    .mapToDouble(each -> -distance(own, each, before[run], end))
                    .toArray());
        extend(
            own,
            Arrays.stream(nearest).limit(DONORS).mapToObj(whole::get).toArray(double[][]::new),
            before[run],
            end);
      }
      whole.add(own);
    }
    return curves;
  }

  private static double distance(double[] one, double[] other, int from, int to) {
    return IntStream.range(from, to).mapToDouble(g -> Math.pow(one[g] - other[g], 2)).sum();
  }

  /** What is predicted is the change since the last known point, so the curve has no jump there. */
  private static void extend(double[] own, double[][] donors, int from, int end) {
    int count = donors.length;
    double[] mean = new double[own.length];
    Arrays.stream(donors).forEach(each -> Rows.addScaled(1.0 / count, each, mean, 0, own.length));
    double[][] known = new double[count + 1][];
    Arrays.setAll(known, i -> change(i < count ? donors[i] : own, mean, from, end, -1));
    double[][] onward = new double[count][];
    Arrays.setAll(onward, i -> change(donors[i], mean, end, own.length, end - 1));
    double[] weights = weights(known, onward);
    for (int g = end; g < own.length; g++) {
      own[g] = own[end - 1] + mean[g] - mean[end - 1];
      for (int i = 0; i < count; i++) {
        own[g] += weights[i] * onward[i][g - end];
      }
    }
  }

  private static double[] change(double[] curve, double[] mean, int from, int to, int since) {
    double base = since < 0 ? 0 : curve[since] - mean[since];
    return IntStream.range(from, to).mapToDouble(g -> curve[g] - mean[g] - base).toArray();
  }

  /** The donors' weights. The last of the known stretches is that of the curve to be continued. */
  private static double[] weights(double[][] known, double[][] onward) {
    int count = onward.length;
    double[][] products = new double[count + 1][count];
    for (int i = 0; i <= count; i++) {
      double[] row = known[i];
      Arrays.setAll(products[i], k -> Rows.dot(row, known[k], 0, row.length));
    }
    RealMatrix gram = MatrixUtils.createRealMatrix(Arrays.copyOf(products, count));
    double unit = gram.getTrace() / count;
    double[] best = new double[count];
    double least = Double.POSITIVE_INFINITY;
    for (int r = 0; r < RIDGES.length && unit > 0 && count > 2; r++) {
      // The constant is the mean, which a donor that is left out must not have helped to find.
      RealMatrix inverse =
          new LUDecomposition(
                  gram.scalarMultiply(1 / unit)
                      .scalarAdd(1e3)
                      .add(MatrixUtils.createRealIdentityMatrix(count).scalarMultiply(RIDGES[r])))
              .getSolver()
              .getInverse();
      RealMatrix misses = inverse.multiply(MatrixUtils.createRealMatrix(onward));
      double error =
          IntStream.range(0, count)
              .mapToDouble(i -> misses.getRowVector(i).getNorm() / inverse.getEntry(i, i))
              .sum();
      if (error < least) {
        least = error;
        best = inverse.operate(Arrays.stream(products[count]).map(p -> p / unit + 1e3).toArray());
      }
    }
    return best;
  }
}
