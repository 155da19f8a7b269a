package org.dgpnodes.mcmc;

/**
 * A move's scale, tuned by Robbins–Monro during burn-in and then frozen, which keeps the chain
 * exact.
 */
public final class StepSize {
  private final double largest;
  private double value;
  private boolean adapting;
  private int updates;

  public StepSize(double initial, double largest) {
    this.value = initial;
    this.largest = largest;
  }

  public double value() {
    return value;
  }

  /** Takes over the scale that an earlier run of the chain had found. */
  public void resume(double earlier) {
    value = Math.min(earlier, largest);
    updates = 10;
  }

  public void adapt(boolean on) {
    adapting = on;
  }

  public boolean adapting() {
    return adapting;
  }

  /** Grows the scale for a positive signal, and shrinks it for a negative one. */
  void learn(double signal) {
    if (adapting) {
      double gain = Math.max(0.03, 1.5 / Math.pow(++updates, 0.6));
      value = Math.max(1e-8, Math.min(largest, value * Math.exp(gain * signal)));
    }
  }
}
