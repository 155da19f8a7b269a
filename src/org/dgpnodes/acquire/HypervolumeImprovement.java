package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;

/**
 * The expected gain in the hypervolume of the feasible runs (Emmerich, Giannakoglou and Naujoks,
 * 2006), times the chance of meeting the requirements (Schonlau, Welch and Jones, 1998). With one
 * objective, this is constrained expected improvement. Until a run is feasible, it is that chance
 * alone (Gelbart, Snoek and Adams, 2014). All is computed in logarithms (Ament and others, 2023).
 *
 * <p>The responses are independent, so the expected gain within a box that no run dominates is a
 * product: over the objectives, of the expected improvement on the box's upper side less that on
 * its lower side.
 */
final class HypervolumeImprovement implements Criterion {
  /** The reference lies this share of an objective's range beyond the front's worst value. */
  private static final double MARGIN = 0.1;

  private final Situation situation;
  private final Question question;
  private final Map<Integer, List<Pareto.Box>> boxesByPending = new HashMap<>();
  private double[][] pending;

  HypervolumeImprovement(Situation situation) {
    this.situation = situation;
    question = situation.question();
    pending = situation.points().pending();
  }

  @Override
  public Worth at(double[][] points, int pendingRuns) {
    Map<String, Predictive> predictions =
        situation.predict(points, Columns.slice(pending, 0, pendingRuns));
    List<Pareto.Box> boxes = boxesByPending.computeIfAbsent(pendingRuns, this::boxes);
    double[] logs = new double[points[0].length];
    if (!boxes.isEmpty()) {
      Grid grid = Grid.of(boxes);
      List<Predictive> objectives =
          question.objectives().stream().map(each -> predictions.get(each.response())).toList();
      situation.work().share(logs.length, i -> logs[i] = logGain(grid, objectives, i));
    }
    for (Requirement each : question.requirements()) {
      Requirement left = boxes.isEmpty() ? each : beyondTheReference(each);
      Predictive prediction = Objects.requireNonNull(predictions.get(each.response()));
      Arrays.setAll(logs, i -> logs[i] + left.logChance(prediction, i));
    }
    return situation.discounted(points, logs);
  }

  /** Boxes whose sides are indices into each objective's rising levels. */
  private record Grid(double[][] levels, int[][] lower, int[][] upper) {
    static Grid of(List<Pareto.Box> boxes) {
      int count = boxes.get(0).upper().length;
      Grid grid = new Grid(new double[count][], new int[count][], new int[count][]);
      for (int objective = 0; objective < count; objective++) {
        int j = objective;
        double[] lower = boxes.stream().mapToDouble(box -> box.lower()[j]).toArray();
        double[] upper = boxes.stream().mapToDouble(box -> box.upper()[j]).toArray();
        double[] levels = Arrays.stream(Columns.join(lower, upper)).distinct().sorted().toArray();
        grid.levels[j] = levels;
        grid.lower[j] =
            Arrays.stream(lower).mapToInt(side -> Arrays.binarySearch(levels, side)).toArray();
        grid.upper[j] =
            Arrays.stream(upper).mapToInt(side -> Arrays.binarySearch(levels, side)).toArray();
      }
      return grid;
    }
  }

  private double logGain(Grid grid, List<Predictive> predictions, int point) {
    int boxes = grid.lower()[0].length;
    double[] products = Columns.filled(boxes, 1);
    double[] bounds = new double[boxes];
    double logUnit = 0;
    for (int j = 0; j < predictions.size(); j++) {
      Objective objective = question.objectives().get(j);
      Predictive prediction = predictions.get(j);
      double[] logs =
          Arrays.stream(grid.levels()[j])
              .map(
                  level ->
                      Double.isInfinite(level)
                          ? level
                          : prediction.logExpectedImprovement(
                              point, objective.cost(level), objective.maximise()))
              .toArray();
      double largest = logs[logs.length - 1];
      double[] shares = Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
      logUnit += largest;
      for (int box = 0; box < boxes; box++) {
        products[box] *= shares[grid.upper()[j][box]] - shares[grid.lower()[j][box]];
        bounds[box] += logs[grid.upper()[j][box]];
      }
    }
    // Where even the shares underflow, the best box's upper corner makes up nearly all the gain.
    double sum = StatUtils.sum(products);
    return sum > 1e-280 ? logUnit + Math.log(sum) : StatUtils.max(bounds);
  }

  /**
   * The region in which a run would be an improvement, or nothing while no run is feasible. A
   * pending run counts if its prediction is feasible.
   */
  private List<Pareto.Box> boxes(int pendingRuns) {
    Surrogate model = situation.model();
    double[][] costs = question.costs(model, question.feasibleRuns(model));
    if (pendingRuns > 0) {
      Map<String, Predictive> due = situation.predict(Columns.slice(pending, 0, pendingRuns));
      Function<String, double[]> believed =
          name -> Objects.requireNonNull(due.get(name)).quantileAt(0);
      int[] feasible =
          IntStream.range(0, pendingRuns)
              .filter(
                  i ->
                      question.requirements().stream()
                          .allMatch(each -> each.holds(believed.apply(each.response())[i])))
              .toArray();
      costs = Columns.join(costs, Columns.select(question.costs(believed), feasible));
    }
    double[][] front = Columns.select(costs, Pareto.front(costs));
    return front[0].length == 0
        ? List.of()
        : Pareto.undominated(
            front,
            IntStream.range(0, front.length)
                .mapToDouble(j -> reference(question.objectives().get(j), front[j]))
                .toArray());
  }

  /** A requirement on an objective is its reference, since nothing beyond it is of any use. */
  private double reference(Objective objective, double[] front) {
    double worst = StatUtils.max(front);
    double range =
        Math.max(
            worst - StatUtils.min(front),
            situation.model().emulator(objective.response()).runs().spread());
    return question.requirements().stream()
        .filter(each -> each.response().equals(objective.response()))
        .mapToDouble(each -> objective.maximise() ? -each.lower() : each.upper())
        .filter(Double::isFinite)
        .findFirst()
        .orElse(worst + MARGIN * range);
  }

  /** The part of a requirement that the reference does not already see to. */
  private Requirement beyondTheReference(Requirement requirement) {
    String name = requirement.response();
    return new Requirement(
        name,
        question.objectives().contains(new Objective(name, true))
            ? Double.NEGATIVE_INFINITY
            : requirement.lower(),
        question.objectives().contains(new Objective(name, false))
            ? Double.POSITIVE_INFINITY
            : requirement.upper());
  }

  /** Late in a study, what is worth running lies in thin slivers beside the best runs. */
  @Override
  public double[][] promising() {
    return Columns.select(situation.model().runs().inputs(), question.bestRuns(situation.model()));
  }

  @Override
  public void addPending(double[][] point) {
    pending = Columns.join(pending, point);
  }

  @Override
  public int generations() {
    return question.objectives().size() == 1
        ? LocalSearch.INTO_A_CORNER
        : LocalSearch.INTO_A_CORNER / 2;
  }
}
