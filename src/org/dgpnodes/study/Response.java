package org.dgpnodes.study;

import java.util.List;
import java.util.stream.Stream;
import org.dgpnodes.curve.Curve;

/**
 * One response of one run. NaN stands for no value.
 *
 * @param value the one that counts, which the user may have typed
 * @param given each value that the simulator has given, oldest first. There are several after a
 *     change in the rules for reading, or after a failed run has been made again
 * @param curve the one that counts, if the response is a curve. The values are then signatures
 */
public record Response(double value, List<Double> given, Curve curve) {
  public static final Response NONE = new Response(Double.NaN, List.of());

  public Response {
    given = List.copyOf(given);
  }

  public Response(double value, List<Double> given) {
    this(value, given, Curve.NONE);
  }

  /** With this curve, if that is the one whose signature counts. */
  public Response showing(Curve other) {
    return other.present() && other.signature() == value ? new Response(value, given, other) : this;
  }

  /** With a new value from the simulator, which replaces the one that counts. */
  public Response told(double next) {
    return new Response(
            next,
            Stream.concat(
                    given.stream().filter(earlier -> Double.compare(earlier, next) != 0),
                    Stream.of(next))
                .toList())
        .showing(curve);
  }

  public Response typed(double next) {
    return new Response(next, given).showing(curve);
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
