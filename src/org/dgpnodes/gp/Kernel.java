package org.dgpnodes.gp;

import org.dgpnodes.linalg.Loops;

/** Correlation as a function of s, the squared distance divided by the lengthscale. */
public enum Kernel {
  GAUSSIAN {
    @Override
    void correlate(Loops loops, double[] s, int from, int to) {
      loops.decay(s, from, to);
    }

    @Override
    void steepness(Loops loops, double[] s, int from, int to) {
      loops.decay(s, from, to);
    }
  },
  MATERN32 {
    @Override
    void correlate(Loops loops, double[] s, int from, int to) {
      loops.rootDecay(s, from, to, 3, 1, 1, 0);
    }

    @Override
    void steepness(Loops loops, double[] s, int from, int to) {
      loops.rootDecay(s, from, to, 3, 1.5, 0, 0);
    }
  },
  MATERN52 {
    @Override
    void correlate(Loops loops, double[] s, int from, int to) {
      loops.rootDecay(s, from, to, 5, 1, 1, 1.0 / 3);
    }

    @Override
    void steepness(Loops loops, double[] s, int from, int to) {
      loops.rootDecay(s, from, to, 5, 5.0 / 6, 5.0 / 6, 0);
    }
  };

  /** Replaces each s by k(s). */
  abstract void correlate(Loops loops, double[] s, int from, int to);

  /** Replaces each s by −dk/ds. */
  abstract void steepness(Loops loops, double[] s, int from, int to);

  /** Correlations of one scaled point with a range of others. */
  void row(
      Loops loops,
      double[][] origins,
      int index,
      double[][] points,
      double[] out,
      int from,
      int to) {
    loops.squaredDistances(origins, index, points, out, from, to);
    correlate(loops, out, from, to);
  }
}
