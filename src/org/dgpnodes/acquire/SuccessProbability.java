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
import org.dgpnodes.gp.Normal;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Observations;
import org.dgpnodes.surrogate.Predictive;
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
  private final double[] responses;
  private final KdTree tree;
  private final boolean anyFailure;
  private final @Nullable Predictor outcomes;
  private final Work work;

  SuccessProbability(Emulator model, Work work) {
    this.work = work.quiet();
    bounds = model.space();
    runs = bounds.code(model.runs().inputs());
    responses = model.runs().responses();
    tree = new KdTree(runs, responses.length);
    anyFailure = model.runs().failed().length > 0;
    Observations some =
        model
            .runs()
            .select(
                Stream.of(model.runs().failed(), model.runs().succeeded())
                    .flatMapToInt(
                        indices ->
                            Arrays.stream(Columns.spread(indices.length, MOST_OF_EACH_OUTCOME))
                                .map(i -> indices[i]))
                    .toArray());
    Observations labelled =
        new Observations(
            some.inputs(),
            Arrays.stream(some.responses()).map(y -> Double.isNaN(y) ? -1 : 1).toArray());
    Specification spec =
        new Specification(Family.CENTRED, 1, bounds.size(), Kernel.MATERN32, Double.NaN, false, 0);
    Emulator unfitted = Emulator.unfitted(spec, bounds, "success", labelled);
    outcomes =
        unfitted.obstacle().isPresent()
            ? null
            : Predictor.of(
                    unfitted.withGp(
                        new Trainer(SWEEPS, 2, 0, this.work).fit(spec, unfitted.gp().data())),
                    0)
                .thinned(DRAWS);
  }

  double[] chanceOfSuccess(double[][] coded) {
    if (!anyFailure) {
      return Columns.filled(coded[0].length, 1);
    }
    double[] chances =
        IntStream.range(0, coded[0].length).mapToDouble(i -> byDistance(coded, i)).toArray();
    if (outcomes != null) {
      Predictive prediction = outcomes.at(bounds.decode(coded), true, work);
      Arrays.setAll(
          chances,
          i ->
              Math.min(
                  chances[i],
                  Normal.probabilityAbove(
                      prediction.mean()[i], prediction.sd()[i] * prediction.sd()[i], 0)));
    }
    return chances;
  }

  /** The factor on each candidate's gain. */
  double[] discount(double[][] coded) {
    return Arrays.stream(chanceOfSuccess(coded)).map(chance -> Math.pow(chance, CAUTION)).toArray();
  }

  private double byDistance(double[][] coded, int point) {
    int[] near = tree.nearest(coded, point, NEIGHBOURS, responses.length);
    double nearest = Columns.squaredDistance(coded, point, runs, near[0]) + 1e-18;
    double good = 0;
    double all = 0;
    for (int run : near) {
      double weight =
          Math.pow(
              nearest / (Columns.squaredDistance(coded, point, runs, run) + 1e-18),
              1 + runs.length / 2.0);
      good += Double.isNaN(responses[run]) ? 0 : weight;
      all += weight;
    }
    return good / all;
  }
}
