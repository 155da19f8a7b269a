package org.dgpnodes.space;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;

/**
 * The single values that rules give a share of their own, such as the 0 of an ingredient that may
 * be absent. An input that is at one is pinned, and the pinned inputs of a point are its branch.
 *
 * <p>A pin counts only where a rule needs it. So "a = 0 or b = 0" has two branches, and a point
 * with both at 0 lies on their edge.
 */
final class Atoms {
  /** An input's own rules are looked at in this many cells of its range. */
  private static final int CELLS = 2048;

  /** The share of its range by which a continuous input is moved to see what lies beside it. */
  private static final double NUDGE = 1e-7;

  private final InputSpace space;
  private final SortedMap<Integer, double[]> values = new TreeMap<>();
  private final Map<Integer, int[]> freeCells = new ConcurrentHashMap<>();

  Atoms(InputSpace space) {
    this.space = space;
    space.rules().stream()
        .flatMap(rule -> rule.atoms().stream())
        .distinct()
        .collect(Collectors.groupingBy(AtomSearch.Atom::input))
        .forEach(
            (input, own) ->
                values.put(
                    input, own.stream().mapToDouble(AtomSearch.Atom::value).sorted().toArray()));
  }

  /** The inputs that have any. */
  Set<Integer> inputs() {
    return values.keySet();
  }

  boolean pins(int input, double value) {
    return Arrays.stream(values.getOrDefault(input, new double[0])).anyMatch(atom -> atom == value);
  }

  Set<Integer> branch(double[] point) {
    return values.isEmpty()
        ? Set.of()
        : inputs().stream().filter(j -> pins(j, point[j])).collect(Collectors.toSet());
  }

  /**
   * The lower share of the unit interval gives an input's atoms, and what is left gives the rest of
   * its range.
   */
  double value(int input, double unit, double share) {
    return !values.containsKey(input)
        ? space.inputs().get(input).allowedValue(unit)
        : unit < share ? atom(input, unit / share) : free(input, (unit - share) / (1 - share));
  }

  double atom(int input, double unit) {
    double[] own = Objects.requireNonNull(values.get(input));
    return own[Math.min(own.length - 1, (int) (unit * own.length))];
  }

  /**
   * It skips what the input's own rules forbid, so that a narrow range is met as often as a wide
   * one.
   */
  private double free(int input, double unit) {
    int[] cells = freeCells.computeIfAbsent(input, this::freeCells);
    double place = unit * cells.length;
    int index = Math.min(cells.length - 1, (int) place);
    return space.inputs().get(input).allowedValue((cells[index] + place - index) / CELLS);
  }

  private int[] freeCells(int input) {
    List<Rule> own =
        space.rules().stream().filter(rule -> rule.inputs().equals(Set.of(input))).toList();
    double[] point = new double[space.size()];
    int[] cells =
        IntStream.range(0, CELLS)
            .filter(
                cell -> {
                  point[input] = space.inputs().get(input).allowedValue((cell + 0.5) / CELLS);
                  return own.stream().allMatch(rule -> rule.violation(point) == 0);
                })
            .toArray();
    return cells.length > 0 ? cells : IntStream.range(0, CELLS).toArray();
  }

  /**
   * How many of an allowed point's pins no rule needs, apart from those of inputs that are held.
   */
  long needless(double[] point, Set<Integer> held) {
    return branch(point).stream()
        .filter(j -> !held.contains(j))
        .filter(
            j ->
                beside(point, j, space.inputs().get(j))
                    .anyMatch(
                        other ->
                            space.rules().stream()
                                .allMatch(
                                    rule ->
                                        !rule.inputs().contains(j) || rule.violation(other) == 0)))
        .count();
  }

  /** The point with one input moved a little to each side that lies within its bounds. */
  static Stream<double[]> beside(double[] point, int j, Input input) {
    double reach = input.step() > 0 ? input.step() : NUDGE * (input.upper() - input.lower());
    return DoubleStream.of(-reach, reach)
        .map(shift -> input.nearest(point[j] + shift))
        .filter(value -> value != point[j])
        .mapToObj(
            value -> {
              double[] other = point.clone();
              other[j] = value;
              return other;
            });
  }

  /** Pins one input of a point, frees one, or does both, which swaps two ingredients. */
  void changeBranch(double[] point, RandomGenerator random) {
    Map<Boolean, List<Integer>> byPin =
        inputs().stream().collect(Collectors.partitioningBy(j -> pins(j, point[j])));
    int move = random.nextInt(3);
    for (boolean pinned : new boolean[] {true, false}) {
      List<Integer> choices = byPin.getOrDefault(pinned, List.of());
      if (!choices.isEmpty() && move != (pinned ? 0 : 1)) {
        int j = choices.get(random.nextInt(choices.size()));
        point[j] = pinned ? free(j, random.nextDouble()) : atom(j, random.nextDouble());
      }
    }
  }

  /** The first points of a pool, taken from each branch in turn. */
  double[][] balanced(double[][] pool, int count) {
    Map<Set<Integer>, Integer> seen = new HashMap<>();
    int[] turns =
        IntStream.range(0, pool[0].length)
            .map(i -> seen.merge(branch(Columns.point(pool, i)), 1, Integer::sum))
            .toArray();
    return Columns.select(
        pool,
        IntStream.range(0, turns.length)
            .boxed()
            .sorted(Comparator.comparingInt(i -> turns[i]))
            .limit(count)
            .mapToInt(i -> i)
            .toArray());
  }
}
