package org.dgpnodes.simulate;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.curve.Curve;

/**
 * One finished run.
 *
 * @param point where it was made, which a table may have moved to its nearest row
 * @param responses NaN for each that could not be had
 * @param failure why not; empty for a success
 * @param seconds how long it took; NaN if that is not known
 * @param curves by the place of each response that is a curve, whose number is its signature
 */
public record Outcome(
    Point point, double[] responses, String failure, double seconds, Map<Integer, Curve> curves) {
  public Outcome(Point point, double[] responses, String failure, double seconds) {
    this(point, responses, failure, seconds, Map.of());
  }

  public Outcome(Point point, double[] responses, String failure) {
    this(point, responses, failure, Double.NaN);
  }

  static Outcome failed(Point point, int responses, String reason) {
    return new Outcome(point, Columns.filled(responses, Double.NaN), reason);
  }

  /** The curve of the response in some place, or {@link Curve#NONE}. */
  public Curve curve(int response) {
    return curves.getOrDefault(response, Curve.NONE);
  }

  /** The same with a curve, or {@link Curve#NONE}, for each place. */
  public Outcome with(IntFunction<Curve> byPlace) {
    return new Outcome(
        point,
        responses,
        failure,
        seconds,
        IntStream.range(0, responses.length)
            .filter(r -> !Double.isNaN(responses[r]) && byPlace.apply(r).present())
            .boxed()
            .collect(Collectors.toMap(r -> r, byPlace::apply)));
  }

  public boolean anyResponse() {
    return Arrays.stream(responses).anyMatch(Double::isFinite);
  }
}
