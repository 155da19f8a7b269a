package org.dgpnodes.space;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;

/**
 * Samples the part of the unit cube where a function is zero, however small that part is, by subset
 * simulation (Au and Beck, 2001).
 *
 * <p>At each level, the quarter of a population with the lowest values sets a threshold and refills
 * the population. Markov moves then spread it uniformly over where the function is below that
 * threshold. The moves are those of differential evolution (ter Braak, 2006), which adapt to the
 * region's shape.
 */
final class SubsetSimulation {
  private static final int POPULATION = 400;
  private static final int SURVIVORS = POPULATION / 4;

  /** This many levels reach a region that is 1e-60 of the cube. */
  private static final int MOST_LEVELS = 100;

  /** The search gives up when this many levels in a row each lower the threshold by under 0.1%. */
  private static final int PATIENCE = 5;

  private final ToDoubleFunction<double[]> function;
  private final RandomGenerator random;
  private final double[][] points;
  private final double[] values;

  SubsetSimulation(int dimensions, ToDoubleFunction<double[]> function, RandomGenerator random) {
    this.function = function;
    this.random = random;
    points =
        Stream.generate(() -> random.doubles(dimensions).toArray())
            .limit(POPULATION)
            .toArray(double[][]::new);
    values = Arrays.stream(points).mapToDouble(function).toArray();
  }

  /** Moves the population to where the function is zero, and says whether it got there. */
  boolean reachZero() {
    double previous = Double.POSITIVE_INFINITY;
    for (int level = 0, stalled = 0; level < MOST_LEVELS && stalled < PATIENCE; level++) {
      double[] sorted = Arrays.stream(values).sorted().toArray();
      // Steps and levels cause ties. The threshold must fall below the last one to make progress.
      int rank = SURVIVORS - 1;
      while (rank > 0 && sorted[rank] >= previous) {
        rank--;
      }
      double threshold = sorted[rank];
      refill(threshold);
      move(threshold);
      if (threshold == 0) {
        return true;
      }
      stalled = threshold < 0.999 * previous ? 0 : stalled + 1;
      previous = threshold;
    }
    return false;
  }

  /** The point with the lowest value so far. */
  double[] best() {
    return points[Columns.descending(values)[POPULATION - 1]];
  }

  /**
   * Points where the function is zero, by point and coordinate. {@link #reachZero} must have
   * succeeded.
   */
  double[][] sample(int count) {
    double[][] sample = new double[count][];
    for (int i = 0; i < count; i++) {
      if (i % POPULATION == 0) {
        move(0);
      }
      sample[i] = points[i % POPULATION];
    }
    return sample;
  }

  private void refill(double threshold) {
    int[] survivors = IntStream.range(0, POPULATION).filter(i -> values[i] <= threshold).toArray();
    for (int i = 0; i < POPULATION; i++) {
      if (values[i] > threshold) {
        int parent = survivors[random.nextInt(survivors.length)];
        points[i] = points[parent];
        values[i] = values[parent];
      }
    }
  }

  /**
   * Every proposal is symmetric, so accepting those below the threshold keeps the population
   * uniform.
   */
  private void move(double threshold) {
    int dimensions = points[0].length;
    for (int step = 0; step < POPULATION * (8 + 2 * dimensions); step++) {
      int i = step % POPULATION;
      double[] proposal = points[i].clone();
      double[] a = points[random.nextInt(POPULATION)];
      double[] b = points[random.nextInt(POPULATION)];
      int one = random.nextInt(dimensions);
      switch (random.nextInt(4)) {
        case 0 -> proposal[one] = random.nextDouble();
        case 1 -> proposal[one] += random.nextGaussian() * (Math.abs(a[one] - b[one]) + 1e-4);
        default -> {
          double factor = random.nextGaussian() / Math.sqrt(dimensions);
          Arrays.setAll(proposal, j -> proposal[j] + factor * (a[j] - b[j]));
        }
      }
      if (Arrays.stream(proposal).allMatch(u -> u >= 0 && u <= 1)) {
        double value = function.applyAsDouble(proposal);
        if (value <= threshold) {
          points[i] = proposal;
          values[i] = value;
        }
      }
    }
  }
}
