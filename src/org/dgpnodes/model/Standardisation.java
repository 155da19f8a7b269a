package org.dgpnodes.model;

import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;

/** The shift and scale between the user's response and the model's. */
public record Standardisation(double mean, double deviation) {
  public static final Standardisation NONE = new Standardisation(0, 1);

  static Standardisation of(double[] responses) {
    double mean = StatUtils.mean(responses);
    double deviation = Math.sqrt(StatUtils.variance(responses, mean));
    if (!(deviation > 1e-140 && deviation < 1e140)) {
      throw new BadInputException(
          "The response's spread is beyond 1e-140 to 1e140. Give it in other units, and leave the"
              + " response of a failed run empty.");
    }
    return new Standardisation(mean, deviation);
  }

  public double apply(double response) {
    return (response - mean) / deviation;
  }

  public double undo(double standardised) {
    return mean + deviation * standardised;
  }
}
