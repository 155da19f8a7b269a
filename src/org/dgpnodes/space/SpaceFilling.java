package org.dgpnodes.space;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;

/** Designs in the unit cube. */
public enum SpaceFilling {
  /** A Latin hypercube whose closest points are pushed apart by exchanging coordinates. */
  MAXIMIN {
    @Override
    public double[][] sample(int count, int dimensions, RandomGenerator random) {
      return spread(LATIN.sample(count, dimensions, random), random);
    }
  },

  /** A plain Latin hypercube. */
  LATIN {
    @Override
    public double[][] sample(int count, int dimensions, RandomGenerator random) {
      double[][] points = new double[dimensions][];
      Arrays.setAll(
          points,
          j ->
              Arrays.stream(Seeds.permutation(count, random))
                  .mapToDouble(cell -> (cell + random.nextDouble()) / count)
                  .toArray());
      return points;
    }
  },

  /** A Sobol sequence, randomised by a digital shift, which keeps its stratification. */
  SOBOL {
    @Override
    public double[][] sample(int count, int dimensions, RandomGenerator random) {
      SobolSequenceGenerator sequence = new SobolSequenceGenerator(dimensions);
      long[] shifts = random.longs(dimensions, 0, 1L << 52).toArray();
      double[][] points = new double[dimensions][count];
      for (int i = 0; i < count; i++) {
        double[] point = sequence.nextVector();
        for (int j = 0; j < dimensions; j++) {
          points[j][i] = ((long) (point[j] * 0x1p52) ^ shifts[j]) * 0x1p-52;
        }
      }
      return points;
    }
  };

  private static final long EXCHANGE_BUDGET = 100_000_000;

  public abstract double[][] sample(int count, int dimensions, RandomGenerator random);

  /** Pushes the closest points apart, in place, by exchanging coordinates between points. */
  static double[][] spread(double[][] points, RandomGenerator random) {
    int dimensions = points.length;
    int count = points[0].length;
    long exchanges =
        dimensions == 1 ? 0 : Math.min(50L * count, EXCHANGE_BUDGET / ((long) count * dimensions));
    for (long attempt = 0; attempt < exchanges; attempt++) {
      double[] column = points[random.nextInt(dimensions)];
      int i = random.nextInt(count);
      int k = random.nextInt(count);
      double before = crowding(points, i) + crowding(points, k);
      swap(column, i, k);
      if (crowding(points, i) + crowding(points, k) > before) {
        swap(column, i, k);
      }
    }
    return points;
  }

  /** One point's share of Morris and Mitchell's criterion, the sum of distance⁻¹⁶. */
  private static double crowding(double[][] points, int i) {
    double sum = 0;
    for (int k = 0; k < points[0].length; k++) {
      double squared = Columns.squaredDistance(points, i, points, k);
      double eighth = squared * squared * squared * squared;
      sum += k == i ? 0 : 1 / (eighth * eighth);
    }
    return sum;
  }

  private static void swap(double[] column, int i, int k) {
    double held = column[i];
    column[i] = column[k];
    column[k] = held;
  }
}
