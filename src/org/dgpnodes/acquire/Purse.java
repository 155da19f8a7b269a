package org.dgpnodes.acquire;

import java.util.Arrays;

/**
 * What is left of a study's budget.
 *
 * @param prices of a run at each level of any fidelity, in the units of {@code money}
 */
public record Purse(int runs, double money, double[] prices) {
  public static final Purse ENDLESS = ofRuns(Integer.MAX_VALUE);

  /** One that limits only the number of runs. */
  public static Purse ofRuns(int runs) {
    return new Purse(runs, Double.POSITIVE_INFINITY, new double[0]);
  }

  private double price(int level) {
    return prices.length == 0 ? 0 : prices[level];
  }

  /** Rounding in a sum of prices does not cost the last run. */
  public boolean affords(int level) {
    return runs > 0 && money >= price(level) * (1 - 1e-9);
  }

  public Purse after(int... levels) {
    return new Purse(
        runs - levels.length, money - Arrays.stream(levels).mapToDouble(this::price).sum(), prices);
  }

  /** How many runs at a level it pays for. */
  public int runsAt(int level) {
    return (int) Math.max(0, Math.min(runs, money / price(level) + 1e-9));
  }
}
