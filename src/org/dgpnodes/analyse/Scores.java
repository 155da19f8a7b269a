package org.dgpnodes.analyse;

import java.util.LinkedHashMap;
import java.util.Map;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.surrogate.Predictive;

/**
 * Predictions against what happened.
 *
 * @param rmspe in percent, over the runs whose response is not zero
 * @param score −log|Σ| − (y − μ)ᵀΣ⁻¹(y − μ), per run; higher is better
 * @param coverage the share of runs inside the 95% interval
 */
public record Scores(double rmse, double rmspe, double score, double crps, double coverage) {
  private static final double HALF_WIDTH = Normal.halfWidth(0.95);

  /** Whether the 95% interval at a point holds a value. */
  static boolean covers(Predictive prediction, int point, double value) {
    return Math.abs(prediction.standardisedResidual(point, value)) <= HALF_WIDTH;
  }

  /** Scores each point on its own, so Σ is diagonal. */
  public static Scores of(Predictive prediction, double[] actual) {
    double squares = 0;
    double relativeSquares = 0;
    double score = 0;
    double crps = 0;
    int nonZero = 0;
    int covered = 0;
    for (int i = 0; i < actual.length; i++) {
      double error = actual[i] - prediction.typical()[i];
      squares += error * error;
      if (actual[i] != 0) {
        relativeSquares += (error / actual[i]) * (error / actual[i]);
        nonZero++;
      }
      score += prediction.logScore(i, actual[i]);
      crps += prediction.crps(i, actual[i]);
      covered += covers(prediction, i, actual[i]) ? 1 : 0;
    }
    double count = actual.length;
    return new Scores(
        Math.sqrt(squares / count),
        100 * Math.sqrt(relativeSquares / nonZero),
        score / count,
        crps / count,
        covered / count);
  }

  /** The scores by the names of their rows in a table. */
  public Map<String, Double> byName() {
    Map<String, Double> named = new LinkedHashMap<>();
    named.put("rmse", rmse);
    named.put("rmspe", rmspe);
    named.put("score", score);
    named.put("crps", crps);
    named.put("coverage", coverage);
    return named;
  }

  Scores withScore(double joint) {
    return new Scores(rmse, rmspe, joint, crps, coverage);
  }
}
