package org.dgpnodes.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;

/**
 * Finds chains that are stuck in a tangled warping, which explains the runs far worse than the
 * others' do. One such chain spoils the pooled prediction, and no local move frees it. As in DREAM
 * (Vrugt and others, 2009), it restarts from a sound chain, and only during burn-in.
 */
final class Stragglers {
  /**
   * Half a nat a run is a predictive spread two thirds wider. Chains that differ by less are kept
   * for their variety.
   */
  private static final double NATS_PER_RUN = 0.5;

  private static final double FEWEST_NATS = 10;

  private Stragglers() {}

  /** For each chain, the one whose state it should go on from: mostly itself. */
  static int[] donors(double[] logLikelihoods, int runs) {
    int[] ranked = Columns.descending(logLikelihoods);
    double margin = Math.max(FEWEST_NATS, NATS_PER_RUN * runs);
    // The best chain may be overfitting, so a chain may lag it by more than it may lag the second
    // best.
    double floor =
        Math.max(
            logLikelihoods[ranked[0]] - 1.5 * margin,
            logLikelihoods[ranked[Math.min(1, ranked.length - 1)]] - margin);
    int[] sound = Arrays.stream(ranked).filter(chain -> logLikelihoods[chain] >= floor).toArray();
    return IntStream.range(0, ranked.length)
        .map(chain -> logLikelihoods[chain] < floor ? sound[chain % sound.length] : chain)
        .toArray();
  }
}
