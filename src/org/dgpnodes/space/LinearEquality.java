package org.dgpnodes.space;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.linalg.Rows;

/**
 * The equation Σ coefficient · input = total.
 *
 * @param size the largest change that one term can make within the bounds
 */
record LinearEquality(double[] coefficients, double total, double size) {
  /** Three shares that are each rounded to three digits can miss their total by this much of it. */
  private static final double TABLE_ROUNDING = 1.6e-3;

  private static final int PROBES = 16;

  /** The equation "difference = 0", if that is linear at some random points within the bounds. */
  static Optional<LinearEquality> of(ToDoubleFunction<double[]> difference, List<Input> inputs) {
    double[] corner = inputs.stream().mapToDouble(Input::lower).toArray();
    double atCorner = difference.applyAsDouble(corner);
    double[] coefficients = new double[corner.length];
    double size = 0;
    for (int j = 0; j < corner.length; j++) {
      double[] moved = corner.clone();
      moved[j] = inputs.get(j).upper();
      double change = difference.applyAsDouble(moved) - atCorner;
      coefficients[j] = withoutRoundingError(change / (moved[j] - corner[j]));
      size = Math.max(size, Math.abs(change));
    }
    LinearEquality equality =
        new LinearEquality(
            coefficients,
            withoutRoundingError(Rows.dot(coefficients, corner, 0, corner.length) - atCorner),
            size);
    RandomGenerator random = Seeds.stream(0, "linearity");
    boolean linear =
        Stream.generate(
                () ->
                    inputs.stream()
                        .mapToDouble(input -> input.decode(random.nextDouble()))
                        .toArray())
            .limit(PROBES)
            .allMatch(
                point ->
                    Math.abs(equality.residual(point) - difference.applyAsDouble(point))
                        < 1e-8 * equality.size);
    return linear ? Optional.of(equality) : Optional.empty();
  }

  /** Twelve digits give back the coefficient that the user typed. */
  private static double withoutRoundingError(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(12)).doubleValue()
        : value;
  }

  double residual(double[] point) {
    return Rows.dot(coefficients, point, 0, point.length) - total;
  }

  boolean nearlyHolds(double[] point) {
    return Math.abs(residual(point))
        <= TABLE_ROUNDING * Math.min(Math.max(size, Math.abs(total)), 10 * size);
  }

  /** The equation that remains when another one, solved for an input, is put into this one. */
  LinearEquality without(int input, LinearEquality other) {
    double factor = coefficients[input] / other.coefficients[input];
    double[] rest = coefficients.clone();
    Rows.addScaled(-factor, other.coefficients, rest, 0, rest.length);
    rest[input] = 0;
    return new LinearEquality(rest, total - factor * other.total, size);
  }
}
