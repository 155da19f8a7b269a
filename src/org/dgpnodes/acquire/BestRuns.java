package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.data.Observations;
import org.dgpnodes.space.Edges;
import org.dgpnodes.space.PointSet;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;

/** The runs of a model against a question's objectives and requirements. */
public final class BestRuns {
  private final Surrogate model;
  private final double[][] costs;
  private final int[] meeting;
  private final int[] feasible;

  public BestRuns(Surrogate model, Question question) {
    this.model = model;
    Values values = Values.ofRuns(model);
    costs =
        question.objectives().stream()
            .map(each -> each.costs(values.of(each.quantity())))
            .toArray(double[][]::new);
    List<double[]> needed =
        Stream.concat(
                Arrays.stream(costs),
                question.responses().stream().map(name -> model.emulator(name).runs().observed()))
            .toList();
    // A failed or coarse run is no design, even for a question about the inputs alone.
    BitSet usable = values.meeting(question.requirements());
    Observations first = model.first().runs();
    Arrays.stream(model.runs().failedOrCoarse(model.space())).forEach(usable::clear);
    meeting =
        first.sorted(
            usable.stream()
                .filter(run -> needed.stream().allMatch(column -> Double.isFinite(column[run])))
                .toArray());
    feasible =
        Arrays.stream(meeting)
            .filter(run -> Edges.admit(model.space(), Columns.point(first.inputs(), run)))
            .toArray();
  }

  /**
   * The runs that keep to the bounds and rules, meet every requirement, and have every objective.
   */
  public int[] feasible() {
    return Arrays.stream(feasible).sorted().toArray();
  }

  /** The same, but for the bounds and rules, which may have changed since. */
  int[] meetingTheRequirements() {
    return meeting;
  }

  /**
   * The feasible runs that no other beats in every objective, in the order of the first. With one
   * objective that is one run. With several, different points that tie are all kept.
   */
  public int[] best() {
    double[][] own = costs(feasible);
    int[] front =
        costs.length == 1 ? Pareto.front(own) : Pareto.frontWithTies(own, new double[costs.length]);
    double[][] coded = model.space().code(model.first().runs().inputs());
    PointSet seen = new PointSet();
    return Arrays.stream(front)
        .map(i -> feasible[i])
        .filter(run -> seen.add(Columns.point(coded, run), run))
        .toArray();
  }

  /** The costs of some runs, by objective. */
  public double[][] costs(int[] runs) {
    return Columns.select(costs, runs);
  }
}
