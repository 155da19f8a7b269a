package org.dgpnodes.model;

import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.linalg.Rows;

/**
 * Predictions pooled over the draws, in the user's units.
 *
 * @param exceedance the probability that the noise-free response is above the level; NaN without
 *     one
 */
public record Prediction(double[] mean, double[] sd, double[] exceedance) {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /** Bounds the memory that a draw in progress holds. */
  private static final int BLOCK = 20_000;

  public static Prediction of(Posterior posterior, double[][] points, boolean noise, Work work) {
    return of(posterior, points, noise, Double.NaN, work);
  }

  public static Prediction of(
      Posterior posterior, double[][] points, boolean noise, double level, Work work) {
    Model model = posterior.model();
    int count = points[0].length;
    Prediction all = new Prediction(new double[count], new double[count], new double[count]);
    for (int from = 0; from < count; from += BLOCK) {
      double[][] coded =
          model.bounds().code(Columns.slice(points, from, Math.min(count, from + BLOCK)));
      all.fill(from, posterior, coded, noise, model.standardisation().apply(level), work);
    }
    return all;
  }

  private record OneDraw(double[] means, double[] variances, double[] above) {}

  private void fill(
      int from, Posterior posterior, double[][] coded, boolean noise, double level, Work work) {
    int count = coded[0].length;
    Pool pool = new Pool(count);
    work.inOrder(
        posterior.size(),
        draw -> {
          Warped at = posterior.warp(draw, coded);
          Surface surface = posterior.surface(draw);
          Surface.Moments moments = surface.predict(at);
          double[] above = new double[count];
          Arrays.setAll(
              above,
              i ->
                  Double.isNaN(level)
                      ? level
                      : probabilityAbove(moments.means()[i], moments.variances()[i], level));
          if (noise) {
            Rows.addScaled(surface.scale(), at.nuggets(), moments.variances(), 0, count);
          }
          return new OneDraw(moments.means(), moments.variances(), above);
        },
        (one, draw) -> {
          pool.add(one.means(), one.variances());
          for (int i = 0; i < count; i++) {
            exceedance[from + i] += one.above()[i];
          }
          work.progress()
              .advance(
                  (from + count * (draw + 1.0) / posterior.size()) / mean.length, "Predicting");
        });
    Standardisation units = posterior.model().standardisation();
    for (int i = 0; i < count; i++) {
      mean[from + i] = units.undo(pool.mean(i));
      sd[from + i] = posterior.spreadUnit() * Math.sqrt(pool.variance(i));
      exceedance[from + i] /= posterior.size();
    }
  }

  public static double probabilityAbove(double mean, double variance, double level) {
    return NORMAL.cumulativeProbability(
        (mean - level) / Math.sqrt(Math.max(variance, Double.MIN_NORMAL)));
  }

  /** The half-width, in standard deviations, of a central interval with this probability. */
  public static double halfWidth(double probability) {
    return NORMAL.inverseCumulativeProbability((1 + probability) / 2);
  }
}
