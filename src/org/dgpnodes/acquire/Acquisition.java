package org.dgpnodes.acquire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointSet;
import org.jspecify.annotations.Nullable;

/**
 * Picks a batch greedily: each pick is the best, given the runs under way and the picks before it.
 * With a fidelity, a point is judged at the last level, and its own level is chosen afterwards.
 *
 * <p>Not crashing is also a requirement: a run needs nine tenths of the chance of the safest
 * candidate, unless nothing else is worth running. In a search for designs, the runs of one batch
 * keep apart, by up to a hundredth of an input's range.
 */
public final class Acquisition {
  private final InputSpace space;
  private final Request request;
  private final CandidateSet points;
  private final PointSet taken;
  private final Criterion criterion;
  private final Optional<Levelling> levels;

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
    criterion = request.criterion().in(situation.atLastLevel());
    levels = space.fidelity().map(own -> new Levelling(situation, own, request, taken));
    // Once a search has converged, expected improvement would send a whole batch to one point.
    crowded =
        request.criterion() == CriterionName.EI && request.refine() && !request.repeats()
            ? PointSet.of(
                space.code(space.atLastLevel(points.pending())),
                0.1 / Math.max(10, request.batch() + points.pending()[0].length))
            : null;
    confirmations = request.refine() ? Confirmation.points(situation) : List.of();
  }

  /**
   * A run, with its criterion given the picks before it.
   *
   * @param row among the candidates, or -1 if it is none of them
   */
  private record Pick(double[][] run, int row, double score) {}

  /** Picks fewer than the batch if no candidate or no money is left. Call it once. */
  public Choice choose(RandomGenerator random, Progress progress) {
    int underWay = points.pending()[0].length;
    double[][] offered = points.candidates();
    Criterion.Worth values = values(offered, underWay);
    double[] scores = values.reported();
    List<Pick> picks = new ArrayList<>();
    List<Integer> rows = new ArrayList<>();
    while (picks.size() < request.batch() && levels.map(Levelling::affordsAny).orElse(true)) {
      progress.advance(picks.size() / (double) request.batch(), "Choosing runs");
      if (!picks.isEmpty()) {
        double[][] last = picks.get(picks.size() - 1).run();
        taken.add(Columns.point(space.code(last), 0), 0);
        if (crowded != null) {
          crowded.add(Columns.point(space.code(space.atLastLevel(last)), 0), 0);
        }
        criterion.addPending(last);
        values = values(points.candidates(), underWay + picks.size());
      }
      Pick pick = pick(values, picks.size(), random).orElse(null);
      if (pick == null) {
        break;
      }
      rows.add(pick.row() < 0 ? scores.length : pick.row());
      if (pick.row() < 0) {
        offered = Columns.join(offered, pick.run());
        scores =
            Columns.join(
                scores,
                picks.isEmpty()
                    ? new double[] {pick.score()}
                    : values(pick.run(), underWay).reported());
      }
      picks.add(pick);
      levels.ifPresent(own -> own.add(pick.run()));
    }
    return new Choice(
        offered,
        scores,
        rows.stream().mapToInt(Integer::intValue).toArray(),
        picks.stream().mapToDouble(Pick::score).toArray());
  }

  private Optional<Pick> pick(Criterion.Worth values, int picked, RandomGenerator random) {
    int pending = points.pending()[0].length + picked;
    Optional<Pick> owed =
        levels.flatMap(
            own ->
                own.owed()
                    .map(
                        run ->
                            new Pick(
                                run, own.row(run).orElse(-1), values(run, pending).reported()[0])));
    int[] ranked =
        Arrays.stream(Columns.descending(values.logs()))
            .filter(row -> values.logs()[row] > Double.NEGATIVE_INFINITY)
            .toArray();
    if (owed.isPresent() || ranked.length == 0) {
      return owed;
    }
    LocalSearch.Best refined =
        picked < confirmations.size()
            ? new LocalSearch.Best(confirmations.get(picked), Double.POSITIVE_INFINITY)
            : refine(values.logs(), pending, random);
    Stream<Pick> better =
        Stream.of(refined)
            .filter(own -> own.value() > values.logs()[ranked[0]])
            .map(own -> new Pick(own.point(), -1, values(own.point(), pending).reported()[0]));
    Stream<Pick> listed =
        Arrays.stream(ranked)
            .mapToObj(
                row ->
                    new Pick(
                        Columns.select(points.candidates(), new int[] {row}),
                        row,
                        values.reported()[row]));
    return Stream.concat(better, listed)
        .map(pick -> levelled(pick, picked < confirmations.size() && pick.row() < 0))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** Only a run at the last level can confirm a wild one there. */
  private Optional<Pick> levelled(Pick pick, boolean confirms) {
    return levels.isEmpty()
        ? Optional.of(pick)
        : levels
            .get()
            .at(pick.run(), confirms)
            .map(run -> new Pick(run, levels.get().row(run).orElse(-1), pick.score()));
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
    Criterion.Worth worth = criterion.at(space.atLastLevel(at), pending);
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
