package org.dgpnodes.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.acquire.BestRuns;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.core.Columns;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;
import org.jspecify.annotations.Nullable;

/** Pictures of the runs against a question's objectives and requirements. */
public final class DesignPictures {
  private static final int MOST_PANELS = 9;
  private static final int MOST_POINTS = 2000;

  private final Surrogate model;
  private final Question question;
  private final @Nullable Prediction predicted;
  private final String predictedName;
  private final int[] best;
  private final Map<Quantity, double[]> ofRuns = new ConcurrentHashMap<>();

  /** {@code predicted} is at the predicted designs, if there are any. */
  public DesignPictures(
      Surrogate model, Question question, @Nullable Prediction predicted, String predictedName) {
    this.predictedName = predictedName;
    this.model = model;
    this.question = question;
    this.predicted = predicted;
    best = new BestRuns(model, question).best();
  }

  /** A panel for each pair of objectives. */
  public Picture front() {
    List<Quantity> names = question.objectives().stream().map(Objective::quantity).toList();
    return Picture.of(
        "Trade-off",
        "The Pareto runs, which no other feasible run beats in every objective, and the front that"
            + " the model predicts. Runs far from the front are left out.",
        () ->
            IntStream.range(0, names.size())
                .boxed()
                .flatMap(
                    a ->
                        IntStream.range(a + 1, names.size())
                            .mapToObj(
                                b ->
                                    panel(names.get(a), names.get(b), run -> nearBest(names, run))))
                .toList());
  }

  /** A panel for each requirement, against the first objective. */
  public Picture requirements() {
    Quantity objective = question.objectives().get(0).quantity();
    return Picture.of(
        "Requirements",
        "Each run's objective against each limited response. A design on a limit is held back by"
            + " it. Runs far from the best are left out.",
        () ->
            question.requirements().stream()
                .filter(Requirement::ranged)
                .limit(MOST_PANELS)
                .map(
                    each -> {
                      IntPredicate shown =
                          run ->
                              nearBest(List.of(objective), run)
                                  && Math.abs(gap(each, run)) <= reach(each);
                      double[] heights =
                          IntStream.range(0, model.runs().size())
                              .filter(shown)
                              .mapToDouble(run -> values(objective)[run])
                              .filter(Double::isFinite)
                              .toArray();
                      Chart chart = panel(each.quantity(), objective, shown);
                      return heights.length == 0
                          ? chart
                          : DistributionPictures.withLimits(
                              chart, each, StatUtils.min(heights), StatUtils.max(heights));
                    })
                .toList());
  }

  /** How far a run's response lies from the nearer limit. */
  private double gap(Requirement requirement, int run) {
    double value = values(requirement.quantity())[run];
    return Math.min(value - requirement.lower(), requirement.upper() - value);
  }

  /**
   * Three times the upper quartile of the gaps, which keeps a few wild runs from squashing the
   * others.
   */
  private double reach(Requirement requirement) {
    double[] gaps =
        IntStream.range(0, model.runs().size())
            .mapToDouble(run -> Math.abs(gap(requirement, run)))
            .filter(Double::isFinite)
            .toArray();
    return 3 * StatUtils.percentile(gaps, 75);
  }

  /** Whether a run is, in each of these responses, within reach of the best runs. */
  private boolean nearBest(List<Quantity> names, int run) {
    return best.length == 0
        || names.stream()
            .allMatch(
                name -> {
                  double[] ofBest = Columns.select(values(name), best);
                  double middle = StatUtils.percentile(ofBest, 50);
                  double typical =
                      StatUtils.percentile(
                          Arrays.stream(values(name))
                              .filter(Double::isFinite)
                              .map(value -> Math.abs(value - middle))
                              .toArray(),
                          60);
                  return Math.abs(values(name)[run] - middle)
                      <= 2 * Math.max(typical, StatUtils.max(ofBest) - StatUtils.min(ofBest));
                });
  }

  private Chart panel(Quantity across, Quantity up, IntPredicate shown) {
    Set<Integer> feasible =
        Arrays.stream(new BestRuns(model, question).feasible()).boxed().collect(Collectors.toSet());
    double[][] both = {values(across), values(up)};
    int[] runs =
        Arrays.stream(Columns.spread(both[0].length, MOST_POINTS))
            .filter(run -> Double.isFinite(both[0][run] + both[1][run]))
            .filter(shown)
            .toArray();
    int[] infeasible = Arrays.stream(runs).filter(run -> !feasible.contains(run)).toArray();
    int[] rest = Arrays.stream(runs).filter(feasible::contains).toArray();
    double[][] broken = Columns.select(both, infeasible);
    double[][] others = Columns.select(both, rest);
    double[][] chosen = Columns.select(both, best);
    boolean single = question.objectives().size() == 1;
    Chart chart =
        new Chart("", across.name(), up.name())
            .points("infeasible", broken[0], broken[1], Chart.Marker.CROSS, Palette.GREY)
            .marking(infeasible)
            .points(
                question.requirements().isEmpty() ? "other runs" : "feasible",
                others[0],
                others[1],
                Chart.Marker.DOT,
                Palette.BLUE)
            .marking(rest);
    if (predicted != null) {
      chart
          .intervals(
              predictedName,
              predicted.of(across).mean(),
              Band.of(predicted.of(up)),
              false,
              single ? Chart.Marker.STAR : Chart.Marker.SMALL_DOT,
              Palette.VERMILION)
          .marking(PointList.ofDesigns(best.length, predicted.size()));
    }
    return chart
        .points(
            single ? "best run" : "Pareto runs",
            chosen[0],
            chosen[1],
            Chart.Marker.DIAMOND,
            Palette.GREEN)
        .marking(best);
  }

  private double[] values(Quantity quantity) {
    return ofRuns.computeIfAbsent(quantity, Values.ofRuns(model)::of);
  }
}
