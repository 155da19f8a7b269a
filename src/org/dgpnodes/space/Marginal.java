package org.dgpnodes.space;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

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
  /** From the most freedom to the least. */
  enum Kind {
    CONTINUOUS,
    DISCRETE,
    FIXED
  }

  static Marginal fixed(double value) {
    return new Marginal(Kind.FIXED, z -> value, x -> value, x -> 1, 1);
  }

  /** The input's own distribution, or else the uniform one within its bounds, on its own scale. */
  static Marginal of(Input input) {
    Distribution stated = input.distribution();
    if (stated == null) {
      return uniform(input);
    }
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
