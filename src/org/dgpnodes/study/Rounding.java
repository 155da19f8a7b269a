package org.dgpnodes.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.dgpnodes.core.Progress;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Simulator;
import org.dgpnodes.simulate.Value;

/**
 * Rounds a point to the digits that the simulator gets. A best design often lies on a bound or a
 * rule, and the nearest digits may lie beyond it. Such a run could never be offered as the answer,
 * so as few inputs as possible are rounded the other way.
 */
record Rounding(Simulator simulator, Predicate<Point> allowed) {
  /** Enough to try every way to round twelve inputs. */
  private static final int MOST_TRIALS = 1 << 12;

  /** A value of one input that lies on the far side of what was asked for, and how far. */
  private record Turn(String input, Value value, double steps) {}

  static Rounding of(StudySpec spec) {
    return new Rounding(spec.subject().simulator(), spec.columns()::allows);
  }

  Point round(Point asked, Progress progress) {
    Point nearest = simulator.asRun(asked);
    if (allowed.test(nearest) || !allowed.test(asked)) {
      return nearest;
    }
    Optional<Point> found = ways(asked).findFirst();
    if (found.isEmpty()) {
      progress.warn(
          "The formats of the placeholders have too few digits to keep to the bounds and rules. So"
              + " the run at "
              + nearest.describe()
              + " informs the model, but cannot be the best design.");
    }
    return found.orElse(nearest);
  }

  /** The allowed ways to round a point, from the nearest on. */
  Stream<Point> ways(Point asked) {
    Point nearest = simulator.asRun(asked);
    return Stream.concat(Stream.of(nearest), roundings(nearest, turns(asked, nearest)))
        .filter(allowed);
  }

  /** The points that make one turn, then two, and so on. */
  private static Stream<Point> roundings(Point nearest, List<Turn> turns) {
    List<Point> points = new ArrayList<>();
    for (int count = 1; count <= turns.size() && points.size() < MOST_TRIALS; count++) {
      Iterator<int[]> choices = CombinatoricsUtils.combinationsIterator(turns.size(), count);
      while (choices.hasNext() && points.size() < MOST_TRIALS) {
        points.add(
            nearest.with(
                new Point(
                    Arrays.stream(choices.next())
                        .mapToObj(turns::get)
                        .collect(Collectors.toMap(Turn::input, Turn::value)))));
      }
    }
    return points.stream();
  }

  /** The shortest come first, and their order does not depend on that of the inputs. */
  private List<Turn> turns(Point asked, Point nearest) {
    return asked.values().keySet().stream()
        .filter(input -> !asked.get(input).equals(nearest.get(input)))
        .flatMap(input -> turn(input, asked, nearest).stream())
        .sorted(Comparator.comparingDouble(Turn::steps).thenComparing(Turn::input))
        .toList();
  }

  /** Only the simulator knows its digits, so ever longer strides find the next value. */
  private Optional<Turn> turn(String input, Point asked, Point nearest) {
    double near = nearest.number(input);
    double lost = asked.number(input) - near;
    for (double stride = lost; stride != 0 && Double.isFinite(near + stride); stride *= 2) {
      Point further = asked.with(new Point(Map.of(input, new Value.Numeric(near + stride))));
      double far = simulator.asRun(further).number(input);
      if (far != near) {
        return Optional.of(new Turn(input, new Value.Numeric(far), 1 - lost / (far - near)));
      }
    }
    return Optional.empty();
  }
}
