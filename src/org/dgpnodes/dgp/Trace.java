package org.dgpnodes.dgp;

import java.util.Arrays;

/** A chain's scalars after each sweep. With several outer lengthscales, their logs are averaged. */
public record Trace(double[] logLikelihood, double[] logNugget, double[] logLengthscale) {
  public static final Trace EMPTY = new Trace(new double[0], new double[0], new double[0]);

  /** The mean over the last third of the sweeps. */
  public double recentLogLikelihood() {
    return Arrays.stream(logLikelihood, sweeps() * 2 / 3, sweeps()).average().orElse(0);
  }

  public int sweeps() {
    return logLikelihood.length;
  }

  public Trace resized(int sweeps) {
    return new Trace(
        Arrays.copyOf(logLikelihood, sweeps),
        Arrays.copyOf(logNugget, sweeps),
        Arrays.copyOf(logLengthscale, sweeps));
  }
}
