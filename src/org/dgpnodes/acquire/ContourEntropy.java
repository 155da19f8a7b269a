package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.List;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Question;

/**
 * The entropy of whether a quantity is above a level, averaged over the draws and the quantities.
 */
final class ContourEntropy implements Criterion {
  private final Situation situation;
  private final Question.Limit limit;
  private double[][] pending;

  ContourEntropy(Situation situation) {
    this.situation = situation;
    limit = (Question.Limit) situation.question();
    pending = situation.points().pending();
  }

  @Override
  public Worth at(double[][] points, int pendingRuns) {
    List<Prediction> draws =
        situation
            .posterior()
            .given(Columns.slice(pending, 0, pendingRuns))
            .byDraw(limit.responses(), points, situation.work());
    double[] sums = Columns.filled(points[0].length, 1e-200);
    double share = 1.0 / draws.size() / limit.quantities().size();
    for (Quantity quantity : limit.quantities()) {
      situation
          .work()
          .inOrder(
              draws.size(),
              draw ->
                  Arrays.stream(draws.get(draw).of(quantity).probabilityAbove(limit.level()))
                      .map(q -> q > 0 && q < 1 ? -q * Math.log(q) - (1 - q) * Math.log1p(-q) : 0)
                      .toArray(),
              (entropies, draw) -> Rows.addScaled(share, entropies, sums, 0, sums.length));
    }
    return situation.discounted(points, Arrays.stream(sums).map(Math::log).toArray());
  }

  @Override
  public void addPending(double[][] point) {
    pending = Columns.join(pending, point);
  }

  /** It is flat along the limit. */
  @Override
  public int generations() {
    return 1;
  }
}
