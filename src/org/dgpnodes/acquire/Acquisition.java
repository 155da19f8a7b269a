package org.dgpnodes.acquire;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointSet;
import org.jspecify.annotations.Nullable;

/**
 * Picks a batch greedily: each pick is the best, given the runs under way and the picks before it.
 */
public final class Acquisition {
  private final InputSpace space;
  private final Request request;
  private final CandidateSet points;
  private final PointSet taken;
  private final Criterion criterion;

  /** The runs under way and the picks so far, where further picks must keep their distance. */
  private final @Nullable PointSet crowded;

  /**
   * Runs that come before any other. The rows of a candidate table are never moved, so it has none.
   */
  private final List<double[][]> confirmations;

  public Acquisition(Situation situation, Request request) {
    this.request = request;
    points = situation.points();
    space = situation.model().space();
    taken = points.taken(situation.model(), request.repeats());
    criterion = request.criterion().in(situation);
    // Once a search has converged, expected improvement would send a whole batch to one point.
    crowded =
        request.criterion() == CriterionName.EI && request.refine() && !request.repeats()
            ? PointSet.of(
                space.code(points.pending()),
                0.1 / Math.max(10, request.batch() + points.pending()[0].length))
            : null;
    confirmations = request.refine() ? Confirmation.points(situation) : List.of();
  }

  /** Picks fewer than the batch if no candidate is left. Call it once. */
  public Choice choose(RandomGenerator random, Progress progress) {
    int underWay = points.pending()[0].length;
    double[][] offered = points.candidates();
    Criterion.Worth values = values(offered, underWay);
    double[] scores = values.reported();
    List<Integer> picks = new ArrayList<>();
    List<Double> pickScores = new ArrayList<>();
    while (picks.size() < request.batch()) {
      progress.advance(picks.size() / (double) request.batch(), "Choosing runs");
      if (!picks.isEmpty()) {
        double[][] last = Columns.select(offered, new int[] {picks.get(picks.size() - 1)});
        taken.add(Columns.point(space.code(last), 0), 0);
        if (crowded != null) {
          crowded.add(Columns.point(space.code(last), 0), 0);
        }
        criterion.addPending(last);
        values = values(points.candidates(), underWay + picks.size());
      }
      int pending = underWay + picks.size();
      int pick = Columns.descending(values.logs())[0];
      if (values.logs()[pick] == Double.NEGATIVE_INFINITY) {
        break;
      }
      double score = values.reported()[pick];
      LocalSearch.Best refined =
          picks.size() < confirmations.size()
              ? new LocalSearch.Best(confirmations.get(picks.size()), Double.POSITIVE_INFINITY)
              : refine(values.logs(), pending, random);
      if (refined.value() > values.logs()[pick]) {
        score = values(refined.point(), pending).reported()[0];
        pick = scores.length;
        offered = Columns.join(offered, refined.point());
        scores =
            Columns.join(
                scores,
                picks.isEmpty()
                    ? new double[] {score}
                    : values(refined.point(), underWay).reported());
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
    return new LocalSearch(space, random)
        .climb(
            points.candidates(),
            worth,
            criterion.promising(),
            trials -> values(trials, pending).logs(),
            request.refine() ? criterion.generations() : 0);
  }

  /** Only a point that must not be proposed has a log worth of minus infinity. */
  private Criterion.Worth values(double[][] at, int pending) {
    Criterion.Worth worth = criterion.at(at, pending);
    double[][] coded = space.code(at);
    double[] logs = worth.logs();
    for (int i = 0; i < logs.length; i++) {
      boolean barred =
          taken.find(Columns.point(coded, i)) >= 0
              || (crowded != null && pending > 0 && crowded.find(Columns.point(coded, i)) >= 0)
              || !space.allows(Columns.point(at, i));
      logs[i] =
          barred
              ? Double.NEGATIVE_INFINITY
              : logs[i] > -Double.MAX_VALUE ? logs[i] : -Double.MAX_VALUE;
    }
    return worth;
  }
}
