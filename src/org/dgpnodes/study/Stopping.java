package org.dgpnodes.study;

import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.QuestionText;

/**
 * The rules by which a study stops. One that is NaN does not apply.
 *
 * @param budget the most runs in all
 * @param cost the most that they may cost
 * @param minutes after this long, a sitting starts no new round
 * @param error the RMSE that is low enough
 * @param patience how many runs may pass without progress towards the goal
 * @param riskWidth the share of the risk within which its interval has to lie
 * @param risk asks for that risk. Without requirements of its own, it has the model's
 */
public record Stopping(
    int budget,
    Budget cost,
    double minutes,
    double error,
    double patience,
    double riskWidth,
    QuestionText risk) {

  /** Fails if there is a target for the risk, but no requirement. */
  public void check(Outline model) {
    if (!Double.isNaN(riskWidth)) {
      model.asking(risk);
    }
  }
}
