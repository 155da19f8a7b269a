package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.dgpnodes.core.Columns;
import org.dgpnodes.space.AllowedRegion;
import org.dgpnodes.space.InputSpace;

/**
 * Climbs from the best of some points by random steps that shrink. Each generation is scored in one
 * call, since a call's cost is mostly its factorisations, and every trial is an allowed point.
 */
final class LocalSearch {
  private static final int PARENTS = 4;
  private static final int TRIALS = 64;
  private static final double SHRINK = 0.4;

  /** The share of the trials in which a category takes a random level, and not its parent's. */
  private static final double LEVEL_CHANGES = 0.2;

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
    AllowedRegion region = new AllowedRegion(bounds);
    double[][] points = starts;
    double[] values = startValues;
    double radius = 0.5 * Math.pow(startValues.length, -1.0 / bounds.size());
    for (int generation = 0; generation < generations; generation++) {
      int[] best = Arrays.stream(Columns.descending(values)).limit(PARENTS).toArray();
      points = Columns.select(points, best);
      double[][] parents = bounds.toUnitCube(points);
      double[][] unit = new double[bounds.size()][TRIALS];
      for (int trial = 0; trial < TRIALS; trial++) {
        double reach = radius * Math.exp(random.nextGaussian());
        for (int j = 0; j < unit.length; j++) {
          double parent = parents[j][trial % best.length];
          unit[j][trial] =
              bounds.inputs().get(j).categorical()
                  ? random.nextDouble() < LEVEL_CHANGES ? random.nextDouble() : parent
                  : Math.max(0, Math.min(1, parent + reach * random.nextGaussian()));
        }
      }
      double[][] trials = region.allowedAmong(unit);
      values =
          Columns.join(
              Columns.select(values, best),
              trials[0].length == 0 ? new double[0] : objective.apply(trials));
      points = Columns.join(points, trials);
      radius *= SHRINK;
    }
    int winner = Columns.descending(values)[0];
    return new Best(Columns.select(points, new int[] {winner}), values[winner]);
  }
}
