package org.dgpnodes.analyse;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;

/** Turns weighted points into equally weighted ones. */
public final class Resampling {
  private Resampling() {}

  /** Systematic resampling (Kitagawa, 1996). Some weight must be above 0. */
  public static int[] systematic(double[] weights, int count, RandomGenerator random) {
    double total = StatUtils.sum(weights);
    double start = 1 - random.nextDouble();
    int[] chosen = new int[count];
    int index = 0;
    double reached = weights[0];
    for (int k = 0; k < count; k++) {
      while (reached < (k + start) / count * total && index < weights.length - 1) {
        reached += weights[++index];
      }
      chosen[k] = index;
    }
    return chosen;
  }
}
