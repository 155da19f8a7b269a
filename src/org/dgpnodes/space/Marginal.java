package org.dgpnodes.space;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.dgpnodes.core.BadInputException;

/**
 * The distribution of one input on its own, before any rule.
 *
 * @param fromNormal turns a standard normal value into one with this distribution
 * @param nearest the value nearest to a given one that it can take
 * @param density for a discrete input, the probability of a value
 * @param peak the largest density, which may be infinite
 */
record Marginal(
    Kind kind,
    DoubleUnaryOperator fromNormal,
    DoubleUnaryOperator nearest,
    DoubleUnaryOperator density,
    double peak) {
  /** No normal score beyond this is ever met. */
  private static final double FARTHEST = 8;

  /** A truncation that leaves less than this is taken for a slip. */
  private static final double SMALLEST_SHARE = 1e-6;

  /** From the most freedom to the least. */
  enum Kind {
    CONTINUOUS,
    DISCRETE,
    FIXED
  }

  static Marginal fixed(double value) {
    return new Marginal(Kind.FIXED, z -> value, x -> value, x -> 1, 1);
  }

  /**
   * The input's own distribution, or else the uniform one within its bounds, on its own scale. That
   * is also the one of a design input until a value is chosen for it.
   */
  static Marginal of(Input input) {
    Scatter scatter = input.scatter();
    if (input.fidelity()) {
      return fixed(input.upper());
    }
    return !scatter.stated()
            || (scatter.role() == Scatter.Role.DESIGN && Double.isNaN(scatter.centre()))
        ? uniform(input)
        : around(input, scatter.centre());
  }

  /** The stated scatter of an input, with this mean before any truncation. */
  static Marginal around(Input input, double mean) {
    Scatter scatter = input.scatter();
    Distribution stated = scatter.distribution();
    Marginal whole =
        stated == null
            ? KernelDensity.of(scatter.measured(), mean)
            : of(scatter.around(stated, mean), input);
    double origin = scatter.role() == Scatter.Role.DESIGN ? mean : 0;
    Scatter.Range cut = scatter.truncation();
    return cut.equals(Scatter.Range.ALL)
        ? whole
        : whole.truncated(origin + cut.least(), origin + cut.most(), input.name());
  }

  private static Marginal of(Distribution stated, Input input) {
    if (stated.sd() == 0) {
      return fixed(stated.mean());
    }
    DoubleUnaryOperator density = stated.density(input.lower(), input.upper());
    return new Marginal(
        Kind.CONTINUOUS,
        stated.fromNormal(input.lower(), input.upper()),
        x -> x,
        density,
        density.applyAsDouble(stated.mode(input.lower(), input.upper())));
  }

  private Marginal truncated(double least, double most, String name) {
    double start = Distribution.below(score(least));
    double share = Distribution.below(score(most)) - start;
    if (!(share > SMALLEST_SHARE)) {
      throw new BadInputException(
          "The truncation of '"
              + name
              + "' leaves next to nothing of its distribution. For a design input, give deviations"
              + " from the chosen value, such as -0.1 and 0.1.");
    }
    return new Marginal(
        kind,
        z ->
            Math.max(
                least,
                Math.min(
                    most,
                    fromNormal.applyAsDouble(
                        Distribution.score(start + share * Distribution.below(z))))),
        nearest,
        x -> x < least || x > most ? 0 : density.applyAsDouble(x) / share,
        peak / share);
  }

  /** The normal score at which it reaches a value, by bisection. */
  double score(double value) {
    double low = -FARTHEST;
    double high = FARTHEST;
    for (int step = 0; step < 50; step++) {
      double middle = (low + high) / 2;
      if (fromNormal.applyAsDouble(middle) < value) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  /** The values that it takes within some reach of a centre. */
  Scatter.Range within(double centre, double reach) {
    return new Scatter.Range(
        Math.max(centre - reach, fromNormal.applyAsDouble(-FARTHEST)),
        Math.min(centre + reach, fromNormal.applyAsDouble(FARTHEST)));
  }

  private static Marginal uniform(Input input) {
    DoubleUnaryOperator density = x -> uniformDensity(input, x);
    // On a log scale the lowest value is the likeliest, but that steps cut its cell in half.
    double peak =
        DoubleStream.of(input.lower(), input.lower() + input.step(), input.upper())
            .map(input::nearest)
            .map(density)
            .max()
            .orElseThrow();
    return new Marginal(
        input.step() == 0 ? Kind.CONTINUOUS : Kind.DISCRETE,
        z -> input.allowedValue(Distribution.below(z)),
        input::nearest,
        density,
        peak);
  }

  /** The density of {@link Input#allowedValue} at a uniform place. */
  private static double uniformDensity(Input input, double x) {
    double width = input.upper() - input.lower();
    double step = input.step();
    if (!input.logarithmic()) {
      return step == 0 ? 1 / width : 1 / (input.lastStep() + 1);
    }
    if (step == 0) {
      return 1 / (x * Math.log(input.upper() / input.lower()));
    }
    double top = x == input.nearest(input.upper()) ? 1 : input.code(x + step / 2);
    return top - input.code(Math.max(input.lower(), x - step / 2));
  }

  /** The same, with each value that is drawn passed through a function. */
  Marginal then(DoubleUnaryOperator change) {
    return new Marginal(kind, fromNormal.andThen(change), nearest, density, peak);
  }

  /** The density as a share of its peak. */
  double relativeDensity(double value) {
    return density.applyAsDouble(value) / peak;
  }
}
