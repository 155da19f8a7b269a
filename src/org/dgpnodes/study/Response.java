package org.dgpnodes.study;

import java.util.List;
import java.util.stream.Stream;

/**
 * One response of one run. NaN stands for no value.
 *
 * @param value the one that counts, which the user may have typed
 * @param given each value that the simulator has given, oldest first. There are several after a
 *     change in the rules for reading, or after a failed run has been made again
 */
public record Response(double value, List<Double> given) {
  public static final Response NONE = new Response(Double.NaN, List.of());

  public Response {
    given = List.copyOf(given);
  }

  /** With a new value from the simulator, which replaces the one that counts. */
  public Response told(double next) {
    return new Response(
        next,
        Stream.concat(
                given.stream().filter(earlier -> Double.compare(earlier, next) != 0),
                Stream.of(next))
            .toList());
  }

  public Response typed(double next) {
    return new Response(next, given);
  }

  /** Whether the run dates from before this response was recorded. */
  public boolean unrecorded() {
    return given.isEmpty() && Double.isNaN(value);
  }

  /** The simulator's own value. */
  public double latest() {
    return given.isEmpty() ? Double.NaN : given.get(given.size() - 1);
  }
}
