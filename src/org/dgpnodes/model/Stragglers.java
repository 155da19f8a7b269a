package org.dgpnodes.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;

/**
 * Finds chains that are stuck in a tangled warping, which explains the runs far worse than the
 * others' do. One such chain spoils the pooled prediction, and no local move frees it. As in DREAM
 * (Vrugt and others, 2009), it restarts from a sound chain, and only during burn-in.
 *
 * <p>The second best chain sets the standard. The best may lead only because its warping bends
 * through the noise, and if the others followed it, nothing would widen its intervals again.
 */
final class Stragglers {
  /**
   * Half a nat a run is a predictive spread two thirds wider. Chains that differ by less are kept
   * for their variety.
   */
  private static final double NATS_PER_RUN = 0.5;

  private static final double FEWEST_NATS = 10;

  /** Of two chains, one must lead by this many margins. */
  private static final double LONE_LEADER = 1.5;

  private Stragglers() {}

  /** For each chain, the one whose state it should go on from: mostly itself. */
  static int[] donors(double[] logLikelihoods, int runs) {
    int[] ranked = Columns.descending(logLikelihoods);
    double margin = Math.max(FEWEST_NATS, NATS_PER_RUN * runs);
    double floor =
        ranked.length > 2
            ? logLikelihoods[ranked[1]] - margin
            : logLikelihoods[ranked[0]] - LONE_LEADER * margin;
    int[] sound = Arrays.stream(ranked).filter(chain -> logLikelihoods[chain] >= floor).toArray();
    return IntStream.range(0, ranked.length)
        .map(chain -> logLikelihoods[chain] < floor ? sound[chain % sound.length] : chain)
        .toArray();
  }
}
