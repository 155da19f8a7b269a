package org.dgpnodes.space;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dgpnodes.core.Columns;

/** Samples inputs that are uniform on their own scales, given the rules. */
final class UniformSample {
  private UniformSample() {}

  /**
   * The region's own sampler reaches even a tiny region. It gives no weight to the log scale of an
   * input that it solves for, which importance resampling puts right (Rubin, 1988).
   */
  static double[][] of(InputSpace space, int count, RandomGenerator random) {
    AllowedRegion region = new AllowedRegion(space);
    List<Integer> skewed =
        region.dependent().stream().filter(j -> space.inputs().get(j).logarithmic()).toList();
    if (skewed.isEmpty()) {
      return region.sample(count, random);
    }
    double[][] pool = region.sample(Math.max(2 * JointDistribution.TRIED, count), random);
    double[] cumulative = Columns.filled(pool[0].length, 1);
    for (int j : skewed) {
      Marginal own = Marginal.of(space.inputs().get(j));
      Arrays.setAll(cumulative, i -> cumulative[i] * own.relativeDensity(pool[j][i]));
    }
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
    return Columns.select(
        pool,
        random
            .doubles(count, 0, cumulative[cumulative.length - 1])
            .mapToInt(u -> Arrays.binarySearch(cumulative, u))
            .map(found -> found < 0 ? -found - 1 : found)
            .toArray());
  }
}
