package org.dgpnodes.space;

import java.util.ArrayList;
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
import org.dgpnodes.expression.Expression;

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
  private final Map<Integer, List<double[]>> freeStretches = new ConcurrentHashMap<>();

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
    List<double[]> stretches = freeStretches.computeIfAbsent(input, this::freeStretches);
    double left = unit * stretches.stream().mapToDouble(each -> each[1] - each[0]).sum();
    int index = 0;
    for (;
        index + 1 < stretches.size() && left >= stretches.get(index)[1] - stretches.get(index)[0];
        index++) {
      left -= stretches.get(index)[1] - stretches.get(index)[0];
    }
    return space.inputs().get(input).allowedValue(stretches.get(index)[0] + left);
  }

  /**
   * The parts of the unit interval that pass. The rules' own numbers are edges of cells too, so
   * that a range between two of them is never missed.
   */
  private List<double[]> freeStretches(int j) {
    Input input = space.inputs().get(j);
    List<Rule> own =
        space.rules().stream().filter(rule -> rule.inputs().equals(Set.of(j))).toList();
    double[] edges =
        DoubleStream.concat(
                IntStream.rangeClosed(0, CELLS).mapToDouble(cell -> (double) cell / CELLS),
                own.stream()
                    .flatMapToDouble(rule -> constants(rule.test()))
                    .map(input::code)
                    .filter(place -> place > NUDGE && place < 1))
            .sorted()
            .distinct()
            .toArray();
    List<double[]> stretches = new ArrayList<>();
    double[] point = new double[space.size()];
    for (int cell = 0; cell + 1 < edges.length; cell++) {
      point[j] = input.allowedValue((edges[cell] + edges[cell + 1]) / 2);
      if (own.stream().allMatch(rule -> rule.violation(point) == 0)) {
        boolean joins =
            !stretches.isEmpty() && stretches.get(stretches.size() - 1)[1] == edges[cell];
        stretches.add(
            new double[] {
              joins ? stretches.remove(stretches.size() - 1)[0] : edges[cell], edges[cell + 1]
            });
      }
    }
    return stretches.isEmpty() ? List.of(new double[] {0, 1}) : stretches;
  }

  private static DoubleStream constants(Expression formula) {
    return formula instanceof Expression.Operation operation
        ? operation.operands().stream().flatMapToDouble(Atoms::constants)
        : formula instanceof Expression.Constant constant
            ? DoubleStream.of(constant.value())
            : DoubleStream.empty();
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
