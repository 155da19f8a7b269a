package org.dgpnodes.simulate;

import java.util.Arrays;
import org.dgpnodes.core.Columns;

/**
 * One finished run.
 *
 * @param point where it was made, which a table may have moved to its nearest row
 * @param responses NaN for each that could not be had
 * @param failure why not; empty for a success
 * @param seconds how long it took; NaN if that is not known
 */
public record Outcome(Point point, double[] responses, String failure, double seconds) {

  public Outcome(Point point, double[] responses, String failure) {
    this(point, responses, failure, Double.NaN);
  }

  static Outcome failed(Point point, int responses, String reason) {
    return new Outcome(point, Columns.filled(responses, Double.NaN), reason);
  }

  public boolean anyResponse() {
    return Arrays.stream(responses).anyMatch(Double::isFinite);
  }
}
