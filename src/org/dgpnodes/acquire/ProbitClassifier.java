package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.gp.Covariance;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.gp.Kriging;
import org.dgpnodes.gp.NormalTail;
import org.jspecify.annotations.Nullable;

/**
 * A GP classifier with a probit link, fitted by expectation propagation (Rasmussen and Williams,
 * 2006, section 3.6). Each outcome is replaced by a normal "site", so the fit is ordinary kriging
 * of the sites' means, with their variances as nuggets.
 */
public final class ProbitClassifier {
  private static final int ITERATIONS = 8;

  /** All sites are updated at once, which converges only if each moves part of the way. */
  private static final double DAMPING = 0.6;

  private static final double LEAST_PRECISION = 1e-6;

  private final double[] precisions;
  private final double[] siteMeans;
  private final double noise;
  private final double offset;
  private final Kriging kriging;
  private final Form form;
  private final double logScore;

  /**
   * Fits outcomes of ±1 at coded points.
   *
   * @param logParameters of each lengthscale, and last of the link's variance, which is large if
   *     the outcomes are down to chance
   * @param start a fit to the same outcomes whose sites are a good first guess
   */
  ProbitClassifier(
      double[][] points, double[] signs, double[] logParameters, @Nullable ProbitClassifier start) {
    int count = signs.length;
    Covariance covariance =
        new Covariance(
            Kernel.MATERN52,
            Arrays.stream(logParameters).limit(points.length).map(Math::exp).toArray());
    noise = Math.exp(logParameters[points.length]);
    // Far from all runs, the chance is the share of successes so far, by Laplace's rule.
    offset = Math.sqrt(2 * (1 + noise)) * Erf.erfInv(StatUtils.sum(signs) / (count + 2));
    precisions = start == null ? Columns.filled(count, 1) : start.precisions.clone();
    siteMeans = start == null ? signs.clone() : start.siteMeans.clone();
    double score = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      score = update(Kriging.of(covariance, points, nuggets(), 0).leaveOneOut(siteMeans), signs);
    }
    logScore = score;
    kriging = Kriging.of(covariance, points, nuggets(), 0);
    form = new Form(covariance, points, nuggets(), siteMeans, offset, noise);
  }

  /** All that another program needs to compute {@link #at}. */
  public record Form(
      Covariance covariance,
      double[][] points,
      double[] nuggets,
      double[] siteMeans,
      double offset,
      double noise) {}

  Form form() {
    return form;
  }

  /** Matches each site's moments, given the others. Returns the leave-one-out log score. */
  private double update(Kriging.Moments cavities, double[] signs) {
    double score = 0;
    for (int i = 0; i < signs.length; i++) {
      double mean = cavities.means()[0][i];
      double variance = Math.max(0, cavities.variances()[i] - 1 / precisions[i]);
      double sd = Math.sqrt(variance + noise);
      double z = signs[i] * (mean + offset) / sd;
      double logChance = NormalTail.logCdf(z);
      double hazard = Math.exp(NormalTail.logDensity(z) - logChance);
      double curvature = hazard * (z + hazard) / (sd * sd);
      double added = DAMPING * Math.max(LEAST_PRECISION, curvature / (1 - variance * curvature));
      double kept = (1 - DAMPING) * precisions[i];
      precisions[i] = kept + added;
      siteMeans[i] =
          (kept * siteMeans[i] + added * (mean + signs[i] * sd / (z + hazard))) / precisions[i];
      score += logChance;
    }
    return score;
  }

  private double[] nuggets() {
    return Arrays.stream(precisions).map(precision -> 1 / precision).toArray();
  }

  /** The log probability that it gives each outcome, from all the others. */
  double logScore() {
    return logScore;
  }

  /** The probability of +1 at each coded point. */
  double[] at(double[][] points) {
    Kriging.Moments moments = kriging.predict(new double[][] {siteMeans}, points, true);
    return IntStream.range(0, points[0].length)
        .mapToDouble(
            i ->
                Math.exp(
                    NormalTail.logCdf(
                        (moments.means()[0][i] + offset)
                            / Math.sqrt(moments.variances()[i] + noise))))
        .toArray();
  }
}
