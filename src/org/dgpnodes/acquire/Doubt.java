package org.dgpnodes.acquire;

import java.util.List;
import java.util.stream.Stream;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Requirement;

/**
 * Something that runs should settle at some points.
 *
 * @param limits of which it matters only whether they are met there
 * @param values that matter there as they are
 * @param weight the worth of settling it altogether
 */
public record Doubt(
    List<Requirement> limits, List<Quantity> values, double[][] points, double weight) {
  public List<String> responses() {
    return Quantity.responses(
        Stream.concat(limits.stream().map(Requirement::quantity), values.stream()).toList());
  }
}
