package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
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
  private static final int FRONT_TRIALS = 160;

  /**
   * Predicted costs count as equal within two standard deviations, but at most this share of their
   * spread.
   */
  private static final double INDISTINCT = 0.01;

  /** No response is this large, so a multiple of it ranks a doubtful design below all others. */
  private static final double DOUBTFUL = 1e150;

  private final Situation situation;
  private final Question question;
  private final LocalSearch search;
  private final BestRuns runs;

  /** The costs of some points by objective, and how far each is from being acceptable, or 0. */
  private record Outlook(double[][] costs, double[] shortfalls) {}

  public DesignSearch(Posterior posterior, Question question, Work work) {
    Surrogate model = posterior.model();
    runs = new BestRuns(model, question);
    this.question = question;
    RandomGenerator random = Seeds.stream(0, "optimum");
    InputSpace space = model.space();
    int[] best = runs.best();
    double[][] starts =
        Columns.join(
            Columns.select(
                model.runs().inputs(),
                Arrays.stream(Columns.spread(best.length, STARTS)).map(i -> best[i]).toArray()),
            new AllowedRegion(space).sample(STARTS, random));
    situation =
        new Situation(
            posterior,
            question,
            new CandidateSet(starts, new double[space.size()][0], null, 0),
            work);
    search = new LocalSearch(space, random);
  }

  /**
   * The optimum of one objective, or the front of several in the order of the first. If no design
   * is acceptable, it is the one that comes closest.
   */
  public double[][] best() {
    double[][] starts = situation.points().candidates();
    Function<double[][], double[]> value =
        points -> {
          Outlook outlook = outlook(points);
          return IntStream.range(0, points[0].length)
              .mapToDouble(
                  i ->
                      outlook.shortfalls()[i] > 0
                          ? -DOUBTFUL * (1 + outlook.shortfalls()[i])
                          : -outlook.costs()[0][i])
              .toArray();
        };
    LocalSearch.Best first =
        search.climb(
            starts, value.apply(starts), new double[0][], value, LocalSearch.INTO_A_CORNER);
    return question.objectives().size() == 1 || first.value() <= -DOUBTFUL
        ? first.point()
        : distinguished(front(Columns.join(first.point(), starts)));
  }

  /** Each generation breeds from a front that is thinned to an even spread. */
  private double[][] front(double[][] starts) {
    double[][] points = new double[starts.length][0];
    double[][] costs = new double[question.objectives().size()][0];
    for (int generation = 0; generation <= LocalSearch.INTO_A_CORNER; generation++) {
      double[][] trials =
          generation == 0 ? starts : search.offspring(points, points[0].length, FRONT_TRIALS);
      if (trials[0].length > 0) {
        Outlook outlook = outlook(trials);
        int[] acceptable =
            IntStream.range(0, trials[0].length)
                .filter(i -> outlook.shortfalls()[i] == 0)
                .toArray();
        double[][] all = Columns.join(costs, Columns.select(outlook.costs(), acceptable));
        int[] kept = Pareto.spread(all, generation < LocalSearch.INTO_A_CORNER ? 4 * FRONT : FRONT);
        points = Columns.select(Columns.join(points, Columns.select(trials, acceptable)), kept);
        costs = Columns.select(all, kept);
      }
    }
    return points;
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
            Columns.join(front, Columns.select(situation.model().runs().inputs(), tied)),
            Integer.MAX_VALUE);
    Prediction prediction = situation.posterior().at(points, situation.work());
    Outlook outlook = outlook(prediction);
    int[] acceptable =
        IntStream.range(0, prediction.size()).filter(i -> outlook.shortfalls()[i] < 1e-6).toArray();
    Values ofRuns = Values.ofRuns(situation.model());
    double[] tolerances =
        question.objectives().stream()
            .map(Objective::quantity)
            .mapToDouble(
                each ->
                    Math.min(
                        2
                            * StatUtils.percentile(
                                Columns.select(prediction.of(each).sd(), acceptable), 50),
                        INDISTINCT * ofRuns.spread(each)))
            .toArray();
    return Columns.select(
        Columns.select(points, acceptable),
        Pareto.frontWithTies(Columns.select(outlook.costs(), acceptable), tolerances));
  }

  private Outlook outlook(double[][] points) {
    return outlook(situation.posterior().at(points, situation.work()));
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
    for (SuccessProbability success : situation.successes()) {
      double[] chances = success.at(prediction.points());
      Arrays.setAll(shortfalls, i -> chances[i] < 0.5 ? 1e101 * (1 - chances[i]) : shortfalls[i]);
    }
    return new Outlook(costs, shortfalls);
  }
}
