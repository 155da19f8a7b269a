package org.dgpnodes.dgp.sampler;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;

/**
 * Finds chains that are stuck in a warping which explains the runs far worse than the other chains'
 * do. One such chain spoils the pooled prediction, and no local move frees it. Like the outlier
 * chains of DREAM (Vrugt and others, 2009), it restarts from a sound chain, and only during
 * burn-in.
 *
 * <p>Chains are compared with the second best, and not with the best. The best may lead only
 * because its warping has fitted the noise, and the intervals would be too narrow if all the others
 * followed it.
 */
final class OutlierChains {
  /**
   * A chain is an outlier if its log-likelihood lags by this much for each run. That corresponds to
   * errors which are two thirds larger.
   */
  private static final double NATS_PER_RUN = 0.5;

  private static final double FEWEST_NATS = 10;

  /** Of two chains, one must lead by this many margins. */
  private static final double LONE_LEADER = 1.5;

  private OutlierChains() {}

  /** For each chain, the chain from whose state it should continue. A sound chain names itself. */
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
