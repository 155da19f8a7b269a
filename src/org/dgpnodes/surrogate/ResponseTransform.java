package org.dgpnodes.surrogate;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.dgp.Marginals;

/**
 * The map between a response's own units and the standardised scale that is modelled: its {@link
 * Scale}, and then a shift and a factor.
 */
public record ResponseTransform(Scale scale, double mean, double deviation) {
  public static final ResponseTransform NONE = new ResponseTransform(Scale.OWN, 0, 1);

  /** The transform that gives these responses a mean of 0 and a standard deviation of 1. */
  static ResponseTransform of(double[] responses, Scale scale) {
    double[] values = Arrays.stream(responses).map(scale::apply).toArray();
    double mean = StatUtils.mean(values);
    double deviation = Math.sqrt(StatUtils.variance(values, mean));
    if (!(deviation > 1e-140 && deviation < 1e140)) {
      throw new BadInputException(
          "The response's spread is beyond 1e-140 to 1e140. Give it in other units, and leave the"
              + " response of a failed run empty.");
    }
    return new ResponseTransform(scale, mean, deviation);
  }

  public boolean logarithmic() {
    return scale.logarithmic();
  }

  public double apply(double response) {
    return (scale.apply(response) - mean) / deviation;
  }

  public double undo(double standardised) {
    return scale.undo(location(standardised));
  }

  /** The derivative of {@link #undo}. */
  public double slope(double standardised) {
    return deviation * scale.slope(location(standardised));
  }

  /** Undoes the shift and the factor, but not the logarithm. */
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
        scale);
  }
}
