package org.dgpnodes.surrogate;

import java.util.Arrays;

/** A quantity that should be as low as possible, or as high. */
public record Objective(Quantity quantity, boolean maximise) {
  public String name() {
    return quantity.name();
  }

  /** Turns a value into a cost, of which less is better, and a cost back into a value. */
  public double cost(double value) {
    return maximise ? -value : value;
  }

  public double[] costs(double[] values) {
    return Arrays.stream(values).map(this::cost).toArray();
  }
}
