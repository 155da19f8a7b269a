package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.gp.NormalTail;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Values;
import org.jspecify.annotations.Nullable;

/**
 * The expected gain in the hypervolume of the feasible runs (Emmerich, Giannakoglou and Naujoks,
 * 2006), times the chance of meeting the requirements (Schonlau, Welch and Jones, 1998). With one
 * objective, this is the expected improvement of Jones, Schonlau and Welch (1998). Until a run is
 * feasible, it is that chance alone (Gelbart, Snoek and Adams, 2014). All is computed in logarithms
 * (Ament and others, 2023).
 *
 * <p>The objectives are taken as independent, so the expected gain within a box that no run
 * dominates is a product: over the objectives, of the expected improvement on the box's upper side
 * less that on its lower side.
 *
 * <p>The hypervolume is measured from a quarter of the front's range beyond the ends that the model
 * expects, or from a limit on an objective if that is nearer. So a search also seeks the ends of
 * the front.
 */
final class HypervolumeImprovement implements Criterion {
  /** The reference lies this many times the front's range beyond its worst end. */
  private static final double MARGIN = 0.25;

  private final Situation situation;
  private final Question question;
  private final Map<Integer, List<Pareto.Box>> boxesByPending = new HashMap<>();
  private final BestRuns runs;
  private double[][] pending;

  /** The predicted costs of the candidates, once a front has needed them. */
  private double @Nullable [][] candidateCosts;

  HypervolumeImprovement(Situation situation) {
    this.situation = situation;
    question = situation.question();
    runs = new BestRuns(situation.model(), question);
    pending = situation.points().pending();
  }

  @Override
  public Worth at(double[][] points, int pendingRuns) {
    Posterior posterior = situation.posterior().given(Columns.slice(pending, 0, pendingRuns));
    // The paper averages over its draws. Otherwise their pooled moments do, at a fraction of the
    // cost.
    boolean averaged =
        pendingRuns == 0
            && question.objectives().size() == 1
            && situation.model().first().spec().family().asSampled();
    List<Prediction> parts =
        averaged
            ? posterior.byDraw(question.responses(), points, situation.work())
            : List.of(posterior.at(points, situation.work()));
    List<Pareto.Box> boxes = boxesByPending.computeIfAbsent(pendingRuns, this::boxes);
    double[] logs = Columns.filled(points[0].length, Double.NEGATIVE_INFINITY);
    Work each = averaged ? situation.work().withThreads(1) : situation.work();
    situation
        .work()
        .inOrder(
            parts.size(),
            part -> logWorth(parts.get(part), boxes, each),
            (one, part) ->
                Arrays.setAll(
                    logs, i -> NormalTail.logSum(logs[i], one[i] - Math.log(parts.size()))));
    return situation.discounted(points, logs);
  }

  private double[] logWorth(Prediction prediction, List<Pareto.Box> boxes, Work work) {
    if (boxes.isEmpty()) {
      return prediction.logChance(question.requirements());
    }
    double[] logs =
        prediction.logChance(
            question.requirements().stream().filter(each -> !seenToByTheReference(each)).toList());
    Grid grid = Grid.of(boxes);
    List<Forecast> objectives =
        question.objectives().stream().map(each -> prediction.of(each.quantity())).toList();
    work.share(logs.length, i -> logs[i] += logGain(grid, objectives, i));
    return logs;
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

  private double logGain(Grid grid, List<Forecast> predictions, int point) {
    int boxes = grid.lower()[0].length;
    double[] products = Columns.filled(boxes, 1);
    double[] bounds = new double[boxes];
    double logUnit = 0;
    for (int j = 0; j < predictions.size(); j++) {
      Objective objective = question.objectives().get(j);
      Forecast prediction = predictions.get(j);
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
      if (largest == Double.NEGATIVE_INFINITY) {
        return largest;
      }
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
   * The region in which a run would be an improvement, or nothing while no run meets the
   * requirements. A pending run counts if its prediction does.
   */
  private List<Pareto.Box> boxes(int pendingRuns) {
    double[][] costs = runs.costs(runs.feasible());
    int[] outside = runs.meetingTheRequirements();
    if (costs[0].length == 0 && outside.length > 0) {
      // A run outside the present bounds or rules is not the one to beat. The worst values stand
      // in.
      costs =
          Arrays.stream(runs.costs(outside))
              .map(own -> new double[] {StatUtils.max(own)})
              .toArray(double[][]::new);
    }
    if (pendingRuns > 0) {
      costs = Columns.join(costs, expectedCosts(Columns.slice(pending, 0, pendingRuns)));
    }
    double[][] front = Columns.select(costs, Pareto.front(costs));
    if (front[0].length == 0) {
      return List.of();
    }
    double[][] all = front.length == 1 ? front : Columns.join(front, candidateCosts());
    double[][] expected = Columns.select(all, Pareto.front(all));
    return Pareto.undominated(
        front,
        IntStream.range(0, front.length)
            .mapToDouble(j -> reference(question.objectives().get(j), expected[j]))
            .toArray());
  }

  private double[][] candidateCosts() {
    if (candidateCosts == null) {
      candidateCosts = expectedCosts(situation.points().candidates());
    }
    return candidateCosts;
  }

  /** The predicted costs of those points that are predicted to meet the requirements. */
  private double[][] expectedCosts(double[][] points) {
    Values believed = situation.posterior().at(points, situation.work()).medians();
    double[][] costs =
        question.objectives().stream()
            .map(each -> each.costs(believed.of(each.quantity())))
            .toArray(double[][]::new);
    return Columns.select(
        costs,
        believed.meeting(question.requirements()).stream()
            .filter(i -> Double.isFinite(StatUtils.sum(Columns.point(costs, i))))
            .toArray());
  }

  /**
   * The reference lies beyond the worst end of the front that the model expects, so that a search
   * also seeks the ends which it has not yet met. A requirement on an objective draws it in, since
   * nothing beyond that is of any use.
   */
  private double reference(Objective objective, double[] front) {
    double worst = StatUtils.max(front);
    double range = worst - StatUtils.min(front);
    double margin =
        range > 0 ? MARGIN * range : Values.ofRuns(situation.model()).spread(objective.quantity());
    return question.requirements().stream()
        .filter(each -> each.quantity().sameAs(objective.quantity()))
        .mapToDouble(each -> objective.maximise() ? -each.lower() : each.upper())
        .reduce(worst + margin, Math::min);
  }

  /** Whether every gain meets a requirement, because it only says how bad an objective may be. */
  private boolean seenToByTheReference(Requirement requirement) {
    return question.objectives().stream()
        .anyMatch(
            each ->
                each.quantity().sameAs(requirement.quantity())
                    && Double.isInfinite(
                        each.maximise() ? requirement.upper() : requirement.lower()));
  }

  /** Late in a study, what is worth running lies in thin slivers beside the best runs. */
  @Override
  public double[][] promising() {
    return Columns.select(situation.model().runs().inputs(), runs.best());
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
