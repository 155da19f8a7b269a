package org.dgpnodes.surrogate;

import java.util.ArrayList;
import java.util.List;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Rows;

/**
 * How much of the draws' disagreement some pending runs will settle: the part of each candidate's
 * mean, across the draws, that a regression on their means explains. Without this, a batch that
 * goes by the disagreement would put all its runs in one place.
 */
public final class ExplainedVariance {
  private ExplainedVariance() {}

  /** Both arguments are by draw. Returns a variance for each candidate. */
  public static double[] settled(List<double[]> candidateMeans, List<double[]> pendingMeans) {
    int draws = candidateMeans.size();
    int count = candidateMeans.get(0).length;
    List<double[]> basis = new ArrayList<>(List.of(Columns.filled(draws, 1 / Math.sqrt(draws))));
    double[] settled = new double[count];
    for (double[] direction :
        Columns.transpose(pendingMeans.toArray(double[][]::new), pendingMeans.get(0).length)) {
      // Gram–Schmidt, against the constant and the earlier runs.
      double before = Rows.dot(direction, direction, 0, draws);
      basis.forEach(
          earlier ->
              Rows.addScaled(
                  -Rows.dot(earlier, direction, 0, draws), earlier, direction, 0, draws));
      double left = Rows.dot(direction, direction, 0, draws);
      if (left > 1e-16 * before) {
        Rows.scale(1 / Math.sqrt(left), direction, direction, 0, draws);
        basis.add(direction);
        double[] projections = new double[count];
        for (int draw = 0; draw < draws; draw++) {
          Rows.addScaled(direction[draw], candidateMeans.get(draw), projections, 0, count);
        }
        Rows.addSquares(1.0 / (draws - 1), projections, settled, 0, count);
      }
    }
    return settled;
  }
}
