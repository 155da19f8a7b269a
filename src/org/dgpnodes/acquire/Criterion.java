package org.dgpnodes.acquire;

/** The worth of a run for a {@link Question}. It allows for runs whose responses are still due. */
interface Criterion {
  /**
   * The worth of some points.
   *
   * @param logs the logarithm of each point's worth, after the risk of a crash; more is better
   * @param reported the criterion as it is usually quoted
   */
  record Worth(double[] logs, double[] reported) {}

  /** The worth of any points, given the first few of the pending runs. */
  Worth at(double[][] points, int pendingRuns);

  /** Appends a pick to the pending runs. */
  void addPending(double[][] point);

  /** Points around which the worth may be high, though no candidate shows it. */
  default double[][] promising() {
    return new double[0][];
  }

  /** The generations of local search that its peaks are sharp enough to repay. */
  int generations();
}
