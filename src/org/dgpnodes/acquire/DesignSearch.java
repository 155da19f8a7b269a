package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.AllowedRegion;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;

/**
 * Finds the designs whose predicted objectives are best, among those that are likely to meet the
 * requirements and more likely to run than to crash.
 */
public final class DesignSearch {
  /** A predicted design must have this chance of meeting all the requirements together. */
  public static final double CONFIDENCE = 0.95;

  private static final int STARTS = 500;
  private static final int FREE_GENERATIONS = 7;
  private static final int FRONT = 60;
  private static final int FRONT_TRIALS = 160;

  /** No response is this large, so a multiple of it ranks a doubtful design below all others. */
  private static final double DOUBTFUL = 1e150;

  private final Situation situation;
  private final Question question;
  private final LocalSearch search;

  /** The costs of some points by objective, and how far each is from being acceptable, or 0. */
  private record Outlook(double[][] costs, double[] shortfalls) {}

  public DesignSearch(
      Surrogate model, Question question, Function<Emulator, Predictor> predictors, Work work) {
    this.question = question;
    RandomGenerator random = Seeds.stream(0, "optimum");
    InputSpace space = model.space();
    int[] best = question.bestRuns(model);
    double[][] starts =
        Columns.join(
            Columns.select(
                model.runs().inputs(),
                Arrays.stream(Columns.spread(best.length, STARTS)).map(i -> best[i]).toArray()),
            new AllowedRegion(space).sample(STARTS, random));
    situation =
        new Situation(
            model,
            question,
            predictors,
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
            starts,
            value.apply(starts),
            new double[0][],
            value,
            question.requirements().isEmpty() ? FREE_GENERATIONS : LocalSearch.INTO_A_CORNER);
    return question.objectives().size() == 1 || first.value() <= -DOUBTFUL
        ? first.point()
        : front(Columns.join(first.point(), starts));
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

  private Outlook outlook(double[][] points) {
    Map<String, Predictive> predictions = situation.predict(points);
    Function<String, Predictive> of = name -> Objects.requireNonNull(predictions.get(name));
    double[] shortfalls = Columns.filled(points[0].length, Math.log(CONFIDENCE));
    for (Requirement each : question.requirements()) {
      Arrays.setAll(shortfalls, i -> shortfalls[i] - each.logChance(of.apply(each.response()), i));
    }
    Arrays.setAll(shortfalls, i -> Math.max(0, Math.min(1e100, shortfalls[i])));
    for (SuccessProbability success : situation.successes()) {
      double[] chances = success.at(points);
      Arrays.setAll(shortfalls, i -> chances[i] < 0.5 ? 1e101 * (1 - chances[i]) : shortfalls[i]);
    }
    return new Outlook(question.costs(name -> of.apply(name).mean()), shortfalls);
  }
}
