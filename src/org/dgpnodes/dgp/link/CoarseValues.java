package org.dgpnodes.dgp.link;

import java.util.Arrays;
import java.util.List;
import org.dgpnodes.core.Columns;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.linalg.Rows;

/** What a coarser level's model expects at the fine runs: a normal distribution, calibrated. */
record CoarseValues(double[] means, double[][] covariance) {
  /** Under one draw. */
  static CoarseValues of(Draws coarser, int draw, double[][] runs) {
    WarpedInputs at = coarser.warp(draw, runs);
    ConditionalGp gp = coarser.conditional(draw);
    double[][] covariance = gp.covariance(at);
    for (int i = 0; i < at.size(); i++) {
      covariance[i][i] += Specification.SMALLEST_NUGGET * gp.scale();
      Rows.scale(Math.pow(coarser.gp().spread(), 2), covariance[i], covariance[i], 0, at.size());
    }
    return new CoarseValues(gp.mean(at), covariance);
  }

  /** Values of which there is no doubt. */
  static CoarseValues exactly(double[] values) {
    return new CoarseValues(values, Rows.matrix(values.length, values.length));
  }

  /** By the law of total covariance. */
  static CoarseValues pooled(List<CoarseValues> draws) {
    int count = draws.get(0).means.length;
    double share = 1.0 / draws.size();
    CoarseValues all = new CoarseValues(new double[count], Rows.matrix(count, count));
    draws.forEach(draw -> Rows.addScaled(share, draw.means, all.means, 0, count));
    for (CoarseValues draw : draws) {
      double[] gaps = draw.means.clone();
      Rows.addScaled(-1, all.means, gaps, 0, count);
      for (int i = 0; i < count; i++) {
        Rows.addScaled(share, draw.covariance[i], all.covariance[i], 0, count);
        Rows.addScaled(share * gaps[i], gaps, all.covariance[i], 0, count);
      }
    }
    return all;
  }

  CoarseValues select(int[] runs) {
    return new CoarseValues(
        Columns.select(means, runs),
        Arrays.stream(runs)
            .mapToObj(i -> Arrays.copyOf(Columns.select(covariance[i], runs), covariance[i].length))
            .toArray(double[][]::new));
  }
}
