package org.dgpnodes.space;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Expression.Operation;
import org.dgpnodes.expression.Operator;

/**
 * Finds the atoms of a rule: the single values of an input at which a comparison is not as it is
 * right beside them. Sampling at random would never hit the 0 of "a = 0 or a >= 0.1".
 */
final class AtomSearch {
  /** Fewer steps than this give each value a fair share as it is. */
  private static final int FEW_STEPS = 10;

  private final List<Input> inputs;
  private final List<String> names;
  private final Set<Atom> found = new LinkedHashSet<>();

  /** One value of one input. */
  record Atom(int input, double value) {}

  AtomSearch(List<Input> inputs) {
    this.inputs = inputs;
    names = inputs.stream().map(Input::name).toList();
  }

  /** Those of all the comparisons in a condition, however deep they lie. */
  List<Atom> in(Expression condition) {
    visit(condition);
    return List.copyOf(found);
  }

  private void visit(Expression expression) {
    if (expression instanceof Operation operation) {
      if (operation.operator().isComparison()) {
        found.addAll(of(operation));
      }
      operation.operands().forEach(this::visit);
    }
  }

  /**
   * Those of one comparison. With several inputs, as in a * b = 0, they can lie only on the bounds
   * or at 0.
   */
  List<Atom> of(Operation comparison) {
    if (comparison.operands().stream().anyMatch(AtomSearch::hasCondition)) {
      return List.of();
    }
    List<Integer> named =
        comparison.names().stream()
            .map(names::indexOf)
            .filter(
                j ->
                    inputs.get(j).step() == 0
                        || (!inputs.get(j).categorical() && inputs.get(j).lastStep() >= FEW_STEPS))
            .toList();
    ToDoubleFunction<double[]> holds = comparison.compile(names);
    List<Atom> atoms = new ArrayList<>();
    for (int j : named) {
      candidates(comparison, j).stream()
          .map(List::of)
          .filter(one -> standsApart(holds, one))
          .forEach(atoms::addAll);
    }
    List<Atom> corner = named.stream().map(j -> new Atom(j, inputs.get(j).lower())).toList();
    return atoms.isEmpty()
            && corner.size() > 1
            && standsApart(holds, corner)
            && keepsItsSide(comparison)
        ? corner
        : atoms;
  }

  /**
   * If the sides cross within the bounds, as in a^2 = b, a corner is only one end of where they
   * meet.
   */
  private boolean keepsItsSide(Operation comparison) {
    ToDoubleFunction<double[]> gap =
        new Operation(Operator.SUBTRACT, comparison.operands()).compile(names);
    return Input.randomPoints(inputs, Seeds.stream(0, "sides"))
            .limit(256)
            .mapToDouble(gap)
            .filter(value -> value != 0)
            .map(Math::signum)
            .distinct()
            .count()
        == 1;
  }

  private static boolean hasCondition(Expression formula) {
    return formula instanceof Operation operation
        && (formula.isCondition()
            || operation.operands().stream().anyMatch(AtomSearch::hasCondition));
  }

  private List<Atom> candidates(Operation comparison, int j) {
    Input input = inputs.get(j);
    DoubleStream constants =
        comparison.operands().stream()
            .filter(side -> side.names().isEmpty())
            .mapToDouble(side -> side.compile(List.of()).applyAsDouble(new double[0]));
    return DoubleStream.concat(DoubleStream.of(input.lower(), input.upper(), 0), constants)
        .filter(value -> input.nearest(value) == value)
        .distinct()
        .mapToObj(value -> new Atom(j, value))
        .toList();
  }

  /**
   * Whether the comparison changes on every side of some values, with the other inputs at an
   * ordinary point.
   */
  private boolean standsApart(ToDoubleFunction<double[]> holds, List<Atom> atoms) {
    RandomGenerator random = Seeds.stream(0, "atoms");
    return IntStream.range(0, 3)
        .allMatch(
            trial -> {
              double[] point =
                  inputs.stream()
                      .mapToDouble(input -> input.allowedValue(0.2 + 0.6 * random.nextDouble()))
                      .toArray();
              atoms.forEach(atom -> point[atom.input()] = atom.value());
              return atoms.stream()
                  .allMatch(
                      atom ->
                          Atoms.beside(point, atom.input(), inputs.get(atom.input()))
                              .allMatch(
                                  other ->
                                      holds.applyAsDouble(other) != holds.applyAsDouble(point)));
            });
  }
}
