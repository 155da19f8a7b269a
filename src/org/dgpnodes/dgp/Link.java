package org.dgpnodes.dgp;

import java.util.Arrays;
import org.dgpnodes.gp.Trend;

/**
 * How a model rests on that of a coarser level of the simulator. The coarser response is then one
 * more coded input of its outer layer, after the others.
 *
 * @param gap how many levels lower that one is
 */
public record Link(DeepGp coarser, int gap) {
  /** The range of a coded input that has unit variance. */
  public static final double WIDTH = 2 * Trend.centre(1);

  /** The first {@code inputs} coded columns, followed by that of these coarser responses. */
  public static double[][] extend(double[][] coded, int inputs, double[] coarser) {
    double[][] extended = Arrays.copyOf(coded, inputs + 1);
    extended[inputs] = Arrays.stream(coarser).map(value -> 0.5 + value / WIDTH).toArray();
    return extended;
  }
}
