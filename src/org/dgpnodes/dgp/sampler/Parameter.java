package org.dgpnodes.dgp.sampler;

import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.dgp.Prior;

/** A positive number that the sampler moves. It lives in an array that its owner reads. */
record Parameter(double[] home, int index, Prior prior) {

  static List<Parameter> all(double[] home, Prior prior) {
    return IntStream.range(0, home.length).mapToObj(i -> new Parameter(home, i, prior)).toList();
  }

  double value() {
    return home[index];
  }

  void set(double value) {
    home[index] = value;
  }

  /** The prior's log density of the value itself, not of its logarithm. */
  double logPrior() {
    double logValue = Math.log(value());
    return prior.logDensity(logValue) - logValue;
  }
}
