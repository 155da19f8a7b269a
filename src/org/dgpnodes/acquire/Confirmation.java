package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.List;
import org.dgpnodes.core.Columns;
import org.dgpnodes.data.Observations;
import org.dgpnodes.space.AllowedRegion;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointSet;

/**
 * Finds the runs that settle whether a wild result is a fault or a real, narrow feature. A model
 * leaves such a result out, so no criterion would ever look there again, although it may be the
 * very peak that the user seeks.
 */
final class Confirmation {
  /** A confirming run lies this share of each continuous input's range from the suspect. */
  private static final double OFFSET = 0.005;

  private Confirmation() {}

  /** A point next to each suspect that has no run next to it yet, made or under way. */
  static List<double[][]> points(Situation situation) {
    InputSpace space = situation.model().space();
    double[][] runs = situation.model().runs().inputs();
    PointSet known = PointSet.of(space.code(Columns.join(runs, situation.points().pending())));
    AllowedRegion region = new AllowedRegion(space);
    return situation.responses().stream()
        .flatMapToInt(
            response ->
                Arrays.stream(
                    response.runs().sorted(response.runs().with(Observations.Status.OUTLIER))))
        .distinct()
        .mapToObj(run -> beside(space, region, Columns.point(runs, run)))
        .filter(region::complete)
        .map(point -> Columns.transpose(new double[][] {point}, point.length))
        .filter(point -> known.find(Columns.point(space.code(point), 0)) < 0)
        .toList();
  }

  private static double[] beside(InputSpace space, AllowedRegion region, double[] suspect) {
    double[] point = suspect.clone();
    for (int j = 0; j < point.length; j++) {
      Input input = space.inputs().get(j);
      if (input.step() == 0 && !region.pins(j, point[j])) {
        double unit = input.code(point[j]);
        point[j] = input.allowedValue(unit + Math.copySign(OFFSET, 0.5 - unit));
      }
    }
    return point;
  }
}
