package org.dgpnodes.acquire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointSet;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Observations;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;

/**
 * Picks a batch greedily: each pick is the best, given the runs under way and the picks before it.
 *
 * <p>With several responses, a point's worth is the mean of their criteria, each divided by the
 * variance of its response. So no response counts for more because of its units.
 */
public final class Acquisition {
  private final InputSpace space;
  private final Request request;
  private final CandidateSet points;
  private final PointSet taken;
  private final List<Target> targets = new ArrayList<>();

  /**
   * One response that matters.
   *
   * @param bestDiscount the discount of the candidate where the response is likeliest to be had
   */
  private record Target(
      CriterionAverage criterion, SuccessProbability success, double bestDiscount) {}

  /**
   * What each of some points is worth, which is negative if it must not be proposed, and its
   * criterion.
   */
  private record Values(double[] worth, double[] criterion) {}

  /** {@code predictors} gives the predictor for each response of the question. */
  public Acquisition(
      Surrogate model,
      Function<Emulator, Predictor> predictors,
      Request request,
      CandidateSet points,
      Work work) {
    this.request = request;
    this.points = points;
    space = model.space();
    taken = points.taken(model, request.repeats());
    double[][] reference = Columns.select(points.all(), points.referenceRows());
    Map<List<Observations.Status>, SuccessProbability> byOutcomes = new HashMap<>();
    for (Emulator response : request.question().responses()) {
      SuccessProbability success =
          byOutcomes.computeIfAbsent(
              response.runs().statuses(), outcomes -> new SuccessProbability(response, work));
      double[] weights =
          Arrays.stream(success.at(reference))
              .map(chance -> chance / reference[0].length)
              .toArray();
      targets.add(
          new Target(
              new CriterionAverage(predictors.apply(response), request, points, weights, work),
              success,
              Math.max(1e-100, StatUtils.max(success.discount(points.candidates())))));
    }
  }

  /** Picks fewer than the batch if no candidate is left. Call it once. */
  public Choice choose(RandomGenerator random, Progress progress) {
    int underWay = points.pending()[0].length;
    double[][] offered = points.candidates();
    Values values = values(offered, CriterionAverage::atCandidates);
    double[] scores = values.criterion();
    List<Integer> picks = new ArrayList<>();
    List<Double> pickScores = new ArrayList<>();
    while (picks.size() < request.batch()) {
      progress.advance(picks.size() / (double) request.batch(), "Choosing runs");
      if (!picks.isEmpty()) {
        double[][] last = Columns.select(offered, new int[] {picks.get(picks.size() - 1)});
        taken.add(Columns.point(space.code(last), 0), 0);
        targets.forEach(target -> target.criterion().addPending(last));
        values = values(points.candidates(), CriterionAverage::atCandidates);
      }
      int pending = underWay + picks.size();
      int pick = Columns.descending(values.worth())[0];
      if (values.worth()[pick] < 0) {
        break;
      }
      double score = values.criterion()[pick];
      LocalSearch.Best refined = refine(values.worth(), pending, random);
      if (refined.value() > values.worth()[pick]) {
        score = values(refined.point(), pending).criterion()[0];
        pick = scores.length;
        offered = Columns.join(offered, refined.point());
        scores =
            Columns.join(
                scores,
                picks.isEmpty()
                    ? new double[] {score}
                    : values(refined.point(), underWay).criterion());
      }
      picks.add(pick);
      pickScores.add(score);
    }
    return new Choice(
        offered,
        scores,
        picks.stream().mapToInt(Integer::intValue).toArray(),
        pickScores.stream().mapToDouble(Double::doubleValue).toArray());
  }

  private LocalSearch.Best refine(double[] worth, int pending, RandomGenerator random) {
    // Only an optimum needs its last digits. The variance criteria are flat near their best.
    int generations = !request.refine() ? 0 : request.criterion() == Criterion.EI ? 5 : 1;
    return LocalSearch.climb(
        space,
        points.candidates(),
        worth,
        trials -> values(trials, pending).worth(),
        generations,
        random);
  }

  private Values values(double[][] at, int pending) {
    return values(at, criterion -> criterion.at(at, pending));
  }

  /** Each response's gain is discounted by the risk that a run fails to give that response. */
  private Values values(
      double[][] at, Function<CriterionAverage, CriterionAverage.Result> scoring) {
    int count = at[0].length;
    Values values = new Values(new double[count], new double[count]);
    for (Target target : targets) {
      CriterionAverage.Result result = scoring.apply(target.criterion());
      double[] discount = target.success().discount(at);
      for (int i = 0; i < count; i++) {
        values.worth()[i] += discount[i] / target.bestDiscount() * (result.gains()[i] + 1e-200);
      }
      double unit = targets.size() == 1 ? target.criterion().usersUnit() : 1.0 / targets.size();
      Rows.addScaled(unit, result.usual(), values.criterion(), 0, count);
    }
    double[][] coded = space.code(at);
    for (int i = 0; i < count; i++) {
      if (taken.find(Columns.point(coded, i)) >= 0 || !space.allows(Columns.point(at, i))) {
        values.worth()[i] = -1;
      }
    }
    return values;
  }
}
