package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.BetweenDraws;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.linalg.Cholesky;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;

/** The joint distribution of one response at some points: normal, or lognormal on a log scale. */
public final class JointPredictive {

  private final double[] location;
  private final double[][] spread;
  private final Scale scale;

  private record OneDraw(double[] means, double[][] covariance) {}

  /** The mean and covariance of the response, or of its logarithm. */
  private JointPredictive(double[] location, double[][] spread, Scale scale) {
    this.location = location;
    this.spread = spread;
    this.scale = scale;
  }

  public static JointPredictive of(
      Predictor predictor, double[][] points, boolean noise, Work work) {
    Draws posterior = predictor.draws();
    int count = points[0].length;
    Limits.checkMemory(
        8.0 * count * count * (3 + 2 * work.threads()), "The covariance of " + count + " points");
    double[][] coded = predictor.model().space().code(points);
    int draws = posterior.size();
    double[][] sum = new double[count][count];
    double[][] means = new double[draws][];
    work.inOrder(
        draws,
        draw -> {
          WarpedInputs at = posterior.warp(draw, coded);
          ConditionalGp surface = posterior.conditional(draw);
          double[][] covariance = surface.covariance(at);
          for (int i = 0; noise && i < count; i++) {
            covariance[i][i] += surface.scale() * at.nuggets()[i];
          }
          return new OneDraw(surface.mean(at), covariance);
        },
        (one, draw) -> {
          means[draw] = one.means();
          for (int i = 0; i < count; i++) {
            Rows.addScaled(1.0 / draws, one.covariance()[i], sum[i], 0, count);
          }
          work.progress().advance((draw + 1.0) / draws, "Predicting");
        });
    BetweenDraws between = new BetweenDraws(means);
    between.addTo(sum, between.correlationKept(posterior.gp()));
    double[] mean = between.mean();
    ResponseTransform units = predictor.model().transform();
    double unit = units.deviation() * posterior.gp().spread();
    for (double[] row : sum) {
      Rows.scale(unit * unit, row, row, 0, count);
    }
    return new JointPredictive(
        Arrays.stream(mean).map(units::location).toArray(), sum, units.scale());
  }

  /** Each point on its own. */
  public Predictive marginal() {
    return new Predictive(location, deviations(), scale);
  }

  /** The covariance in the user's units. */
  public double[][] covariance() {
    if (!scale.logarithmic()) {
      return spread;
    }
    double[] mean = marginal().reach();
    return IntStream.range(0, mean.length)
        .mapToObj(
            i ->
                IntStream.range(0, mean.length)
                    .mapToDouble(k -> mean[i] * mean[k] * Math.expm1(spread[i][k]))
                    .toArray())
        .toArray(double[][]::new);
  }

  /**
   * Twice the joint log density, without the constant: −log|Σ| − (y − μ)ᵀΣ⁻¹(y − μ) for a normal.
   */
  public double logScore(double[] actual) {
    int count = actual.length;
    Predictive marginal = marginal();
    double[] sd = deviations();
    Cholesky correlation = new Cholesky(count, Loops.create());
    double[] errors = new double[count];
    double score = 0;
    for (int i = 0; i < count; i++) {
      for (int k = i; k < count; k++) {
        correlation.row(i)[k] = spread[i][k] / sd[i] / sd[k];
      }
      errors[i] = marginal.standardisedResidual(i, actual[i]);
      if (Double.isInfinite(errors[i])) {
        return Double.NEGATIVE_INFINITY;
      }
      score -= 2 * Math.log(scale.logarithmic() ? sd[i] * scale.distance(actual[i]) : sd[i]);
    }
    correlation.factor(Columns.filled(count, 1e-12));
    correlation.forward(errors);
    return score - correlation.logDeterminant() - Rows.dot(errors, errors, 0, count);
  }

  private double[] deviations() {
    return IntStream.range(0, location.length).mapToDouble(i -> Math.sqrt(spread[i][i])).toArray();
  }
}
