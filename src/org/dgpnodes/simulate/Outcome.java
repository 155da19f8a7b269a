package org.dgpnodes.simulate;

import java.util.Arrays;
import org.dgpnodes.core.Columns;

/**
 * One finished run.
 *
 * @param point where it was made, which a table may have moved to its nearest row
 * @param responses NaN for each that could not be had
 * @param failure why not; empty for a success
 */
public record Outcome(Point point, double[] responses, String failure) {

  static Outcome failed(Point point, int responses, String reason) {
    return new Outcome(point, Columns.filled(responses, Double.NaN), reason);
  }

  public boolean anyResponse() {
    return Arrays.stream(responses).anyMatch(Double::isFinite);
  }
}
