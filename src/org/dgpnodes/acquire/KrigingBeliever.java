package org.dgpnodes.acquire;

import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.MixtureMoments;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;

/**
 * Predicts a response as if some pending runs had returned the model's own mean, which narrows the
 * prediction and does not move it (Ginsbourger, Le Riche and Carraro, 2010).
 */
final class KrigingBeliever {
  private KrigingBeliever() {}

  private record OneDraw(Marginals before, double[] variancesAfter, double[] believed) {}

  static Predictive at(Predictor predictor, double[][] points, double[][] pending, Work work) {
    Predictive now = predictor.at(points, false, work);
    if (pending[0].length == 0) {
      return now;
    }
    int count = now.size();
    Draws posterior = predictor.draws();
    double[][] coded = predictor.model().space().code(Columns.join(points, pending));
    List<OneDraw> draws =
        work.map(
            posterior.size(),
            draw -> {
              WarpedInputs all = posterior.warp(draw, coded);
              WarpedInputs given = all.select(IntStream.range(count, all.size()).toArray());
              ConditionalGp gp = posterior.conditional(draw);
              double[] believed = gp.mean(given);
              return new OneDraw(
                  gp.predict(all), gp.given(given, believed).predict(all).variances(), believed);
            });
    MixtureMoments before = new MixtureMoments(count);
    MixtureMoments after = new MixtureMoments(count);
    for (OneDraw one : draws) {
      before.add(one.before().means(), one.before().variances());
      after.add(one.before().means(), one.variancesAfter());
    }
    double[] settled =
        ExplainedVariance.settled(
            draws.stream().map(one -> one.before().means()).toList(),
            draws.stream().map(OneDraw::believed).toList());
    return now.narrowed(
        IntStream.range(0, count)
            .mapToDouble(
                i ->
                    Math.max(
                        1e-12,
                        (after.variance(i) - settled[i])
                            / (before.variance(i) + Double.MIN_NORMAL)))
            .toArray());
  }
}
