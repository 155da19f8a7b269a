package org.dgpnodes.linalg;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Maximises a smooth function by limited-memory BFGS with a backtracking line search (Nocedal and
 * Wright, Numerical Optimization, algorithms 7.4 and 3.1). Commons Math has no quasi-Newton method.
 */
public final class Lbfgs {
  private static final int MEMORY = 10;

  /** No coordinate moves further than this in one step. The coordinates here are logarithms. */
  private static final double LONGEST_STEP = 2;

  private static final int MOST_HALVINGS = 12;

  private Lbfgs() {}

  /** A function with its gradient. */
  @FunctionalInterface
  public interface Objective {
    /** Returns the value, and fills in the gradient. */
    double evaluate(double[] position, double[] gradient);
  }

  /** One step, and the fall in the gradient over it. */
  private record Pair(double[] step, double[] change, double product) {}

  /**
   * Moves the position uphill in place until two steps in a row gain less than the tolerance.
   * Returns its value.
   */
  public static double maximise(
      Objective objective, double[] position, int mostSteps, double tolerance) {
    int size = position.length;
    double[] gradient = new double[size];
    double value = objective.evaluate(position, gradient);
    Deque<Pair> history = new ArrayDeque<>();
    for (int step = 0, small = 0; step < mostSteps && small < 2; step++) {
      double[] direction = direction(gradient, history);
      double rise = Rows.dot(direction, gradient, 0, size);
      double length =
          Math.min(1, LONGEST_STEP / Arrays.stream(direction).map(Math::abs).max().orElse(1));
      double[] next = new double[size];
      double[] nextGradient = new double[size];
      double nextValue = Double.NaN;
      for (int tries = 0; !(nextValue >= value + 1e-4 * length * rise); tries++) {
        if (tries == MOST_HALVINGS) {
          return value;
        }
        length /= tries == 0 ? 1 : 2;
        System.arraycopy(position, 0, next, 0, size);
        Rows.addScaled(length, direction, next, 0, size);
        nextValue = objective.evaluate(next, nextGradient);
      }
      Rows.scale(length, direction, direction, 0, size);
      Rows.addScaled(-1, nextGradient, gradient, 0, size);
      double product = Rows.dot(direction, gradient, 0, size);
      if (product > 1e-12) {
        history.addFirst(new Pair(direction, gradient, product));
      }
      if (history.size() > MEMORY) {
        history.removeLast();
      }
      small = nextValue - value < tolerance ? small + 1 : 0;
      System.arraycopy(next, 0, position, 0, size);
      gradient = nextGradient;
      value = nextValue;
    }
    return value;
  }

  /** The two-loop recursion. The history has the newest pair first. */
  private static double[] direction(double[] gradient, Deque<Pair> history) {
    int size = gradient.length;
    double[] direction = gradient.clone();
    List<Pair> pairs = List.copyOf(history);
    double[] shares = new double[pairs.size()];
    for (int k = 0; k < shares.length; k++) {
      shares[k] = Rows.dot(pairs.get(k).step(), direction, 0, size) / pairs.get(k).product();
      Rows.addScaled(-shares[k], pairs.get(k).change(), direction, 0, size);
    }
    if (!pairs.isEmpty()) {
      Pair newest = pairs.get(0);
      Rows.scale(
          newest.product() / Rows.dot(newest.change(), newest.change(), 0, size),
          direction,
          direction,
          0,
          size);
    }
    for (int k = shares.length - 1; k >= 0; k--) {
      double back = Rows.dot(pairs.get(k).change(), direction, 0, size) / pairs.get(k).product();
      Rows.addScaled(shares[k] - back, pairs.get(k).step(), direction, 0, size);
    }
    return direction;
  }
}
