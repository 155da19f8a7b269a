package org.dgpnodes.space;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;

/** Space-filling sets of points that keep to a space's steps, levels and rules. */
public final class Designs {
  /** Under rules, a design is chosen from at least this many allowed points. */
  private static final int POOL = 4000;

  /**
   * Choosing a design costs its size times the pool's. Above this size, a uniform sample is taken.
   */
  private static final int MOST_CHOSEN = 1000;

  private Designs() {}

  /**
   * Different points, with the levels of each category equally often. There are fewer if the space
   * has no more.
   */
  public static double[][] of(
      InputSpace space, SpaceFilling method, int count, RandomGenerator random) {
    if (!space.rules().isEmpty()) {
      double[][] pool =
          distinct(
              new AllowedRegion(space).sample(Math.max(POOL, 4 * count), random),
              Integer.MAX_VALUE);
      return count <= MOST_CHOSEN
          ? new SupportPoints(space, pool).choose(count)
          : distinct(pool, count);
    }
    double[][] unit =
        space.hasCategories()
            ? balanced(space, method, count, random)
            : method.sample(count, space.size(), random);
    double[][] points = distinct(space.fromUnitCube(unit), count);
    // Steps can round two points onto one, so further samples fill the gaps.
    return points[0].length == count
        ? points
        : distinct(
            space.fromUnitCube(
                Columns.join(unit, SpaceFilling.SOBOL.sample(8 * count, space.size(), random))),
            count);
  }

  /**
   * The middle of every range. Under rules, the allowed point nearest to the centre of the region.
   */
  public static double[][] middle(InputSpace space) {
    if (space.rules().isEmpty()) {
      return space.inputs().stream()
          .map(input -> new double[] {input.allowedValue(input.categorical() ? 0 : 0.5)})
          .toArray(double[][]::new);
    }
    double[][] sample = new AllowedRegion(space).sample(1000, Seeds.stream(0, "middle"));
    double[][] coded = space.code(sample);
    double[][] centre =
        Arrays.stream(coded)
            .map(column -> new double[] {StatUtils.mean(column)})
            .toArray(double[][]::new);
    int nearest =
        Columns.descending(
            IntStream.range(0, coded[0].length)
                .mapToDouble(i -> -Columns.squaredDistance(coded, i, centre, 0))
                .toArray())[0];
    return Columns.select(sample, new int[] {nearest});
  }

  /** Points spread over the allowed region, which are the same at every call. */
  public static double[][] probes(InputSpace space, int count) {
    return new AllowedRegion(space).sample(count, Seeds.stream(0, "probes"));
  }

  /** At most this many different points, spread uniformly over the allowed region. */
  public static double[][] candidates(InputSpace space, int count, RandomGenerator random) {
    return distinct(new AllowedRegion(space).sample(count, random), count);
  }

  /**
   * Each category's coordinate is replaced by the middle of a level's share, in the order of rank.
   */
  private static double[][] balanced(
      InputSpace space, SpaceFilling method, int count, RandomGenerator random) {
    boolean maximin = method == SpaceFilling.MAXIMIN;
    double[][] unit = (maximin ? SpaceFilling.LATIN : method).sample(count, space.size(), random);
    for (int j = 0; j < unit.length; j++) {
      Input input = space.inputs().get(j);
      int levels = input.fidelity() ? 1 : input.levels().size();
      int[] order = Columns.descending(unit[j]);
      for (int rank = 0; levels > 0 && rank < count; rank++) {
        int level = rank * levels / count;
        unit[j][order[rank]] = (level + 0.5) / levels;
      }
    }
    return maximin ? SpaceFilling.spread(unit, random) : unit;
  }

  /** The first {@code most} different points. */
  public static double[][] distinct(double[][] points, int most) {
    Set<List<Double>> seen = new HashSet<>();
    return Columns.select(
        points,
        IntStream.range(0, points[0].length)
            .filter(i -> seen.add(Arrays.stream(Columns.point(points, i)).boxed().toList()))
            .limit(most)
            .toArray());
  }
}
