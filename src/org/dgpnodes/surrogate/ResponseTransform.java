package org.dgpnodes.surrogate;

import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;

/** The shift and scale between the user's response and the model's. */
public record ResponseTransform(double mean, double deviation) {
  public static final ResponseTransform NONE = new ResponseTransform(0, 1);

  static ResponseTransform of(double[] responses) {
    double mean = StatUtils.mean(responses);
    double deviation = Math.sqrt(StatUtils.variance(responses, mean));
    if (!(deviation > 1e-140 && deviation < 1e140)) {
      throw new BadInputException(
          "The response's spread is beyond 1e-140 to 1e140. Give it in other units, and leave the"
              + " response of a failed run empty.");
    }
    return new ResponseTransform(mean, deviation);
  }

  public double apply(double response) {
    return (response - mean) / deviation;
  }

  public double undo(double standardised) {
    return mean + deviation * standardised;
  }
}
