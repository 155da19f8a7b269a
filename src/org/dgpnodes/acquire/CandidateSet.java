package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.data.Dataset;
import org.dgpnodes.space.AllowedRegion;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointSet;
import org.dgpnodes.surrogate.Surrogate;
import org.jspecify.annotations.Nullable;

/**
 * The points that an acquisition works with, in the user's units.
 *
 * @param pending runs that are still under way
 * @param reference where accuracy matters; null to use the candidates
 * @param mostReference how many of the candidates serve as the reference at most
 * @param doubts what the runs should settle, if the goal says so
 */
public record CandidateSet(
    double[][] candidates,
    double[][] pending,
    double @Nullable [][] reference,
    int mostReference,
    List<Doubt> doubts) {
  public CandidateSet(
      double[][] candidates,
      double[][] pending,
      double @Nullable [][] reference,
      int mostReference) {
    this(candidates, pending, reference, mostReference, List.of());
  }

  /** The same with some doubts, whose points are offered as in {@link #focusedOn}. */
  public CandidateSet doubting(List<Doubt> about, boolean offered, InputSpace space) {
    double[][] points =
        about.stream().map(Doubt::points).reduce(new double[space.size()][0], Columns::join);
    return new CandidateSet(
        focusedOn(points, offered, space).candidates, pending, reference, mostReference, about);
  }

  /**
   * The same with other reference points, unless it has its own. If {@code offered}, the nearest
   * allowed points to them become candidates too.
   */
  public CandidateSet focusedOn(double[][] points, boolean offered, InputSpace space) {
    return new CandidateSet(
        offered
            ? Designs.distinct(
                Columns.join(candidates, new AllowedRegion(space).nearest(points)),
                Integer.MAX_VALUE)
            : candidates,
        pending,
        reference == null ? points : reference,
        mostReference);
  }

  /** The candidates, the pending runs and any reference points, in that order. */
  double[][] all() {
    double[][] both = Columns.join(candidates, pending);
    return reference == null ? both : Columns.join(both, reference);
  }

  int[] candidateRows() {
    return IntStream.range(0, size()).toArray();
  }

  int[] pendingRows() {
    return IntStream.range(size(), size() + pending[0].length).toArray();
  }

  int[] referenceRows() {
    int first = size() + pending[0].length;
    return reference == null
        ? Arrays.stream(Seeds.permutation(size(), Seeds.stream(0, "reference")))
            .limit(mostReference)
            .sorted()
            .toArray()
        : IntStream.range(first, first + reference[0].length).toArray();
  }

  int size() {
    return candidates[0].length;
  }

  /**
   * The points that must not be proposed: those under way, and those that have been run or, with
   * repeats, have failed.
   */
  PointSet taken(Surrogate model, boolean repeats) {
    Dataset runs = model.runs();
    double[][] barred = repeats ? Columns.select(runs.inputs(), runs.failed()) : runs.inputs();
    return PointSet.of(model.space().code(Columns.join(barred, pending)));
  }
}
