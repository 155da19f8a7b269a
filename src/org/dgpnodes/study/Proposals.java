package org.dgpnodes.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.acquire.Purse;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.simulate.Outcome;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.TableSimulator;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InitialDesign;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a study's points as the simulator will get them. A number format can round different
 * points to one, and such a point is not paid for again.
 */
record Proposals(StudySpec spec, Purse purse, Work work) {
  /** As many fresh candidates as an acquisition scores at most. */
  private static final int CANDIDATES = 1000;

  /**
   * Existing runs count towards the initial design, and the rest of it fills the gaps between them.
   * With a list of candidates, a design moves to the nearest of them.
   */
  List<Point> design(List<Run> runs, List<Run> existing, int count) {
    if (!existing.isEmpty()) {
      return next(spec.unfitted(existing), runs, count);
    }
    Table candidates = spec.subject().candidates();
    int size = candidates == null ? count : Math.max(1, Math.min(count, candidates.rows()));
    List<Point> asked =
        points(
            InitialDesign.of(
                spec.space(), SpaceFilling.MAXIMIN, size, spec.model().seed(), work.progress()));
    if (candidates != null) {
      asked =
          new TableSimulator(candidates, spec.space().names(), List.of())
              .run(asked, 0, work).stream().map(Outcome::point).toList();
    }
    List<Point> kept = unseen(asked, runs);
    return kept.size() == asked.size()
        ? kept
        : Stream.concat(kept.stream(), free(runs, kept).stream()).limit(asked.size()).toList();
  }

  List<Point> next(Surrogate model, List<Run> runs, int count) {
    Table given = spec.subject().candidates();
    double[][] candidates = given == null ? null : PointsTable.read(given, spec.space());
    return asRun(choose(model, candidates, underWay(runs), count), model, runs);
  }

  private List<Point> underWay(List<Run> runs) {
    return runs.stream()
        .filter(run -> !run.finished())
        .map(Run::point)
        .filter(spec.columns()::canModel)
        .toList();
  }

  /** The points as they are rounded, with others in place of any that would repeat a run. */
  List<Point> asRun(List<Point> asked, Surrogate model, List<Run> runs) {
    List<Point> kept = unseen(asked, runs);
    List<Point> free = kept.size() == asked.size() ? List.of() : free(runs, kept);
    if (free.isEmpty()) {
      return kept;
    }
    List<Point> instead =
        choose(
            model,
            spec.coordinates(free),
            Stream.concat(underWay(runs).stream(), kept.stream()).toList(),
            Math.min(free.size(), asked.size() - kept.size()));
    return Stream.concat(kept.stream(), instead.stream()).toList();
  }

  private List<Point> choose(
      Surrogate model, double @Nullable [][] candidates, List<Point> underWay, int count) {
    Posterior posterior = Posterior.of(model, spec.sampling()).given(spec.coordinates(underWay));
    return points(
        spec.search()
            .within(purse)
            .choose(spec.subject().measured(), posterior, candidates, null, count, work.quiet())
            .choice()
            .points());
  }

  /** A point that repeats a run before it is rounded is meant to, as to confirm a wild result. */
  private List<Point> unseen(List<Point> asked, List<Run> runs) {
    Set<Point> earlier = taken(runs);
    Set<Point> taken = new HashSet<>(earlier);
    List<Point> kept = new ArrayList<>();
    for (Point point : asked) {
      Point real = Rounding.of(spec).round(point, work.progress());
      if (taken.add(real) || earlier.contains(point) || spec.search().repeats()) {
        kept.add(real);
      }
    }
    return kept;
  }

  /** Points that the simulator gets as they are, and that it has not had. */
  private List<Point> free(List<Run> runs, List<Point> chosen) {
    Set<Point> taken = taken(runs);
    taken.addAll(chosen);
    Table given = spec.subject().candidates();
    // With ten draws for each run, a last free point of a grid is missed with a chance of e^-10.
    List<Point> candidates =
        given != null
            ? spec.columns().points(given)
            : points(
                Designs.candidates(
                    spec.space(),
                    CANDIDATES + 10 * taken.size(),
                    Seeds.stream(spec.model().seed(), "rounded candidates", runs.size())));
    return candidates.stream()
        .map(spec.subject().simulator()::asRun)
        .filter(point -> given != null || spec.columns().allows(point))
        .filter(taken::add)
        .limit(given != null ? given.rows() : Math.max(CANDIDATES, spec.schedule().start()))
        .toList();
  }

  private static Set<Point> taken(List<Run> runs) {
    return runs.stream()
        .filter(run -> !run.excluded())
        .map(Run::point)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private List<Point> points(double[][] points) {
    return spec.columns().points(spec.space().table(points));
  }
}
