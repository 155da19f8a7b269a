package org.dgpnodes.curve;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;

/**
 * Points that are joined by straight lines. Nothing changes its arrays once it is made.
 *
 * @param at the abscissae, which rise
 */
public record Curve(double[] at, double[] values) {
  /** What a run has that gave no curve. */
  public static final Curve NONE = new Curve(new double[0], new double[0]);

  /** How a curve is named by its columns, as in "v against time". */
  public static final Pattern AGAINST =
      Pattern.compile("(?is)^\\s*+(.+?)\\s++against\\s++(.*\\S)\\s*+");

  private static final double JUMP = 1e-4;

  private static final Pattern START =
      Pattern.compile("\\s*+\\(" + "(?:" + Numbers.PATTERN + ") (?:" + Numbers.PATTERN + ")\\)");

  /**
   * The curve through some points in any order. Those that lack a number are left out, and several
   * at one abscissa are a jump, from the first to the last. With fewer than two it is {@link
   * #NONE}.
   */
  public static Curve through(double[] at, double[] values) {
    int[] sorted =
        Arrays.stream(Columns.descending(Arrays.stream(at).map(t -> 0 - t).toArray()))
            .filter(i -> Double.isFinite(at[i]) && Double.isFinite(values[i]))
            .toArray();
    double[] rising = Columns.select(at, sorted);
    double[] own = Columns.select(values, sorted);
    if (rising.length < 2 || rising[0] == rising[rising.length - 1]) {
      return NONE;
    }
    DoubleStream.Builder places = DoubleStream.builder();
    DoubleStream.Builder heights = DoubleStream.builder();
    for (int first = 0, last = 0; first < rising.length; first = ++last) {
      while (last + 1 < rising.length && rising[last + 1] == rising[first]) {
        last++;
      }
      // A jump rises over a sliver of the step before it, or at the start, of the step after it.
      double place = rising[first];
      double near = place + JUMP * (rising[first == 0 ? last + 1 : first - 1] - place);
      boolean jumps = own[first] != own[last] && near != place;
      if (jumps) {
        places.add(Math.min(place, near));
        heights.add(own[first]);
      }
      places.add(jumps ? Math.max(place, near) : place);
      heights.add(own[last]);
    }
    return new Curve(places.build().toArray(), heights.build().toArray());
  }

  /** Whether a cell starts as {@link #text} does. */
  public static boolean looksLike(String cell) {
    return START.matcher(cell).lookingAt();
  }

  /** The curve that a cell holds, if it is all points. An empty cell holds {@link #NONE}. */
  public static Optional<Curve> parse(String cell) {
    String text = cell.strip();
    if (text.isEmpty()) {
      return Optional.of(NONE);
    }
    if (!text.startsWith("(") || !text.endsWith(")")) {
      return Optional.empty();
    }
    String[] points = text.substring(1, text.length() - 1).split("\\)\\s*+\\(", -1);
    double[][] numbers = new double[2][points.length];
    for (int i = 0; i < points.length; i++) {
      String[] pair = points[i].split(" ", -1);
      for (int k = 0; k < 2; k++) {
        numbers[k][i] = pair.length == 2 ? Numbers.parse(pair[k]) : Double.NaN;
        if (!Double.isFinite(numbers[k][i])) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(through(numbers[0], numbers[1])).filter(Curve::present);
  }

  /**
   * The form for one cell, "(0 1.5) (0.1 2)", which no spreadsheet takes for a formula or a date.
   */
  public String text() {
    return IntStream.range(0, size())
        .mapToObj(i -> "(" + Numbers.exact(at[i]) + " " + Numbers.exact(values[i]) + ")")
        .collect(Collectors.joining(" "));
  }

  public boolean present() {
    return size() > 0;
  }

  public int size() {
    return at.length;
  }

  public double start() {
    return at[0];
  }

  public double end() {
    return at[size() - 1];
  }

  /** The value at an abscissa, or NaN where the curve does not reach. */
  public double value(double abscissa) {
    return present() && abscissa >= start() && abscissa <= end() ? held(abscissa) : Double.NaN;
  }

  /** The same, but beyond an end the curve keeps the value that it has there. */
  public double held(double abscissa) {
    int found = Arrays.binarySearch(at, abscissa);
    return found >= 0 ? values[found] : between(-found - 1, abscissa);
  }

  /** {@link #held} at each of some rising abscissae. */
  public double[] heldOn(double[] grid) {
    double[] result = new double[grid.length];
    int next = 0;
    for (int g = 0; g < grid.length; g++) {
      while (next < at.length && at[next] <= grid[g]) {
        next++;
      }
      result[g] = between(next, grid[g]);
    }
    return result;
  }

  /** {@link #value} at each of some rising abscissae. */
  public double[] on(double[] grid) {
    double[] result = present() ? heldOn(grid) : new double[grid.length];
    for (int g = 0; g < grid.length; g++) {
      result[g] = present() && grid[g] >= start() && grid[g] <= end() ? result[g] : Double.NaN;
    }
    return result;
  }

  private double between(int next, double abscissa) {
    if (next == 0 || next == at.length) {
      return values[Math.max(0, next - 1)];
    }
    double share = (abscissa - at[next - 1]) / (at[next] - at[next - 1]);
    return values[next - 1] + share * (values[next] - values[next - 1]);
  }

  /** The stretch between two abscissae, with a point at each of them. */
  public Curve from(double start, double end) {
    int first = Math.abs(Arrays.binarySearch(at, start) + 1);
    int found = Arrays.binarySearch(at, end);
    int inner = Math.max(0, (found >= 0 ? found : -found - 1) - first);
    Curve part = new Curve(new double[inner + 2], new double[inner + 2]);
    System.arraycopy(at, first, part.at, 1, inner);
    System.arraycopy(values, first, part.values, 1, inner);
    part.at[0] = start;
    part.values[0] = held(start);
    part.at[inner + 1] = end;
    part.values[inner + 1] = held(end);
    return part;
  }

  public Curve select(int[] points) {
    return new Curve(Columns.select(at, points), Columns.select(values, points));
  }

  /** The area under it, by the trapezoidal rule. */
  public double integral() {
    double sum = 0;
    for (int i = 1; i < at.length; i++) {
      sum += (at[i] - at[i - 1]) * (values[i] + values[i - 1]) / 2;
    }
    return sum;
  }

  /**
   * One number by which two runs' curves are told apart, or NaN for {@link #NONE}. It is a mean
   * with irregular weights, so that a curve which only moves, or keeps its area, still changes it.
   */
  public double signature() {
    int count = 257;
    double[] grid = new double[count];
    if (!present()) {
      return Double.NaN;
    }
    Arrays.setAll(grid, g -> start() + (end() - start()) * g / (count - 1));
    double[] sampled = heldOn(grid);
    return IntStream.range(0, count)
            .mapToDouble(g -> (1 + StrictMath.sin(g * g)) * sampled[g])
            .sum()
        / count;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Curve curve
        && Arrays.equals(at, curve.at)
        && Arrays.equals(values, curve.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(at) + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return text();
  }
}
