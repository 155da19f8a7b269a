package org.dgpnodes.analyse.robust;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.space.Scattering;

/** Evenly spread normal scores, by input and point. They are 0 for an input that does not vary. */
record Scores(Scattering scattering, RandomGenerator random) {
  /** A probe is focused from this many points. */
  static final int MANY = 1024;

  int dimensions() {
    return scattering.varying().length;
  }

  /** The size of a probe that a search can afford. */
  int few() {
    return Math.min(64, 8 * dimensions());
  }

  /** An even number of points in opposite pairs, whose variance is exactly 1 in each input. */
  double[][] normal(int count) {
    int[] varying = scattering.varying();
    double[][] half = JointDistribution.normal(count / 2, varying.length, random);
    double[][] scores = new double[scattering.size()][count];
    for (int k = 0; k < varying.length; k++) {
      double unit = Math.sqrt(StatUtils.sumSq(half[k]) / half[k].length);
      double[] own = Arrays.stream(half[k]).map(z -> z / unit).toArray();
      scores[varying[k]] = Columns.join(own, Arrays.stream(own).map(z -> -z).toArray());
    }
    return scores;
  }

  /** Points at a distance of 1 from the origin. */
  double[][] directions(int count) {
    double[][] scores = normal(count);
    double[] squares = new double[count];
    Arrays.stream(scores).forEach(own -> Rows.addSquares(1, own, squares, 0, count));
    return stretched(scores, Arrays.stream(squares).map(square -> 1 / Math.sqrt(square)).toArray());
  }

  /** Each point times its own factor. */
  static double[][] stretched(double[][] points, double[] factors) {
    double[][] copy = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(copy).forEach(own -> Rows.multiply(factors, own, 0, factors.length));
    return copy;
  }
}
