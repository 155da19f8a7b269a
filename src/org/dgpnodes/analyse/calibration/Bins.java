package org.dgpnodes.analyse.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.surrogate.Emulator;

/**
 * Cuts a measured curve into stretches, each of which counts by its mean. The model is averaged
 * over the same stretch, so every point is used and a sharp peak is no misfit. The stretches are
 * short where the runs' curves change.
 *
 * <p>An error that is not given is estimated from those means, so noise that drifts is not taken
 * for many independent points.
 */
final class Bins {
  /**
   * The stretches of one curve, and of all measured curves together, unless there are very many.
   */
  private static final int OF_ONE = 48;

  private static final int OF_ALL = 120;
  private static final int FEWEST = 6;

  /** The share of the stretches that is spread evenly. */
  private static final double EVEN = 0.4;

  /** Rises from 0 to 1 along the curve, by an equal amount in each stretch. */
  private final Curve progress;

  private final int count;

  /** {@code curves} is the number of curves that were measured, in all the experiments. */
  Bins(Emulator model, int curves) {
    count = Math.max(FEWEST, Math.min(OF_ONE, OF_ALL / curves));
    double[] grid = model.abscissae();
    double[] change = new double[grid.length];
    for (int place : Columns.spread(model.order().length, 100)) {
      double[] own = model.runs().curves().get(model.order()[place]).heldOn(grid);
      IntStream.range(1, grid.length).forEach(g -> change[g] += Math.abs(own[g] - own[g - 1]));
    }
    double total = StatUtils.sum(change) + Double.MIN_NORMAL;
    Arrays.parallelPrefix(change, Double::sum);
    double[] coded = model.fittedCurve().code().axis().code(grid);
    Arrays.setAll(change, g -> EVEN * coded[g] + (1 - EVEN) * change[g] / total);
    progress = new Curve(grid, change);
  }

  /** The places of the points in each stretch, for some rising abscissae. */
  List<int[]> of(double[] at) {
    double[] along = progress.heldOn(at);
    boolean few = Arrays.stream(at).distinct().count() <= count;
    double width = (along[at.length - 1] - along[0]) / count * (1 + 1e-9);
    int[] starts =
        IntStream.rangeClosed(0, at.length)
            .filter(
                i ->
                    i == 0
                        || i == at.length
                        || (few
                            ? at[i] > at[i - 1]
                            : Math.floor((along[i] - along[0]) / width)
                                > Math.floor((along[i - 1] - along[0]) / width)))
            .toArray();
    return IntStream.range(1, starts.length)
        .mapToObj(k -> IntStream.range(starts[k - 1], starts[k]).toArray())
        .toList();
  }
}
