package org.dgpnodes.gp;

import org.dgpnodes.linalg.Loops;

/**
 * Correlation as a function of s, the squared distance divided by the lengthscale. The sampler, the
 * explorer and the export all compute it from its {@link KernelForm}.
 */
@SuppressWarnings("ImmutableEnumChecker") // A form never changes, and hands out only copies.
public enum Kernel {
  GAUSSIAN(KernelForm.DECAY),
  MATERN32(KernelForm.matern(1, 1)),
  MATERN52(KernelForm.matern(3, 3, 1));

  private final KernelForm form;
  private final KernelForm steepness;

  Kernel(KernelForm form) {
    this.form = form;
    steepness = form.steepness();
  }

  public KernelForm form() {
    return form;
  }

  /** Replaces each s by k(s). */
  void correlate(Loops loops, double[] s, int from, int to) {
    form.apply(loops, s, from, to);
  }

  /** Replaces each s by −dk/ds. */
  void steepness(Loops loops, double[] s, int from, int to) {
    steepness.apply(loops, s, from, to);
  }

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
