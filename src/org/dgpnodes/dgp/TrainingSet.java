package org.dgpnodes.dgp;

import java.util.Arrays;
import org.dgpnodes.core.Columns;

/** The successful runs as the model sees them: coded inputs and a standardised response. */
public record TrainingSet(double[][] inputs, double[] response) {
  /** With fewer runs, the scale and the lengthscale cannot be told apart. */
  public static final int FEWEST_RUNS = 3;

  public int size() {
    return response.length;
  }

  public int dimensions() {
    return inputs.length;
  }

  public TrainingSet select(int[] runs) {
    return new TrainingSet(Columns.select(inputs, runs), Columns.select(response, runs));
  }

  /** Whether there are enough runs to fit, and their responses differ. */
  public boolean canBeFitted() {
    return size() >= FEWEST_RUNS && Arrays.stream(response).anyMatch(y -> y != response[0]);
  }
}
