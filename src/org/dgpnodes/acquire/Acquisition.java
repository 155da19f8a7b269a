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
import org.dgpnodes.design.Bounds;
import org.dgpnodes.design.PointSet;
import org.dgpnodes.model.Model;
import org.dgpnodes.model.Posterior;
import org.dgpnodes.model.Runs;
import org.jspecify.annotations.Nullable;

/**
 * Picks a batch greedily: each pick is the best, given the runs under way and the picks before it.
 */
public final class Acquisition {
  /** ALC's cost grows with the reference set, and its mean is already precise at this size. */
  private static final int MOST_DEFAULT_REFERENCE = 1000;

  private final Bounds bounds;
  private final Request request;
  private final Scorer scorer;
  private final FailureMap failures;
  private final PointSet taken;
  private final Scorer.Views reference;
  private final double[] weights;
  private final Scorer.Views pool;
  private final double[][] candidates;
  private final Scorer.Views underWay;

  /**
   * All points are in the user's units. Without reference points, the candidates are the reference.
   */
  public Acquisition(
      Posterior posterior,
      Request request,
      double[][] candidates,
      double @Nullable [][] referencePoints,
      double[][] pending,
      Work work) {
    this.request = request;
    this.candidates = candidates;

    bounds = posterior.model().bounds();
    scorer = new Scorer(posterior, request, work);
    failures = new FailureMap(posterior.model(), work);
    taken = taken(posterior.model(), request.repeats(), pending);
    // One pass warps all three sets, since the latent factorisations cost the most.
    int count = candidates[0].length;
    double[][] all = Columns.join(candidates, pending);
    int firstReference = all[0].length;
    double[][] coded =
        bounds.code(referencePoints == null ? all : Columns.join(all, referencePoints));
    Scorer.Views views = scorer.warp(coded);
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
  static PointSet taken(Model model, boolean repeats, double[][] pending) {
    Runs barred = repeats ? model.runs().select(model.runs().failed()) : model.runs();
    return PointSet.of(model.bounds().code(Columns.join(barred.inputs(), pending)));
  }

  /** Picks fewer than the batch if no candidate is left. Call it once. */
  public Choice choose(RandomGenerator random, Progress progress) {
    Scorer.Views pending = underWay;
    Scorer.Result result = scorer.score(pool, reference, weights, pending);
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
      Scorer.Views view = pool.select(pick);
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

  private LocalSearch.Best refine(double[] worth, Scorer.Views pending, RandomGenerator random) {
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
