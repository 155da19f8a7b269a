package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Words;
import org.dgpnodes.linalg.Rows;
import org.jspecify.annotations.Nullable;

/**
 * A Gaussian copula, which turns independent normal scores into correlated ones. Pairs that are not
 * stated have a correlation of 0.
 */
final class Copula {
  /** A pivot this close to 0 is a perfect dependence, and no contradiction. */
  private static final double ROUNDING = 1e-10;

  /** The correlated inputs, and the lower Cholesky factor of their correlations in that order. */
  private final int[] order;

  private final double[][] factor;

  /** The independent scores that give the first inputs their known ones. */
  private final double[] known;

  /**
   * The copula of those inputs that {@code take} part, given the normal scores of some. Names set
   * the order of the others, so that the order of the bounds changes nothing.
   */
  Copula(List<Input> inputs, IntPredicate take, Map<Integer, Double> given) {
    double[][] all = correlations(inputs);
    order =
        IntStream.range(0, all.length)
            .filter(j -> take.test(j) && linked(all, j))
            .boxed()
            .sorted(
                Comparator.comparing((Integer j) -> !given.containsKey(j))
                    .thenComparing(j -> inputs.get(j).name()))
            .mapToInt(Integer::intValue)
            .toArray();
    double[][] found = cholesky(all, order);
    if (found == null) {
      throw impossible(inputs, all, order);
    }
    factor = found;
    known = new double[(int) Arrays.stream(order).filter(given::containsKey).count()];
    for (int a = 0; a < known.length; a++) {
      double rest = given.getOrDefault(order[a], 0.0) - Rows.dot(factor[a], known, 0, a);
      known[a] = factor[a][a] > 0 ? rest / factor[a][a] : 0;
    }
  }

  /** The correlations of all pairs. One with an input that is not among these is left out. */
  static double[][] correlations(List<Input> inputs) {
    List<String> names = inputs.stream().map(Input::name).toList();
    double[][] matrix = new double[names.size()][names.size()];
    for (int j = 0; j < matrix.length; j++) {
      matrix[j][j] = 1;
      for (Map.Entry<String, Double> pair : inputs.get(j).scatter().correlations().entrySet()) {
        int k = names.indexOf(pair.getKey());
        if (k >= 0) {
          check(inputs.get(j), inputs.get(k), pair.getValue());
          matrix[j][k] = pair.getValue();
          matrix[k][j] = pair.getValue();
        }
      }
    }
    return matrix;
  }

  private static void check(Input one, Input other, double value) {
    String start = "The correlation of '" + one.name() + "' with '" + other.name() + "' ";
    double mirrored = other.scatter().correlations().getOrDefault(one.name(), value);
    if (one.name().equals(other.name())) {
      throw new BadInputException(start + "names the same input twice.");
    }
    if (!(Math.abs(value) <= 1)) {
      throw new BadInputException(
          start + "is " + Numbers.exact(value) + ", and must lie from -1 to 1.");
    }
    if (mirrored != value) {
      throw new BadInputException(
          start
              + "is given as both "
              + Numbers.exact(value)
              + " and "
              + Numbers.exact(mirrored)
              + ".");
    }
    if (one.categorical() || other.categorical()) {
      throw new BadInputException(
          start + "has no meaning, since a category's levels have no order.");
    }
    if (other.scatter().role() == Scatter.Role.DESIGN && !other.scatter().stated()) {
      throw new BadInputException(
          start + "has no meaning, since '" + other.name() + "' is chosen and does not scatter.");
    }
  }

  static boolean linked(double[][] correlations, int input) {
    return Arrays.stream(correlations[input]).filter(value -> value != 0).count() > 1;
  }

  /** Null unless the correlations among some inputs are positive semi-definite. */
  private static double @Nullable [][] cholesky(double[][] all, int[] inputs) {
    double[][] lower = new double[inputs.length][inputs.length];
    for (int a = 0; a < inputs.length; a++) {
      for (int b = 0; b <= a; b++) {
        double rest = all[inputs[a]][inputs[b]] - Rows.dot(lower[a], lower[b], 0, b);
        if (b == a ? rest < -ROUNDING : lower[b][b] == 0 && Math.abs(rest) > Math.sqrt(ROUNDING)) {
          return null;
        }
        if (b == a) {
          lower[a][a] = rest > ROUNDING ? Math.sqrt(rest) : 0;
        } else if (lower[b][b] > 0) {
          lower[a][b] = rest / lower[b][b];
        }
      }
    }
    return lower;
  }

  /** Names a set of inputs that contradict each other, and from which none can be spared. */
  private static BadInputException impossible(List<Input> inputs, double[][] all, int[] order) {
    int[] culprits = order;
    for (int spared : order) {
      int[] rest = Arrays.stream(culprits).filter(j -> j != spared).toArray();
      culprits = cholesky(all, rest) == null ? rest : culprits;
    }
    List<String> pairs = new ArrayList<>();
    for (int a = 0; a < culprits.length; a++) {
      for (int b = a + 1; b < culprits.length; b++) {
        pairs.add(
            inputs.get(culprits[a]).name()
                + " with "
                + inputs.get(culprits[b]).name()
                + " at "
                + Numbers.exact(all[culprits[a]][culprits[b]]));
      }
    }
    return new BadInputException(
        "No inputs can be correlated as "
            + Words.and(Arrays.stream(culprits).mapToObj(j -> "'" + inputs.get(j).name() + "'"))
            + " are said to be: "
            + String.join(", ", pairs)
            + ". A pair that is not given counts as 0. Weaken a correlation, or give the missing"
            + " ones.");
  }

  boolean joins(int input) {
    return Arrays.stream(order).anyMatch(j -> j == input);
  }

  /** The correlated scores, by input. Those of the other inputs are not copied. */
  double[][] correlate(double[][] independent) {
    double[][] scores = independent.clone();
    int count = independent[0].length;
    for (int a = known.length; a < order.length; a++) {
      double[] sum = Columns.filled(count, Rows.dot(factor[a], known, 0, known.length));
      for (int b = known.length; b <= a; b++) {
        Rows.addScaled(factor[a][b], independent[order[b]], sum, 0, count);
      }
      scores[order[a]] = sum;
    }
    return scores;
  }
}
