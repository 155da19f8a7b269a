package org.dgpnodes.acquire;

import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.space.InputSpace;

/** Finds the acceptable points whose costs are lowest. Points are judged many at a time. */
public final class Optimiser {
  private static final int FRONT_TRIALS = 160;

  /** The front from which trials are bred is this many times as large as the final one. */
  private static final int BREEDING = 4;

  /** No cost is this large, so a multiple of it ranks a doubtful design below all others. */
  private static final double DOUBTFUL = 1e150;

  private final LocalSearch search;
  private final Function<double[][], Outlook> judge;

  /** The costs of some points by objective, and how far each is from being acceptable, or 0. */
  public record Outlook(double[][] costs, double[] shortfalls) {}

  /** One point, and whether it is acceptable. If not, it is the one that comes closest. */
  public record Found(double[][] point, boolean acceptable) {}

  public Optimiser(InputSpace space, Function<double[][], Outlook> judge, RandomGenerator random) {
    this.judge = judge;
    search = new LocalSearch(space, random);
  }

  /** The best point for the first objective. */
  public Found best(double[][] starts) {
    LocalSearch.Best best =
        search.climb(
            starts, values(starts), new double[0][], this::values, LocalSearch.INTO_A_CORNER);
    return new Found(best.point(), best.value() > -DOUBTFUL);
  }

  private double[] values(double[][] points) {
    Outlook outlook = judge.apply(points);
    return IntStream.range(0, points[0].length)
        .mapToDouble(
            i ->
                outlook.shortfalls()[i] > 0
                    ? -DOUBTFUL * (1 + outlook.shortfalls()[i])
                    : -outlook.costs()[0][i])
        .toArray();
  }

  /**
   * An evenly spread front of at most so many points, from starts of which one is acceptable.
   *
   * @param tolerances by objective. A point that is clearly beaten in one objective does not stay
   *     for a smaller gain than this in another
   */
  public double[][] front(double[][] starts, double[] tolerances, int size) {
    double[][] points = new double[starts.length][0];
    double[][] costs = new double[tolerances.length][0];
    for (int generation = 0; generation <= LocalSearch.INTO_A_CORNER; generation++) {
      double[][] trials =
          generation == 0 ? starts : search.offspring(points, points[0].length, FRONT_TRIALS);
      if (trials[0].length > 0) {
        Outlook outlook = judge.apply(trials);
        int[] acceptable =
            IntStream.range(0, trials[0].length)
                .filter(i -> outlook.shortfalls()[i] == 0)
                .toArray();
        double[][] all = Columns.join(costs, Columns.select(outlook.costs(), acceptable));
        int[] unbeaten = Pareto.frontWithTies(all, tolerances);
        int most = generation < LocalSearch.INTO_A_CORNER ? BREEDING * size : size;
        int[] kept =
            IntStream.of(Pareto.spread(Columns.select(all, unbeaten), most))
                .map(i -> unbeaten[i])
                .toArray();
        points = Columns.select(Columns.join(points, Columns.select(trials, acceptable)), kept);
        costs = Columns.select(all, kept);
      }
    }
    return points;
  }
}
