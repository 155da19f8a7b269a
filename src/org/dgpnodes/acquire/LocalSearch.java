package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.dgpnodes.core.Columns;
import org.dgpnodes.space.InputSpace;

/**
 * Climbs from the best of some points by random steps that shrink. Each generation is scored in one
 * call, since a call's cost is mostly its factorisations, and every trial is an allowed point.
 */
final class LocalSearch {
  private static final int PARENTS = 4;
  private static final int TRIALS = 64;
  private static final double SHRINK = 0.4;

  private LocalSearch() {}

  /** A point in the user's units, and its value. */
  record Best(double[][] point, double value) {}

  static Best climb(
      InputSpace bounds,
      double[][] starts,
      double[] startValues,
      Function<double[][], double[]> objective,
      int generations,
      RandomGenerator random) {
    double[][] points = starts;
    double[] values = startValues;
    double radius = 0.5 * Math.pow(startValues.length, -1.0 / bounds.size());
    for (int generation = 0; generation < generations; generation++) {
      int[] best = Arrays.stream(Columns.descending(values)).limit(PARENTS).toArray();
      points = Columns.select(points, best);
      double[][] parents = bounds.code(points);
      double[][] unit = new double[bounds.size()][TRIALS];
      for (int trial = 0; trial < TRIALS; trial++) {
        double reach = radius * Math.exp(random.nextGaussian());
        for (int j = 0; j < unit.length; j++) {
          unit[j][trial] =
              Math.max(
                  0, Math.min(1, parents[j][trial % best.length] + reach * random.nextGaussian()));
        }
      }
      double[][] trials = bounds.allowedPoints(unit);
      values = Columns.join(Columns.select(values, best), objective.apply(trials));
      points = Columns.join(points, trials);
      radius *= SHRINK;
    }
    int winner = Columns.descending(values)[0];
    return new Best(Columns.select(points, new int[] {winner}), values[winner]);
  }
}
