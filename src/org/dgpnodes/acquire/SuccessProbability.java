package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.sampler.Trainer;
import org.dgpnodes.gp.KdTree;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Observations;
import org.dgpnodes.surrogate.Predictor;
import org.jspecify.annotations.Nullable;

/**
 * Where the simulator is likely to succeed, by the more doubtful of two judges. Inverse-distance
 * weighting (Shepard, 1968) puts off the surroundings of even a lone failure. A GP on the outcomes,
 * as ±1, learns which inputs failure depends on, and so sees a whole region from a few runs in it.
 */
final class SuccessProbability {
  /**
   * A candidate's worth falls with this power of its chance, since a failed run teaches next to
   * nothing.
   */
  private static final int CAUTION = 8;

  private static final int NEIGHBOURS = 12;
  private static final int MOST_OF_EACH_OUTCOME = 120;
  private static final int SWEEPS = 150;
  private static final int DRAWS = 10;

  private final InputSpace bounds;
  private final double[][] runs;

  /** The successful runs come first, and there are this many. */
  private final int successes;

  private final KdTree tree;
  private final boolean anyFailure;
  private final @Nullable Predictor outcomes;
  private final Work work;

  SuccessProbability(Emulator model, Work work) {
    this.work = work.quiet();
    bounds = model.space();
    Observations all = model.runs();
    int[] failed = all.failed();
    int[] succeeded = all.succeeded();
    successes = succeeded.length;
    runs = bounds.code(Columns.join(all.select(succeeded).inputs(), all.select(failed).inputs()));
    tree = new KdTree(runs, runs[0].length);
    anyFailure = failed.length > 0;
    Observations some =
        all.select(
            Stream.of(failed, succeeded)
                .flatMapToInt(
                    indices ->
                        Arrays.stream(Columns.spread(indices.length, MOST_OF_EACH_OUTCOME))
                            .map(i -> indices[i]))
                .toArray());
    Observations labelled =
        new Observations(
            some.inputs(),
            some.statuses().stream()
                .mapToDouble(status -> status == Observations.Status.OBSERVED ? 1 : -1)
                .toArray());
    Specification spec =
        new Specification(
            Family.CENTRED, 1, bounds.dimensions(), Kernel.MATERN32, Double.NaN, false, 0);
    Emulator unfitted = Emulator.unfitted(spec, bounds, "success", labelled, false);
    outcomes =
        unfitted.obstacle().isPresent()
            ? null
            : Predictor.of(
                    unfitted.withGp(
                        new Trainer(SWEEPS, 2, 0, this.work).fit(spec, unfitted.gp().data())),
                    0)
                .thinned(DRAWS);
  }

  /** The probability that a run at each point gives the response. */
  double[] at(double[][] points) {
    double[][] coded = bounds.code(points);
    if (!anyFailure) {
      return Columns.filled(coded[0].length, 1);
    }
    double[] chances =
        IntStream.range(0, coded[0].length).mapToDouble(i -> byDistance(coded, i)).toArray();
    if (outcomes != null) {
      double[] positive = outcomes.at(points, true, work).probabilityAbove(0);
      Arrays.setAll(chances, i -> Math.min(chances[i], positive[i]));
    }
    return chances;
  }

  /** The factor on each candidate's gain. */
  double[] discount(double[][] points) {
    return Arrays.stream(at(points)).map(chance -> Math.pow(chance, CAUTION)).toArray();
  }

  private double byDistance(double[][] coded, int point) {
    int[] near = tree.nearest(coded, point, NEIGHBOURS, runs[0].length);
    double nearest = Columns.squaredDistance(coded, point, runs, near[0]) + 1e-18;
    double good = 0;
    double all = 0;
    for (int run : near) {
      double weight =
          Math.pow(
              nearest / (Columns.squaredDistance(coded, point, runs, run) + 1e-18),
              1 + runs.length / 2.0);
      good += run < successes ? weight : 0;
      all += weight;
    }
    return good / all;
  }
}
