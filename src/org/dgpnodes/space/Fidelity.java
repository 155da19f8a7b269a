package org.dgpnodes.space;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Words;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Table;

/**
 * The input that says how finely the simulator works. Its levels go from the coarsest to the last,
 * and every answer is about the last.
 *
 * @param place among the inputs
 */
public record Fidelity(int place, Input input) {
  /**
   * Until costs are given or measured, each level is taken to cost this many times the one below.
   */
  public static final int USUAL_RATIO = 10;

  /** Fails unless these parts of an input agree on whether it is a fidelity. */
  static void check(String subject, List<String> levels, Scatter scatter, List<Double> costs) {
    if (scatter.role() != Scatter.Role.FIDELITY) {
      if (!costs.isEmpty()) {
        throw new BadInputException(subject + "has costs, so it needs the role fidelity.");
      }
      return;
    }
    if (levels.isEmpty()) {
      throw new BadInputException(
          subject
              + "is a fidelity, so it needs levels in place of bounds, such as coarse|fine or"
              + " 8|4|1. The last is the one that counts.");
    }
    if (levels.get(levels.size() - 1).matches("(?i)coarse|low")
        && levels.stream().anyMatch(level -> level.matches("(?i)fine|high"))) {
      throw new BadInputException(
          subject
              + "lists its coarse level last, and the last is the one that counts. Turn them"
              + " round.");
    }
    if (!scatter.equals(Scatter.NONE.with(Scatter.Role.FIDELITY))) {
      throw new BadInputException(subject + "is a fidelity, so it cannot scatter.");
    }
    if (!costs.isEmpty()
        && (costs.size() != levels.size()
            || !costs.stream().allMatch(cost -> cost > 0 && Double.isFinite(cost)))) {
      throw new BadInputException(
          subject + "needs a cost above 0 for each of its levels, such as 1|10, or none at all.");
    }
    if (IntStream.range(1, costs.size()).anyMatch(k -> costs.get(k) <= costs.get(k - 1))) {
      throw new BadInputException(
          subject
              + "has costs that do not rise from level to level. List the coarsest level first,"
              + " and last the one that counts.");
    }
  }

  /** Fails if there are several fidelities, or if a rule names one. */
  static void check(List<Input> inputs, List<Rule> rules) {
    List<String> names =
        inputs.stream().filter(Input::fidelity).map(each -> "'" + each.name() + "'").toList();
    if (names.size() > 1) {
      throw new BadInputException(
          Words.and(names.stream())
              + " have the role fidelity, and a study can have only one. Give it a level for each"
              + " combination that you use.");
    }
    for (Rule rule : rules) {
      if (rule.inputs().stream().anyMatch(j -> inputs.get(j).fidelity())) {
        throw new BadInputException(
            "The rule '" + rule.text() + "' names the fidelity, but rules hold at all its levels.");
      }
    }
  }

  public int levels() {
    return input.levels().size();
  }

  public int last() {
    return levels() - 1;
  }

  public boolean hasCosts() {
    return !input.costs().isEmpty();
  }

  /** The cost of a run at each level: as given, or else in the usual ratio. */
  public double[] prices() {
    return IntStream.range(0, levels())
        .mapToDouble(level -> hasCosts() ? input.costs().get(level) : Math.pow(USUAL_RATIO, level))
        .toArray();
  }

  /** A level in words, such as "mesh = fine". */
  public String describe(int level) {
    return input.name() + " = " + input.levels().get(level);
  }

  /** The level of each point. */
  public int[] of(double[][] points) {
    return Arrays.stream(points[place]).mapToInt(level -> (int) level).toArray();
  }

  /** The indices of the points that are at a level. */
  public int[] where(double[][] points, int level) {
    return IntStream.range(0, points[place].length)
        .filter(i -> points[place][i] == level)
        .toArray();
  }

  /** The indices of the points that are not at the last level. */
  public int[] coarse(double[][] points) {
    return IntStream.range(0, points[place].length)
        .filter(i -> points[place][i] < last())
        .toArray();
  }

  /** Fails, with the remedy, unless a table of runs or candidates says the level of each. */
  public void requireIn(Table table) {
    if (!table.has(input.name())) {
      throw new BadInputException(
          "There is no column '"
              + input.name()
              + "' in "
              + table.source()
              + ", which must give the level of each row. If they are all at the last level, add it"
              + " with '"
              + input.describe(last())
              + "' in every row. To add coarse runs to a study of fine ones, start one in a new"
              + " folder, with such a copy of its runs.csv as the existing runs.");
    }
  }

  /** A table of points that is to be predicted. If it names no level, it gets the last. */
  public Table completed(Table points) {
    return points.has(input.name())
        ? points
        : new Table(
            points.source(),
            Stream.concat(
                    points.columns().stream(),
                    Stream.of(
                        new Column.Text(
                            input.name(),
                            Collections.nCopies(points.rows(), input.describe(last())))))
                .toList(),
            points.rowLabel());
  }

  /** The same points, all at one level. */
  public double[][] at(int level, double[][] points) {
    double[][] moved = points.clone();
    moved[place] = Arrays.stream(points[place]).map(any -> level).toArray();
    return moved;
  }
}
