package org.dgpnodes.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.linalg.Rows;

/**
 * Makes a problem from a seed. It is a sum of one to three parts in 2 to 10 inputs. The seeds take
 * the kinds of leading part in turn, and the further parts are smaller and of any kind. Some
 * problems are rotated, some have inert inputs, some are skewed, and some are noisy.
 */
final class Generator {
  private enum Kind {
    FRONT,
    KINK,
    RIDGE,
    POLYNOMIAL,
    ADDITIVE,
    SMOOTH
  }

  private final RandomGenerator random;
  private final int active;

  private Generator(RandomGenerator random, int active) {
    this.random = random;
    this.active = active;
  }

  static TestFunction problem(int seed) {
    RandomGenerator random = Seeds.stream(seed, "generated problem");
    int active = random.nextInt(2, 7);
    int inert = random.nextInt(3) == 0 ? random.nextInt(1, 5) : 0;
    Generator generator = new Generator(random, active);
    Kind leading = Kind.values()[Math.floorMod(seed, Kind.values().length)];
    List<ToDoubleFunction<double[]>> parts = new ArrayList<>(List.of(generator.part(leading, 1)));
    for (int further = random.nextInt(3); further > 0; further--) {
      Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
      parts.add(generator.part(kind, generator.logUniform(0.05, 0.7)));
    }
    double[][] axes = generator.axes(random.nextInt(4) == 0);
    double skew = random.nextInt(5) == 0 ? random.nextDouble(0.3, 1) : 0;
    double noise = random.nextInt(4) == 0 ? generator.logUniform(0.02, 0.3) : 0;
    int[] places = Seeds.permutation(active + inert, random);
    return new TestFunction(
        leading.name().toLowerCase(Locale.ROOT) + seed,
        active + inert,
        noise,
        x -> {
          double[] centred =
              IntStream.range(0, active).mapToDouble(j -> x[places[j]] - 0.5).toArray();
          double[] z = Arrays.stream(axes).mapToDouble(axis -> dot(axis, centred)).toArray();
          double sum = parts.stream().mapToDouble(part -> part.applyAsDouble(z)).sum();
          return skew > 0 ? Math.exp(skew * sum) : sum;
        });
  }

  /** A part with a mean of 0 and this standard deviation over the centred cube. */
  private ToDoubleFunction<double[]> part(Kind kind, double size) {
    ToDoubleFunction<double[]> shape =
        switch (kind) {
          case FRONT -> front();
          case KINK -> kink();
          case RIDGE -> ridge();
          case POLYNOMIAL -> polynomial();
          case ADDITIVE -> additive();
          case SMOOTH -> smooth();
        };
    double[] values =
        Stream.generate(() -> random.doubles(active, -0.5, 0.5).toArray())
            .limit(500)
            .mapToDouble(shape)
            .toArray();
    double mean = StatUtils.mean(values);
    double factor = size / Math.sqrt(StatUtils.variance(values));
    return z -> factor * (shape.applyAsDouble(z) - mean);
  }

  private ToDoubleFunction<double[]> front() {
    ToDoubleFunction<double[]> across = boundary();
    double steepness = logUniform(6, 40);
    return z -> Math.tanh(steepness * across.applyAsDouble(z));
  }

  private ToDoubleFunction<double[]> kink() {
    ToDoubleFunction<double[]> across = boundary();
    double otherSide = random.nextBoolean() ? 0 : random.nextDouble();
    return z -> Math.max(across.applyAsDouble(z), -otherSide * across.applyAsDouble(z));
  }

  private ToDoubleFunction<double[]> ridge() {
    ToDoubleFunction<double[]> across = boundary();
    double width = logUniform(0.07, 0.3);
    return z -> 1 / (1 + Math.pow(across.applyAsDouble(z) / width, 2));
  }

  /** Roughly the signed distance from a plane or a curved surface in one to three inputs. */
  private ToDoubleFunction<double[]> boundary() {
    double[] normal = direction(random.nextInt(1, Math.min(3, active) + 1));
    double[] along = direction(1);
    double offset = random.nextDouble(-0.2, 0.2);
    double bend = random.nextBoolean() ? 0 : random.nextDouble(-1, 1);
    return z -> dot(normal, z) - offset + bend * Math.pow(dot(along, z), 2);
  }

  /** A slope in every input, and some products of two or three inputs. */
  private ToDoubleFunction<double[]> polynomial() {
    double[] slopes = direction(active);
    List<ToDoubleFunction<double[]>> terms = new ArrayList<>(List.of(z -> dot(slopes, z)));
    for (int count = random.nextInt(1, 2 * active); count > 0; count--) {
      int[] factors = random.ints(random.nextInt(4) == 0 ? 3 : 2, 0, active).toArray();
      double coefficient = random.nextGaussian() * factors.length / 2;
      terms.add(
          z -> Arrays.stream(factors).mapToDouble(j -> z[j]).reduce(coefficient, (a, b) -> a * b));
    }
    return z -> terms.stream().mapToDouble(term -> term.applyAsDouble(z)).sum();
  }

  private ToDoubleFunction<double[]> additive() {
    List<DoubleUnaryOperator> curves = Stream.generate(this::curve).limit(active).toList();
    double[] sizes = direction(active);
    return z ->
        IntStream.range(0, active)
            .mapToDouble(j -> sizes[j] * curves.get(j).applyAsDouble(z[j]))
            .sum();
  }

  private DoubleUnaryOperator curve() {
    double rate = logUniform(2, 12);
    double centre = random.nextDouble(-0.4, 0.4);
    return switch (random.nextInt(4)) {
      case 0 -> t -> Math.sin(rate * (t - centre));
      case 1 -> t -> Math.exp(-Math.pow(rate * (t - centre), 2) / 2);
      case 2 -> t -> Math.exp(rate * (t - 0.5) / 2);
      default -> t -> Math.log1p(Math.pow(rate * (t - centre), 2)) / 2;
    };
  }

  /** Nearly a sample of a stationary GP, from random Fourier features. */
  private ToDoubleFunction<double[]> smooth() {
    double[] rates =
        IntStream.range(0, active).mapToDouble(j -> logUniform(1, 9) / Math.sqrt(active)).toArray();
    double[][] waves = new double[30][];
    Arrays.setAll(
        waves, k -> Arrays.stream(rates).map(rate -> rate * random.nextGaussian()).toArray());
    double[] phases = random.doubles(waves.length, 0, 2 * Math.PI).toArray();
    return z ->
        IntStream.range(0, waves.length)
            .mapToDouble(k -> Math.cos(dot(waves[k], z) + phases[k]))
            .sum();
  }

  /** The inputs' own axes, or random ones from Gram and Schmidt's process. */
  private double[][] axes(boolean rotated) {
    double[][] axes = new double[active][active];
    for (int j = 0; j < active; j++) {
      if (rotated) {
        axes[j] = direction(active);
        for (int k = 0; k < j; k++) {
          Rows.addScaled(-dot(axes[j], axes[k]), axes[k], axes[j], 0, active);
        }
        normalise(axes[j]);
      } else {
        axes[j][j] = 1;
      }
    }
    return axes;
  }

  /** A unit vector in which this many inputs have a part. */
  private double[] direction(int inputs) {
    double[] direction = new double[active];
    Arrays.stream(Seeds.permutation(active, random))
        .limit(inputs)
        .forEach(j -> direction[j] = random.nextGaussian());
    normalise(direction);
    return direction;
  }

  private double logUniform(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  private static void normalise(double[] vector) {
    Rows.scale(1 / Math.sqrt(dot(vector, vector)), vector, vector, 0, vector.length);
  }

  private static double dot(double[] a, double[] b) {
    return Rows.dot(a, b, 0, a.length);
  }
}
