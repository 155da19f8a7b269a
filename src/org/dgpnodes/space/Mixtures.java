package org.dgpnodes.space;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.expression.Expression;

/**
 * Finds inputs that add up to the same total in every run, as the shares of a mixture do. Such runs
 * say nothing about other totals.
 */
public final class Mixtures {
  /**
   * An input follows from others if they explain all but this share of its spread, which allows for
   * rounding.
   */
  private static final double UNEXPLAINED = 0.03;

  /** With fewer runs to spare than this, inputs can follow from each other by chance. */
  private static final int SPARE_RUNS = 5;

  private Mixtures() {}

  /**
   * A rule for each such group of inputs that the space's own rules do not already tie together.
   */
  public static List<String> in(InputSpace space, double[][] points) {
    List<Integer> independent = new ArrayList<>();
    List<String> rules = new ArrayList<>();
    for (int j : byRisingSpread(space, points)) {
      if (points[0].length < independent.size() + 1 + SPARE_RUNS) {
        break;
      }
      Optional<double[]> slopes = regress(points, independent, j);
      if (slopes.isEmpty()) {
        independent.add(j);
        continue;
      }
      int[] members =
          IntStream.concat(
                  IntStream.range(0, independent.size())
                      .filter(k -> Math.abs(slopes.get()[k] + 1) < 0.1)
                      .map(independent::get),
                  IntStream.of(j))
              .toArray();
      if (members.length > 1 && !inAnEquality(space, j)) {
        rule(space, points, members).ifPresent(rules::add);
      }
    }
    return rules;
  }

  /**
   * The numbers that vary. A mixture is then found at its widest share, against which the rounding
   * is least, whatever the order of the columns.
   */
  private static List<Integer> byRisingSpread(InputSpace space, double[][] points) {
    double[] variances = Arrays.stream(points).mapToDouble(StatUtils::variance).toArray();
    return IntStream.range(0, space.size())
        .filter(j -> !space.inputs().get(j).categorical() && variances[j] > 0)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(j -> Numbers.rounded(variances[j], 9))
                .thenComparing(space.names()::get))
        .toList();
  }

  private static boolean inAnEquality(InputSpace space, int input) {
    return space.linearEqualities().stream()
        .anyMatch(equality -> equality.coefficients()[input] != 0);
  }

  /** The slopes of one input on some others, if they explain it. */
  private static Optional<double[]> regress(double[][] points, List<Integer> others, int input) {
    if (others.isEmpty()) {
      return Optional.empty();
    }
    RealMatrix design =
        MatrixUtils.createRealMatrix(
                others.stream().map(j -> centred(points[j])).toArray(double[][]::new))
            .transpose();
    RealVector target = MatrixUtils.createRealVector(centred(points[input]));
    RealVector slopes = new QRDecomposition(design).getSolver().solve(target);
    return design.operate(slopes).getDistance(target) < UNEXPLAINED * target.getNorm()
        ? Optional.of(slopes.toArray())
        : Optional.empty();
  }

  private static Optional<String> rule(InputSpace space, double[][] points, int[] members) {
    double[] totals =
        IntStream.range(0, points[0].length)
            .mapToDouble(i -> Arrays.stream(members).mapToDouble(j -> points[j][i]).sum())
            .toArray();
    double scatter = Math.sqrt(StatUtils.variance(totals));
    if (scatter
        > UNEXPLAINED * Math.sqrt(StatUtils.variance(points[members[members.length - 1]]))) {
      return Optional.empty();
    }
    // The total is the number with the fewest digits that the rounding allows.
    double mean = StatUtils.mean(totals);
    double total =
        IntStream.rangeClosed(1, 12)
            .mapToDouble(
                digits -> new BigDecimal(mean).round(new MathContext(digits)).doubleValue())
            .filter(rounded -> Math.abs(rounded - mean) <= scatter + 1e-11 * Math.abs(mean))
            .findFirst()
            .orElse(mean);
    return Optional.of(
        Arrays.stream(members)
                .sorted()
                .mapToObj(j -> new Expression.Variable(space.names().get(j)).text())
                .collect(Collectors.joining(" + "))
            + " = "
            + Numbers.exact(total));
  }

  private static double[] centred(double[] values) {
    double mean = StatUtils.mean(values);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }
}
