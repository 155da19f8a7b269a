package org.dgpnodes.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Split R-hat and the effective sample size of one quantity (Gelman and others, Bayesian Data
 * Analysis, third edition, chapter 11), with Geyer's initial monotone sequence.
 */
public record Diagnostics(double rHat, double effectiveSize) {

  /** Diagnoses chains of equal length. Too short a chain gives NaN, and a constant gives 1. */
  public static Diagnostics of(List<double[]> chains) {
    int n = chains.get(0).length / 2;
    if (n < 2) {
      return new Diagnostics(Double.NaN, Double.NaN);
    }
    List<double[]> halves = new ArrayList<>();
    for (double[] chain : chains) {
      halves.add(Arrays.copyOf(chain, n));
      halves.add(Arrays.copyOfRange(chain, chain.length - n, chain.length));
    }
    double total = (double) n * halves.size();
    double within = halves.stream().mapToDouble(StatUtils::variance).sum() / halves.size();
    double between = StatUtils.variance(halves.stream().mapToDouble(StatUtils::mean).toArray());
    double pooled = within * (n - 1) / n + between;
    if (pooled < 1e-24) {
      return new Diagnostics(1, total);
    }
    double time = -1;
    double previous = Double.POSITIVE_INFINITY;
    for (int lag = 0; lag + 1 < n && previous > 0; lag += 2) {
      double pair = 2 - (variogram(halves, lag) + variogram(halves, lag + 1)) / (2 * pooled);
      previous = Math.max(0, Math.min(previous, pair));
      time += 2 * previous;
    }
    return new Diagnostics(Math.sqrt(pooled / Math.max(within, 1e-24)), total / Math.max(1, time));
  }

  private static double variogram(List<double[]> chains, int lag) {
    double sum = 0;
    for (double[] chain : chains) {
      for (int t = lag; t < chain.length; t++) {
        double gap = chain[t] - chain[t - lag];
        sum += gap * gap;
      }
    }
    return sum / ((double) chains.size() * (chains.get(0).length - lag));
  }
}
