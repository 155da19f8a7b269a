package org.dgpnodes.surrogate;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.dgp.Marginals;

/**
 * The map between a response's own units and the standardised scale that is modelled: optionally a
 * logarithm, and then a shift and a scale.
 */
public record ResponseTransform(boolean logarithmic, double mean, double deviation) {
  public static final ResponseTransform NONE = new ResponseTransform(false, 0, 1);

  /** The transform that gives these responses a mean of 0 and a standard deviation of 1. */
  static ResponseTransform of(double[] responses, boolean logarithmic) {
    double[] values = logarithmic ? Arrays.stream(responses).map(Math::log).toArray() : responses;
    double mean = StatUtils.mean(values);
    double deviation = Math.sqrt(StatUtils.variance(values, mean));
    if (!(deviation > 1e-140 && deviation < 1e140)) {
      throw new BadInputException(
          "The response's spread is beyond 1e-140 to 1e140. Give it in other units, and leave the"
              + " response of a failed run empty.");
    }
    return new ResponseTransform(logarithmic, mean, deviation);
  }

  /** Under a logarithm, a value of zero or less lies below every other. */
  public double apply(double response) {
    return ((logarithmic ? Math.log(Math.max(0, response)) : response) - mean) / deviation;
  }

  public double undo(double standardised) {
    return logarithmic ? Math.exp(location(standardised)) : location(standardised);
  }

  /** The derivative of {@link #undo}. */
  public double slope(double standardised) {
    return logarithmic ? deviation * undo(standardised) : deviation;
  }

  /** Undoes the shift and the scale, but not the logarithm. */
  double location(double standardised) {
    return mean + deviation * standardised;
  }

  /**
   * The distribution in the user's units, of a standardised normal whose sd is multiplied by a
   * factor.
   */
  public Predictive undo(Marginals standardised, double factor) {
    double unit = deviation * factor;
    return new Predictive(
        Arrays.stream(standardised.means()).map(this::location).toArray(),
        Arrays.stream(standardised.variances())
            .map(variance -> unit * Math.sqrt(variance))
            .toArray(),
        logarithmic);
  }
}
