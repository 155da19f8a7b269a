package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.dgpnodes.core.Columns;

/**
 * Rounds points to amounts that can be weighed, and that still keep to the bounds and obey every
 * rule exactly.
 *
 * @param digits those of each input's range, or of the value on a log scale. So with three, a range
 *     from 10 to 60 has steps of 0.1. An input's own step comes first
 */
public record Amounts(InputSpace space, int digits) {
  /** A region may be too thin for the digits that were asked for, so it gets up to so many more. */
  private static final int MOST_EXTRA_DIGITS = 6;

  /** Enough to try every way to round ten inputs. */
  private static final int MOST_TRIALS = 1 << 10;

  /** The caller's test may be a prediction, so it sees only the nearest few at each digit. */
  private static final int MOST_OFFERED = 16;

  /** The nearest such point that is wanted, with more digits only if none is. */
  public Optional<double[]> near(double[] point, Predicate<double[]> wanted) {
    for (int extra = 0; extra <= MOST_EXTRA_DIGITS; extra++) {
      Optional<double[]> found =
          corners(point, digits + extra).stream().limit(MOST_OFFERED).filter(wanted).findFirst();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Each point rounded. One that is wanted is rounded towards a side where it still is. */
  public double[][] towards(double[][] points, Predicate<double[]> wanted) {
    return Columns.transpose(
        Arrays.stream(Columns.transpose(points, points[0].length))
            .map(point -> near(point, wanted.test(point) ? wanted : any -> true).orElse(point))
            .toArray(double[][]::new),
        points.length);
  }

  /** Each point rounded, and none onto another or onto a taken one. Else it stays as it is. */
  public double[][] apart(double[][] points, double[][] taken) {
    PointSet seen = PointSet.of(space.code(taken));
    double[][] rounded = Columns.transpose(points, points[0].length);
    for (int i = 0; i < rounded.length; i++) {
      rounded[i] = near(rounded[i], each -> seen.find(coded(each)) < 0).orElse(rounded[i]);
      seen.add(coded(rounded[i]), i);
    }
    return Columns.transpose(rounded, space.size());
  }

  private double[] coded(double[] point) {
    return Columns.point(space.code(Columns.transpose(new double[][] {point}, point.length)), 0);
  }

  /** The allowed points that round each input up or down, from the nearest on. */
  private List<double[]> corners(double[] point, int count) {
    Atoms atoms = new Atoms(space);
    double[] steps = steps(point, count);
    List<Input> grid =
        IntStream.range(0, point.length)
            .mapToObj(j -> stepped(space.inputs().get(j), steps[j]))
            .toList();
    AllowedRegion region = new AllowedRegion(new InputSpace(grid, space.rules()));
    double[] nearest = point.clone();
    double[] other = point.clone();
    for (int j = 0; j < point.length; j++) {
      Input input = grid.get(j);
      if (space.inputs().get(j).step() == 0 && !atoms.pins(j, point[j])) {
        nearest[j] = input.nearest(point[j]);
        other[j] = input.nearest(nearest[j] + Math.copySign(input.step(), point[j] - nearest[j]));
      }
    }
    int[] open = IntStream.range(0, point.length).filter(j -> other[j] != nearest[j]).toArray();
    List<double[]> allowed = new ArrayList<>();
    int trials = 0;
    for (int turned = 0; turned <= open.length; turned++) {
      Iterator<int[]> choices = CombinatoricsUtils.combinationsIterator(open.length, turned);
      while (choices.hasNext() && trials++ < MOST_TRIALS) {
        double[] corner = nearest.clone();
        for (int k : choices.next()) {
          corner[open[k]] = other[open[k]];
        }
        if (region.complete(corner)) {
          allowed.add(corner);
        }
      }
    }
    allowed.sort(Comparator.comparingDouble(corner -> distance(corner, point)));
    double[][] distinct =
        Designs.distinct(
            Columns.transpose(allowed.toArray(double[][]::new), point.length), Integer.MAX_VALUE);
    return List.of(Columns.transpose(distinct, distinct[0].length));
  }

  private double distance(double[] first, double[] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(
            j -> space.inputs().get(j).code(first[j]) - space.inputs().get(j).code(second[j]))
        .map(gap -> gap * gap)
        .sum();
  }

  /**
   * The widest part of a sum takes the finest step of all its parts, since it makes up the rest.
   */
  private double[] steps(double[] point, int count) {
    double[] own = new double[point.length];
    for (int j = 0; j < own.length; j++) {
      Input input = space.inputs().get(j);
      double range = input.upper() - input.lower();
      double size = input.logarithmic() ? Math.min(point[j], range) : range;
      own[j] = input.step() > 0 ? input.step() : Decimals.place(size, count);
    }
    double[] steps = own.clone();
    for (int rest : new AllowedRegion(space).dependent()) {
      for (LinearEquality sum : space.linearEqualities()) {
        for (int j = 0; j < own.length; j++) {
          if (sum.coefficients()[rest] != 0 && sum.coefficients()[j] != 0) {
            steps[rest] = Math.min(steps[rest], Decimals.lastPlace(new double[] {own[j]}));
          }
        }
      }
    }
    return steps;
  }

  /** The input between the multiples of a step within its bounds, unless it has its own step. */
  private static Input stepped(Input input, double step) {
    if (input.step() > 0) {
      return input;
    }
    double first = Math.ceil(input.lower() / step - 1e-9);
    return new Input(
        input.name(),
        Decimals.times(input.logarithmic() ? Math.max(1, first) : first, step),
        Decimals.times(Math.floor(input.upper() / step + 1e-9), step),
        step,
        input.logarithmic());
  }
}
