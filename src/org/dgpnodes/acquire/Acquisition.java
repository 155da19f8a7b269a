package org.dgpnodes.acquire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointSet;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Observations;
import org.dgpnodes.surrogate.Predictor;
import org.jspecify.annotations.Nullable;

/**
 * Picks a batch greedily: each pick is the best, given the runs under way and the picks before it.
 */
public final class Acquisition {
  /** ALC's cost grows with the reference set, and its mean is already precise at this size. */
  private static final int MOST_DEFAULT_REFERENCE = 1000;

  private final InputSpace bounds;
  private final Request request;
  private final CriterionAverage scorer;
  private final SuccessProbability failures;
  private final PointSet taken;
  private final CriterionAverage.Views reference;
  private final double[] weights;
  private final CriterionAverage.Views pool;
  private final double[][] candidates;
  private final CriterionAverage.Views underWay;

  /**
   * All points are in the user's units. Without reference points, the candidates are the reference.
   */
  public Acquisition(
      Predictor predictor,
      Request request,
      double[][] candidates,
      double @Nullable [][] referencePoints,
      double[][] pending,
      Work work) {
    this.request = request;
    this.candidates = candidates;

    bounds = predictor.model().space();
    scorer = new CriterionAverage(predictor, request, work);
    failures = new SuccessProbability(predictor.model(), work);
    taken = taken(predictor.model(), request.repeats(), pending);
    // One pass warps all three sets, since the latent factorisations cost the most.
    int count = candidates[0].length;
    double[][] all = Columns.join(candidates, pending);
    int firstReference = all[0].length;
    double[][] coded =
        bounds.code(referencePoints == null ? all : Columns.join(all, referencePoints));
    CriterionAverage.Views views = scorer.warp(coded);
    int[] referenceRows =
        referencePoints == null
            ? defaultReference(count)
            : IntStream.range(firstReference, coded[0].length).toArray();
    pool = views.select(IntStream.range(0, count).toArray());
    underWay = views.select(IntStream.range(count, firstReference).toArray());
    reference = views.select(referenceRows);
    weights =
        Arrays.stream(failures.chanceOfSuccess(Columns.select(coded, referenceRows)))
            .map(chance -> chance / referenceRows.length)
            .toArray();
  }

  private int[] defaultReference(int count) {
    int most = request.criterion() == Criterion.IMSE ? count : MOST_DEFAULT_REFERENCE;
    return Arrays.stream(Seeds.permutation(count, Seeds.stream(0, "reference")))
        .limit(most)
        .sorted()
        .toArray();
  }

  /** The points that must not be proposed. */
  static PointSet taken(Emulator model, boolean repeats, double[][] pending) {
    Observations barred = repeats ? model.runs().select(model.runs().failed()) : model.runs();
    return PointSet.of(model.space().code(Columns.join(barred.inputs(), pending)));
  }

  /** Picks fewer than the batch if no candidate is left. Call it once. */
  public Choice choose(RandomGenerator random, Progress progress) {
    CriterionAverage.Views pending = underWay;
    CriterionAverage.Result result = scorer.score(pool, reference, weights, pending);
    double[][] points = candidates;
    double[] scores = result.reported();
    List<Integer> picks = new ArrayList<>();
    List<Double> pickScores = new ArrayList<>();
    while (picks.size() < request.batch()) {
      progress.advance(picks.size() / (double) request.batch(), "Choosing runs");
      if (!picks.isEmpty()) {
        result = scorer.score(pool, reference, weights, pending);
      }
      double[] worth = worth(candidates, result.gains());
      int pick = Columns.descending(worth)[0];
      if (worth[pick] < 0) {
        break;
      }
      CriterionAverage.Views view = pool.select(pick);
      double score = result.reported()[pick];
      LocalSearch.Best refined = refine(worth, pending, random);
      if (refined.value() > worth[pick]) {
        view = scorer.warp(bounds.code(refined.point()));
        score = scorer.score(view, reference, weights, pending).reported()[0];
        pick = scores.length;
        points = Columns.join(points, refined.point());
        scores =
            Columns.join(
                scores,
                picks.isEmpty()
                    ? new double[] {score}
                    : scorer.score(view, reference, weights, underWay).reported());
      }
      taken.add(Columns.point(bounds.code(Columns.select(points, new int[] {pick})), 0), pick);
      pending = pending.plus(view);
      picks.add(pick);
      pickScores.add(score);
    }
    return new Choice(
        points,
        scores,
        picks.stream().mapToInt(Integer::intValue).toArray(),
        pickScores.stream().mapToDouble(Double::doubleValue).toArray());
  }

  private LocalSearch.Best refine(
      double[] worth, CriterionAverage.Views pending, RandomGenerator random) {
    // Only an optimum needs its last digits. The variance criteria are flat near their best.
    int generations = !request.refine() ? 0 : request.criterion() == Criterion.EI ? 5 : 1;
    return LocalSearch.climb(
        bounds,
        candidates,
        worth,
        trials ->
            worth(
                trials,
                scorer
                    .score(scorer.warp(bounds.code(trials)), reference, weights, pending)
                    .gains()),
        generations,
        random);
  }

  /** Gains discounted by the risk of failure, and -1 for a point that must not be proposed. */
  private double[] worth(double[][] points, double[] gains) {
    double[][] coded = bounds.code(points);
    double[] worth = failures.discount(coded);
    Arrays.setAll(
        worth, i -> taken.find(Columns.point(coded, i)) >= 0 ? -1 : worth[i] * (gains[i] + 1e-200));
    return worth;
  }
}
