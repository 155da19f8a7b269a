package org.dgpnodes.space;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.linalg.Rows;

/**
 * The equation Σ coefficient · input = total.
 *
 * @param size the largest change that one term can make within the bounds
 * @param allowance by how much a point that was computed to obey it may miss it
 */
record LinearEquality(double[] coefficients, double total, double size, double allowance) {
  /** Three shares that are each rounded to three digits can miss their total by this much of it. */
  static final double TABLE_ROUNDING = 1.6e-3;

  private static final int PROBES = 256;

  /** The equation "difference = 0", if that is linear within the bounds. */
  static Optional<LinearEquality> of(Expression difference, List<Input> inputs) {
    List<String> names = inputs.stream().map(Input::name).toList();
    Set<String> used = difference.names();
    if (inputs.stream().anyMatch(input -> input.categorical() && used.contains(input.name()))) {
      return Optional.empty();
    }
    return collected(difference, names)
        .map(terms -> of(terms, inputs))
        .or(() -> probed(difference.compile(names), inputs))
        .filter(equality -> equality.size > 0 && Double.isFinite(equality.allowance));
  }

  /** The terms are the coefficients of the inputs, and then the constant. */
  private static LinearEquality of(double[] terms, List<Input> inputs) {
    double size = 0;
    double magnitude = Math.abs(terms[inputs.size()]);
    for (int j = 0; j < inputs.size(); j++) {
      Input input = inputs.get(j);
      size = Math.max(size, Math.abs(terms[j]) * (input.upper() - input.lower()));
      magnitude += Math.abs(terms[j]) * Math.max(-input.lower(), input.upper());
    }
    // The second part matters where the bounds are narrow and far from 0.
    return new LinearEquality(
        Arrays.copyOf(terms, inputs.size()),
        -terms[inputs.size()],
        size,
        1e-9 * size + 8 * Math.ulp(magnitude));
  }

  /** The terms of a formula that only adds, and multiplies or divides by constants. */
  private static Optional<double[]> collected(Expression formula, List<String> names) {
    double[] terms = new double[names.size() + 1];
    return collect(formula, 1, names, terms) ? Optional.of(terms) : Optional.empty();
  }

  private static boolean collect(
      Expression formula, double factor, List<String> names, double[] terms) {
    if (formula.names().isEmpty()) {
      terms[names.size()] += factor * constant(formula);
      return true;
    }
    if (!(formula instanceof Expression.Operation operation)) {
      terms[names.indexOf(((Expression.Variable) formula).name())] += factor;
      return true;
    }
    Expression a = operation.operands().get(0);
    Expression b = operation.operands().get(operation.operands().size() - 1);
    return switch (operation.operator()) {
      case ADD -> collect(a, factor, names, terms) && collect(b, factor, names, terms);
      case SUBTRACT -> collect(a, factor, names, terms) && collect(b, -factor, names, terms);
      case NEGATE -> collect(a, -factor, names, terms);
      case MULTIPLY ->
          a.names().isEmpty()
              ? collect(b, factor * constant(a), names, terms)
              : b.names().isEmpty() && collect(a, factor * constant(b), names, terms);
      case DIVIDE -> b.names().isEmpty() && collect(a, factor / constant(b), names, terms);
      default -> false;
    };
  }

  private static double constant(Expression formula) {
    return formula.compile(List.of()).applyAsDouble(new double[0]);
  }

  /** A formula such as abs(a) + b is linear only within some bounds, which random points show. */
  private static Optional<LinearEquality> probed(
      ToDoubleFunction<double[]> difference, List<Input> inputs) {
    double[] corner = inputs.stream().mapToDouble(Input::lower).toArray();
    double atCorner = difference.applyAsDouble(corner);
    double[] terms = new double[corner.length + 1];
    for (int j = 0; j < corner.length; j++) {
      double[] moved = corner.clone();
      moved[j] = inputs.get(j).upper();
      double change = difference.applyAsDouble(moved) - atCorner;
      terms[j] = Numbers.rounded(change / (moved[j] - corner[j]), 12);
    }
    terms[corner.length] =
        Numbers.rounded(atCorner - Rows.dot(terms, corner, 0, corner.length), 12);
    LinearEquality equality = of(terms, inputs);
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

  double residual(double[] point) {
    return Rows.dot(coefficients, point, 0, point.length) - total;
  }

  /** The value of one input that makes it hold, with the others as they are in a point. */
  double solvedFor(int input, double[] point) {
    double own = point[input];
    point[input] = 0;
    double value = -residual(point) / coefficients[input];
    point[input] = own;
    return value;
  }

  /** By how much an input's term can change within the bounds. */
  double reach(int input, InputSpace space) {
    Input range = space.inputs().get(input);
    return Math.abs(coefficients[input]) * (range.upper() - range.lower());
  }

  /** Whether it holds, but for the rounding of a computation. */
  boolean holds(double[] point) {
    return Math.abs(residual(point)) <= allowance;
  }

  /** Whether it holds, but for the rounding of a table's numbers. */
  boolean nearlyHolds(double[] point) {
    return Math.abs(residual(point))
        <= TABLE_ROUNDING * Math.min(Math.max(size, Math.abs(total)), 10 * size);
  }

  /** The same for values that may each have been rounded by so much, if the miss is slight. */
  boolean holdsWithin(double[] point, double[] roundings) {
    double explained = allowance;
    for (int j = 0; j < point.length; j++) {
      explained += Math.abs(coefficients[j]) * roundings[j];
    }
    return nearlyHolds(point) || (Math.abs(residual(point)) <= explained && slightlyMisses(point));
  }

  /** Whether it misses by no more than careful weighing does. */
  boolean slightlyMisses(double[] point) {
    double weighed = 0;
    for (int j = 0; j < point.length; j++) {
      weighed += Math.abs(coefficients[j] * point[j]);
    }
    return Math.abs(residual(point))
        <= Weighing.TOLERANCE * Math.min(Math.max(weighed, Math.abs(total)), 10 * size) + allowance;
  }

  /** The equation that remains when another one, solved for an input, is put into this one. */
  LinearEquality without(int input, LinearEquality other) {
    double factor = coefficients[input] / other.coefficients[input];
    double[] rest = coefficients.clone();
    Rows.addScaled(-factor, other.coefficients, rest, 0, rest.length);
    rest[input] = 0;
    return new LinearEquality(rest, total - factor * other.total, size, allowance);
  }
}
