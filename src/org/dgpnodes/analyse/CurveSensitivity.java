package org.dgpnodes.analyse;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.CurveCode;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Posterior;

/**
 * Sobol indices along a curve, and those of the curve as a whole. The latter are the former's mean,
 * weighted by the variance (Gamboa, Janon, Klein and Lagnoux, 2014).
 *
 * @param whole it has no main effects
 */
public record CurveSensitivity(Sensitivity whole, double[] at, List<Sensitivity> along) {
  private static final int PLACES = 40;

  /** Each draw has a surface for every part of the curve. */
  private static final int DRAWS = 12;

  /** {@code curve} is the name of a fitted one. */
  public static CurveSensitivity of(Posterior posterior, String curve, int samples, Work work) {
    Emulator model = posterior.model().emulator(curve);
    double[] at = places(model);
    Posterior thinned = posterior.thinned(DRAWS);
    CurveCode code = model.fittedCurve().code();
    List<Sensitivity> all =
        Sensitivity.of(
            thinned,
            thinned.draws(List.of(curve)),
            (draw, anchors) ->
                thinned
                    .surface(List.of(curve), draw, anchors)
                    .andThen(
                        values -> {
                          IntFunction<Curve> curves = values.curves(model, point -> -1);
                          return Columns.transpose(
                              IntStream.range(0, values.count())
                                  .mapToObj(point -> curves.apply(point).heldOn(at))
                                  .toArray(double[][]::new),
                              at.length);
                        }),
            weights(code.axis().code(at)),
            samples,
            work);
    return new CurveSensitivity(all.get(at.length), at, all.subList(0, at.length));
  }

  /** Some of the model's abscissae, from the first to the last. */
  private static double[] places(Emulator model) {
    double[] grid = model.abscissae();
    return Columns.select(
        grid,
        IntStream.rangeClosed(0, PLACES)
            .map(k -> k * (grid.length - 1) / PLACES)
            .distinct()
            .toArray());
  }

  /** Those of the trapezoidal rule. */
  private static double[] weights(double[] coded) {
    double[] weights = new double[coded.length];
    Arrays.setAll(
        weights, g -> coded[Math.min(coded.length - 1, g + 1)] - coded[Math.max(0, g - 1)]);
    return weights;
  }
}
