package org.dgpnodes.surrogate;

import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.special.Erf;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Seeds;

/**
 * Standard normal points at which formulas are evaluated. They are a digitally shifted Sobol net,
 * so each coordinate has one node in each of equally likely strata. All predictions use the same
 * nodes, which makes a formula's forecast a smooth function of the inputs that a search can climb.
 */
public final class NormalNodes {
  public static final int COUNT = 512;

  private static final double[][] NODES = make(3 * Limits.RESPONSES.most());

  private NormalNodes() {}

  /**
   * The nodes of the response, or the part of a curve, that has this place in a formula. They recur
   * only in a formula of ten curves or more. The caller must not change them.
   */
  public static double[] of(int place) {
    return NODES[place % NODES.length];
  }

  private static double[][] make(int dimensions) {
    double[] strata =
        IntStream.range(0, COUNT)
            .mapToDouble(i -> Math.sqrt(2) * Erf.erfInv((2 * i + 1.0) / COUNT - 1))
            .toArray();
    int[] shifts = Seeds.stream(0, "formula nodes").ints(dimensions, 0, COUNT).toArray();
    SobolSequenceGenerator net = new SobolSequenceGenerator(dimensions);
    double[][] nodes = new double[dimensions][COUNT];
    for (int i = 0; i < COUNT; i++) {
      double[] unit = net.nextVector();
      for (int j = 0; j < dimensions; j++) {
        nodes[j][i] = strata[(int) (unit[j] * COUNT) ^ shifts[j]];
      }
    }
    return nodes;
  }
}
