package org.dgpnodes.acquire;

/** A response that should be as low as possible, or as high. */
public record Objective(String response, boolean maximise) {
  /** Turns a value into a cost, of which less is better, and a cost back into a value. */
  public double cost(double value) {
    return maximise ? -value : value;
  }
}
