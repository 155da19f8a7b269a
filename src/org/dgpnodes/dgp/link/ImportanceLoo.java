package org.dgpnodes.dgp.link;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.dgpnodes.dgp.Marginals;

/**
 * Pools the draws' leave-one-out predictions as if the parameters had not seen the run either. Each
 * draw is weighted by the inverse of its density at the run (Gelfand, Dey and Chang, 1992), and the
 * weights are truncated (Ionides, 2008).
 */
final class ImportanceLoo {
  private ImportanceLoo() {}

  /** {@code exact} has each draw's density of a run given all else, and sets the weights. */
  static Marginals pool(List<Marginals> byDraw, List<Marginals> exact, double[] response) {
    Marginals pooled = new Marginals(new double[response.length], new double[response.length]);
    for (int run = 0; run < response.length; run++) {
      double[] weights = weights(exact, run, response[run]);
      for (int k = 0; k < weights.length; k++) {
        pooled.means()[run] += weights[k] * byDraw.get(k).means()[run];
      }
      for (int k = 0; k < weights.length; k++) {
        double gap = byDraw.get(k).means()[run] - pooled.means()[run];
        pooled.variances()[run] += weights[k] * (byDraw.get(k).variances()[run] + gap * gap);
      }
    }
    return pooled;
  }

  private static double[] weights(List<Marginals> byDraw, int run, double value) {
    double[] logs =
        byDraw.stream()
            .mapToDouble(
                draw ->
                    (Math.log(draw.variances()[run])
                            + Math.pow(value - draw.means()[run], 2) / draw.variances()[run])
                        / 2)
            .toArray();
    double largest = StatUtils.max(logs);
    double[] raw = Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
    double cap = StatUtils.mean(raw) * Math.sqrt(raw.length);
    return MathArrays.normalizeArray(Arrays.stream(raw).map(w -> Math.min(w, cap)).toArray(), 1);
  }
}
