package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.space.AllowedRegion;
import org.dgpnodes.space.InputSpace;

/**
 * Climbs from the best of some points by random steps. Each generation is scored in one call, since
 * a call's cost is mostly its factorisations, and every trial is an allowed point.
 *
 * <p>The first steps are round, and shrink. Later, most are differences between good points, as in
 * differential evolution (Storn and Price, 1997), which follow a ridge between requirements.
 */
final class LocalSearch {
  /** The generations that it takes to follow a ridge to where several requirements meet. */
  static final int INTO_A_CORNER = 20;

  private static final int PARENTS = 4;
  private static final int ELITE = 16;
  private static final int TRIALS = 64;
  private static final int ROUND_GENERATIONS = 2;
  private static final double SHRINK = 0.4;

  /** The share of the trials in which a category takes a random level, and not its parent's. */
  private static final double LEVEL_CHANGES = 0.2;

  private final InputSpace space;
  private final AllowedRegion region;
  private final RandomGenerator random;

  /** A point in the user's units, and its value. */
  record Best(double[][] point, double value) {}

  LocalSearch(InputSpace space, RandomGenerator random) {
    this.space = space;
    this.random = random;
    region = new AllowedRegion(space);
  }

  /** {@code promising} points are searched around, whatever their own value. There may be none. */
  Best climb(
      double[][] starts,
      double[] startValues,
      double[][] promising,
      Function<double[][], double[]> objective,
      int generations) {
    double[][] points = starts;
    double[] values = startValues;
    double radius = 0.5 * Math.pow(startValues.length, -1.0 / space.size());
    for (int generation = 0; generation < generations; generation++) {
      int[] best = Arrays.stream(Columns.descending(values)).limit(ELITE).toArray();
      points = Columns.select(points, best);
      int parents = Math.min(PARENTS, best.length);
      double[][] trials =
          generation < ROUND_GENERATIONS
              ? around(Columns.slice(points, 0, parents), radius, 1, TRIALS)
              : offspring(points, parents, TRIALS);
      if (generation == 0 && promising.length > 0 && promising[0].length > 0) {
        trials = Columns.join(trials, nearAndFar(promising, 3 * TRIALS));
      }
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

  /** Trials from the first few of some good points, mostly along differences between them all. */
  double[][] offspring(double[][] good, int parents, int count) {
    double[][] elite = space.toUnitCube(good);
    double[][] unit = new double[space.size()][count - count / 4];
    int[] order = new int[unit[0].length];
    for (int trial = 0; trial < unit[0].length; trial++) {
      int parent = random.nextInt(parents);
      order[trial] = parent;
      int[] others = random.ints(3, 0, elite[0].length).toArray();
      double onwards = random.nextDouble();
      double across = 0.6 * Math.exp(0.7 * random.nextGaussian());
      for (int j = 0; j < unit.length; j++) {
        double[] x = elite[j];
        double step = onwards * (x[parent] - x[others[0]]) + across * (x[others[1]] - x[others[2]]);
        unit[j][trial] =
            space.inputs().get(j).categorical()
                ? x[parent]
                : Math.max(0, Math.min(1, x[parent] + step));
      }
    }
    return Columns.join(
        region.allowedAmong(unit, Columns.select(good, order), random),
        nearAndFar(Columns.slice(good, 0, parents), count / 4));
  }

  /** Steps of every size, from about a thousandth of the range to a third. */
  private double[][] nearAndFar(double[][] centres, int count) {
    return around(centres, 0.02, 1.7, count);
  }

  /** Round steps, whose size is lognormal with this median and this sd of its logarithm. */
  private double[][] around(double[][] centres, double radius, double spread, int count) {
    double[][] parents = space.toUnitCube(centres);
    int[] order = Columns.spread(parents[0].length, count);
    double[][] unit = new double[space.size()][count];
    for (int trial = 0; trial < count; trial++) {
      double reach = radius * Math.exp(spread * random.nextGaussian());
      for (int j = 0; j < unit.length; j++) {
        double parent = parents[j][order[trial % order.length]];
        unit[j][trial] =
            space.inputs().get(j).categorical()
                ? random.nextDouble() < LEVEL_CHANGES ? random.nextDouble() : parent
                : Math.max(0, Math.min(1, parent + reach * random.nextGaussian()));
      }
    }
    return region.allowedAmong(
        unit,
        Columns.select(
            centres, IntStream.range(0, count).map(trial -> order[trial % order.length]).toArray()),
        random);
  }
}
