package org.dgpnodes.goal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.acquire.Crashes;
import org.dgpnodes.acquire.DesignSearch;
import org.dgpnodes.acquire.Optimiser;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Designs;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Values;

/** What could still beat the best design for one objective: another design, or its own repeat. */
final class Rivals {
  private static final int PROBES = 500;

  /**
   * A gain matters from this share of the best value, or of the objective's interquartile range.
   */
  private static final double MATTERS = 0.02;

  private final Posterior posterior;
  private final Question question;
  private final Objective objective;
  private final Work work;

  Rivals(Posterior posterior, Question question, Work work) {
    this.posterior = posterior.thinned(BestDesignsGoal.POOLED_DRAWS);
    this.question = question;
    this.work = work;
    objective = question.objectives().get(0);
  }

  /**
   * The least gain on a value that matters, to one digit. The range is that over the region, and
   * not of the runs. Under wide bounds it can dwarf the value, so the smaller of the two counts.
   */
  double margin(double best) {
    double[] values =
        Arrays.stream(
                posterior
                    .at(Designs.probes(posterior.space(), PROBES), work)
                    .of(objective.quantity())
                    .typical())
            .filter(Double::isFinite)
            .toArray();
    double quartiles = StatUtils.percentile(values, 75) - StatUtils.percentile(values, 25);
    double range = quartiles > 0 ? quartiles : StatUtils.max(values) - StatUtils.min(values);
    return Numbers.rounded(MATTERS * (best == 0 ? range : Math.min(range, Math.abs(best))), 1);
  }

  /** Whether a run owes neither its objective nor its feasibility to noise. */
  boolean wouldRepeat(int run) {
    if (posterior.model().noisy(question.responses()).isEmpty()) {
      return true;
    }
    Prediction there =
        posterior.at(Columns.select(posterior.model().runs().inputs(), new int[] {run}), work);
    double actual = Values.ofRuns(posterior.model()).of(objective.quantity())[run];
    return Math.exp(there.logChance(question.requirements())[0]) >= DesignSearch.CONFIDENCE
        && objective.cost(there.of(objective.quantity()).mean()[0]) - objective.cost(actual)
            <= margin(actual);
  }

  /**
   * The highest chance that any one design has of meeting the requirements at less than this cost.
   * The search starts all over the region, and at some points.
   */
  double chanceBelow(double cost, double[][] starts) {
    Crashes crashes = new Crashes(posterior, question, work);
    Optimiser.Found found =
        new Optimiser(
                posterior.space(),
                points ->
                    crashes.barring(
                        points,
                        new Optimiser.Outlook(
                            new double[][] {surprises(points, cost)},
                            new double[points[0].length])),
                Seeds.stream(0, "rivals"))
            .best(Columns.join(starts, Designs.probes(posterior.space(), PROBES)));
    return found.acceptable() ? Math.exp(-surprises(found.point(), cost)[0]) : 0;
  }

  /** Minus the logarithm of that chance at each point. */
  private double[] surprises(double[][] points, double cost) {
    Prediction prediction = posterior.at(points, work);
    Forecast forecast = prediction.of(objective.quantity());
    double[] feasible = prediction.logChance(question.requirements());
    double from = objective.cost(Double.NEGATIVE_INFINITY);
    double to = objective.cost(cost);
    return IntStream.range(0, feasible.length)
        .mapToDouble(
            i -> -feasible[i] - forecast.logChance(i, Math.min(from, to), Math.max(from, to)))
        .map(surprise -> surprise < 1e100 ? surprise : 1e100)
        .toArray();
  }
}
