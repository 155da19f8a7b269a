package org.dgpnodes.acquire;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.gp.NormalTail;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictive;

/**
 * The expected improvement on the best response so far (Jones, Schonlau and Welch, 1998), averaged
 * over the draws. It is computed in logarithms, so it does not vanish (Ament and others, 2023).
 */
final class ExpectedImprovement implements Criterion {
  private final Emulator model;
  private final Draws posterior;
  private final boolean maximise;
  private final Situation situation;
  private final Work work;
  private final double[] rivals;
  private double[][] pending;

  ExpectedImprovement(Situation situation) {
    model = situation.responses().get(0);
    posterior = situation.predictor(model).draws();
    maximise = situation.question().objectives().get(0).maximise();
    this.situation = situation;
    work = situation.work();
    pending = situation.points().pending();
    // A run outside the present bounds or rules is not the one to beat. With no run inside them,
    // the worst value stands in.
    int[] feasible = situation.question().feasibleRuns(situation.model());
    DoubleSummaryStatistics range = model.runs().range();
    rivals =
        feasible.length > 0
            ? Columns.select(model.runs().responses(), feasible)
            : new double[] {maximise ? range.getMin() : range.getMax()};
  }

  @Override
  public Worth at(double[][] points, int pendingRuns) {
    double[][] coded =
        model.space().code(Columns.join(points, Columns.slice(pending, 0, pendingRuns)));
    double[] logs = Columns.filled(points[0].length, Double.NEGATIVE_INFINITY);
    double share = -Math.log(posterior.size());
    work.inOrder(
        posterior.size(),
        draw -> inOneDraw(draw, coded, logs.length),
        (one, draw) -> Arrays.setAll(logs, i -> NormalTail.logSum(logs[i], share + one[i])));
    return situation.discounted(points, logs);
  }

  /**
   * The points after the first {@code count} are pending, and are believed to return the draw's own
   * mean (Ginsbourger, Le Riche and Carraro, 2010).
   */
  private double[] inOneDraw(int draw, double[][] coded, int count) {
    WarpedInputs all = posterior.warp(draw, coded);
    WarpedInputs given = all.select(IntStream.range(count, all.size()).toArray());
    ConditionalGp gp = posterior.conditional(draw);
    double[] believed = gp.mean(given);
    DoubleSummaryStatistics range = Arrays.stream(rivals).summaryStatistics();
    Arrays.stream(believed).map(model.transform()::undo).forEach(range);
    double best = maximise ? range.getMax() : range.getMin();
    Predictive prediction =
        model.transform().undo((given.size() > 0 ? gp.given(given, believed) : gp).predict(all), 1);
    return IntStream.range(0, count)
        .mapToDouble(i -> prediction.logExpectedImprovement(i, best, maximise))
        .toArray();
  }

  @Override
  public void addPending(double[][] point) {
    pending = Columns.join(pending, point);
  }

  @Override
  public int generations() {
    return 5;
  }
}
