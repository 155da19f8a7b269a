package org.dgpnodes.model;

/** The successful runs as the model sees them: coded inputs and a standardised response. */
public record TrainingSet(double[][] inputs, double[] response) {
  public int size() {
    return response.length;
  }
}
