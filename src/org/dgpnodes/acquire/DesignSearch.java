package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.acquire.Optimiser.Outlook;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.AllowedRegion;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;

/**
 * Finds the designs whose predicted objectives are best, among those that are likely to meet the
 * requirements and more likely to run than to crash.
 */
public final class DesignSearch {
  /** A predicted design must have this chance of meeting all the requirements together. */
  public static final double CONFIDENCE = 0.95;

  private static final int STARTS = 500;

  private static final int FRONT = 60;

  /**
   * Predicted costs count as equal within two standard deviations, but at most this share of their
   * spread.
   */
  private static final double INDISTINCT = 0.01;

  private final Posterior posterior;
  private final Work work;
  private final Crashes crashes;
  private final double[][] starts;
  private final Question question;
  private final Optimiser optimiser;
  private final BestRuns runs;

  public DesignSearch(Posterior posterior, Question question, Work work) {
    Surrogate model = posterior.model();
    runs = new BestRuns(model, question);
    this.question = question;
    this.posterior = posterior;
    this.work = work;
    RandomGenerator random = Seeds.stream(0, "optimum");
    InputSpace space = model.space();
    int[] best = runs.best();
    starts =
        Columns.join(
            Columns.select(
                model.runs().inputs(),
                Arrays.stream(Columns.spread(best.length, STARTS)).map(i -> best[i]).toArray()),
            new AllowedRegion(space).sample(STARTS, random));
    crashes = new Crashes(posterior, question, work);
    optimiser = new Optimiser(space, this::outlook, random);
  }

  /**
   * The optimum of one objective, or the front of several in the order of the first. If no design
   * is acceptable, it is the one that comes closest.
   */
  public double[][] best() {
    Optimiser.Found first = optimiser.best(starts);
    if (question.objectives().size() == 1 || !first.acceptable()) {
      return first.point();
    }
    double[] tolerances = tolerances(posterior.at(first.point(), work), new int[] {0});
    return distinguished(optimiser.front(Columns.join(first.point(), starts), tolerances, FRONT));
  }

  /**
   * The front as far as the model can tell its designs apart. A design that is clearly beaten in
   * one objective does not stay for a gain in another that is mere rounding, and runs that tie come
   * back.
   */
  private double[][] distinguished(double[][] front) {
    int[] best = runs.best();
    double[][] actual = Columns.transpose(runs.costs(best), best.length);
    int[] tied =
        IntStream.range(0, best.length)
            .filter(
                i ->
                    (i > 0 && Arrays.equals(actual[i - 1], actual[i]))
                        || (i + 1 < best.length && Arrays.equals(actual[i], actual[i + 1])))
            .map(i -> best[i])
            .toArray();
    double[][] points =
        Designs.distinct(
            Columns.join(front, Columns.select(posterior.model().runs().inputs(), tied)),
            Integer.MAX_VALUE);
    Prediction prediction = posterior.at(points, work);
    Outlook outlook = outlook(prediction);
    int[] acceptable =
        IntStream.range(0, prediction.size()).filter(i -> outlook.shortfalls()[i] < 1e-6).toArray();
    return Columns.select(
        Columns.select(points, acceptable),
        Pareto.frontWithTies(
            Columns.select(outlook.costs(), acceptable), tolerances(prediction, acceptable)));
  }

  private double[] tolerances(Prediction prediction, int[] points) {
    Values ofRuns = Values.ofRuns(posterior.model());
    return question.objectives().stream()
        .map(Objective::quantity)
        .mapToDouble(
            each ->
                Math.min(
                    2 * StatUtils.percentile(Columns.select(prediction.of(each).sd(), points), 50),
                    INDISTINCT * ofRuns.spread(each)))
        .toArray();
  }

  private Outlook outlook(double[][] points) {
    return outlook(posterior.at(points, work));
  }

  private Outlook outlook(Prediction prediction) {
    double[][] costs =
        question.objectives().stream()
            .map(each -> each.costs(prediction.of(each.quantity()).typical()))
            .toArray(double[][]::new);
    double[] shortfalls = prediction.logChance(question.requirements());
    // Where an objective has no value, the design is of no use.
    Arrays.setAll(
        shortfalls,
        i ->
            Double.isNaN(StatUtils.sum(Columns.point(costs, i)) + shortfalls[i])
                ? 1e100
                : Math.max(0, Math.min(1e100, Math.log(CONFIDENCE) - shortfalls[i])));
    return crashes.barring(prediction.points(), new Outlook(costs, shortfalls));
  }
}
