package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.MixtureMoments;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.space.InputSpace;

/**
 * Predicts a response as if some pending runs had returned each draw's own mean, which narrows the
 * prediction and does not move it (Ginsbourger, Le Riche and Carraro, 2010).
 */
final class KrigingBeliever {
  private KrigingBeliever() {}

  private record OneDraw(Marginals after, double[] believed) {}

  /** The runs also settle part of the disagreement between the draws. */
  static Predictive pooled(Predictor predictor, double[][] points, double[][] pending, Work work) {
    List<OneDraw> draws = draws(predictor, points, pending, work);
    Marginals all = MixtureMoments.of(draws.stream().map(OneDraw::after).toList());
    double[] settled =
        ExplainedVariance.settled(
            draws.stream().map(one -> one.after().means()).toList(),
            draws.stream().map(OneDraw::believed).toList());
    double[] variances = all.variances();
    Arrays.setAll(variances, i -> Math.max(1e-12 * variances[i], variances[i] - settled[i]));
    return predictor.inUsersUnits(all);
  }

  /** Calibration moves each draw away from the pooled mean by the factor by which it widens it. */
  static List<Predictive> byDraw(
      Predictor predictor, double[][] points, double[][] pending, Work work) {
    List<Marginals> draws =
        draws(predictor, points, pending, work).stream().map(OneDraw::after).toList();
    double[] centre = MixtureMoments.of(draws).means();
    double further = predictor.model().gp().spread() - 1;
    draws.stream()
        .map(Marginals::means)
        .forEach(means -> Arrays.setAll(means, i -> means[i] + further * (means[i] - centre[i])));
    return draws.stream().map(predictor::inUsersUnits).toList();
  }

  private static List<OneDraw> draws(
      Predictor predictor, double[][] points, double[][] pending, Work work) {
    Draws draws = predictor.draws();
    int count = points[0].length;
    InputSpace space = predictor.model().space();
    double[][] coded = space.code(Columns.join(space.atLastLevel(points), pending));
    return work.map(
        draws.size(),
        draw -> {
          WarpedInputs all = draws.warpRuns(draw, coded);
          WarpedInputs wanted = all.select(IntStream.range(0, count).toArray());
          WarpedInputs given = all.select(IntStream.range(count, all.size()).toArray());
          ConditionalGp gp = draws.conditional(draw);
          double[] believed = gp.mean(given);
          return new OneDraw(
              (given.size() > 0 ? gp.given(given, believed) : gp).predict(wanted), believed);
        });
  }
}
