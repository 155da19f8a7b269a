package org.dgpnodes.acquire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.MixtureMoments;
import org.dgpnodes.dgp.Posterior;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictor;

/** Averages a criterion over the draws, allowing for runs that are chosen but not yet answered. */
final class CriterionAverage {
  private final Posterior posterior;
  private final Emulator model;
  private final Request request;
  private final Work work;

  /**
   * The same points in each draw's warped space. These are kept, and the far larger factors are
   * not.
   */
  record Views(List<WarpedInputs> byDraw) {
    Views select(int... indices) {
      return new Views(byDraw.stream().map(view -> view.select(indices)).toList());
    }

    Views plus(Views more) {
      return new Views(
          IntStream.range(0, byDraw.size())
              .mapToObj(draw -> byDraw.get(draw).plus(more.byDraw.get(draw)))
              .toList());
    }
  }

  /** Gains, of which more is better, and the criterion's usual values in the user's units. */
  record Result(double[] gains, double[] reported) {}

  CriterionAverage(Predictor predictor, Request request, Work work) {
    posterior = predictor.posterior();
    model = predictor.model();
    this.request = request;
    this.work = work;
  }

  Views warp(double[][] coded) {
    int count = coded[0].length;
    Limits.checkMemory(
        16.0 * posterior.size() * count * (model.spec().nodes() + 1),
        "Scoring " + count + " candidates with " + posterior.size() + " draws");
    return new Views(work.map(posterior.size(), draw -> posterior.warp(draw, coded)));
  }

  Result score(Views candidates, Views reference, double[] weights, Views pending) {
    int count = candidates.byDraw().get(0).size();
    MixtureMoments pool = new MixtureMoments(count);
    double[] factors = new double[count];
    double[] baseline = new double[1];
    List<double[]> candidateMeans = new ArrayList<>();
    List<double[]> pendingMeans = new ArrayList<>();
    work.inOrder(
        posterior.size(),
        draw ->
            evaluate(
                draw,
                candidates.byDraw().get(draw),
                reference.byDraw().get(draw),
                weights,
                pending.byDraw().get(draw)),
        (verdict, draw) -> {
          Criterion.Gain gain = verdict.gain();
          pool.add(gain.means(), gain.values());
          Rows.addScaled(1, gain.factors(), factors, 0, count);
          baseline[0] += gain.baseline() / posterior.size();
          if (verdict.believed().length > 0) {
            candidateMeans.add(gain.means());
            pendingMeans.add(verdict.believed());
          }
        });
    double[] settled =
        pendingMeans.isEmpty()
            ? new double[count]
            : ExplainedVariance.settled(candidateMeans, pendingMeans);
    double unit = Math.pow(model.transform().deviation(), request.criterion().unitPower);
    double[] gains =
        IntStream.range(0, count)
            .mapToDouble(
                i -> Math.max(0, pool.variance(i) - settled[i]) * (factors[i] / posterior.size()))
            .toArray();
    return new Result(
        gains,
        Arrays.stream(gains)
            .map(gain -> unit * request.criterion().reported(gain, baseline[0]))
            .toArray());
  }

  /** One draw's gains, and the responses that it expects of the pending runs. */
  private record Verdict(Criterion.Gain gain, double[] believed) {}

  /**
   * A pending run is believed to return the draw's own mean, which lowers variances and moves no
   * mean.
   */
  private Verdict evaluate(
      int draw,
      WarpedInputs candidates,
      WarpedInputs reference,
      double[] weights,
      WarpedInputs pending) {
    ConditionalGp gp = posterior.conditional(draw);
    double[] responses = posterior.gp().data().response();
    double[] believed = gp.mean(pending);
    if (pending.size() > 0) {
      gp = gp.given(pending, believed);
      responses = Columns.join(responses, believed);
    }
    DoubleSummaryStatistics range = Arrays.stream(responses).summaryStatistics();
    double level = model.transform().apply(request.level());
    Criterion.Aim aim =
        new Criterion.Aim(
            reference,
            weights,
            level,
            request.maximise() ? range.getMax() : range.getMin(),
            request.maximise());
    return new Verdict(request.criterion().evaluate(gp, candidates, aim), believed);
  }
}
