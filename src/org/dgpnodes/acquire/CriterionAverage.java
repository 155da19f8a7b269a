package org.dgpnodes.acquire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.core.Limits;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.ConditionalGp;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.MixtureMoments;
import org.dgpnodes.dgp.WarpedInputs;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.ExplainedVariance;
import org.dgpnodes.surrogate.Predictor;

/**
 * One response's criterion, averaged over its model's draws. It allows for runs that have been
 * chosen but not yet answered.
 */
final class CriterionAverage {
  private final Emulator model;
  private final Draws draws;
  private final DrawCriterion criterion;
  private final int responses;
  private final Work work;
  private final double unit;
  private final double[][] candidatePoints;
  private final ByDraw candidates;
  private final ByDraw reference;
  private final double[] weights;

  /** The runs under way, followed by the picks so far. */
  private ByDraw pending;

  /**
   * The same points in each draw's warped space. These are kept, and the far larger factors are
   * not.
   */
  private record ByDraw(List<WarpedInputs> points) {
    ByDraw select(int... indices) {
      return new ByDraw(points.stream().map(each -> each.select(indices)).toList());
    }

    ByDraw plus(ByDraw more) {
      return new ByDraw(
          IntStream.range(0, points.size())
              .mapToObj(draw -> points.get(draw).plus(more.points.get(draw)))
              .toList());
    }
  }

  /**
   * The criterion at some points.
   *
   * @param gains more is better, and they have no unit
   * @param usual as the criterion is usually quoted, also without a unit
   */
  record Result(double[] gains, double[] usual) {}

  /** One draw's gains, and the responses that it expects of the pending runs. */
  private record OneDraw(DrawCriterion.Gain gain, double[] believed) {}

  /** {@code weights} has one for each reference point. */
  CriterionAverage(
      DrawCriterion criterion, Predictor predictor, Situation situation, double[] weights) {
    CandidateSet points = situation.points();
    model = predictor.model();
    draws = predictor.draws();
    this.criterion = criterion;
    responses = situation.responses().size();
    this.weights = weights;
    work = situation.work();
    unit = model.transform().logarithmic() ? model.runs().spread() : model.transform().deviation();
    // One pass warps all the sets, since the latent factorisations cost the most.
    ByDraw all = warp(points.all());
    candidatePoints = points.candidates();
    candidates = all.select(points.candidateRows());
    pending = all.select(points.pendingRows());
    reference = all.select(points.referenceRows());
  }

  /** What turns a result into the user's units. */
  double usersUnit() {
    return unit * unit;
  }

  void addPending(double[][] point) {
    pending = pending.plus(warp(point));
  }

  /** The criterion at any points, given the first few of the pending runs. */
  Result at(double[][] points, int pendingRuns) {
    return score(
        Arrays.equals(points, candidatePoints) ? candidates : warp(points),
        pending.select(IntStream.range(0, pendingRuns).toArray()));
  }

  private ByDraw warp(double[][] points) {
    double[][] coded = model.space().code(points);
    Limits.checkMemory(
        16.0 * responses * draws.size() * coded[0].length * (model.spec().nodes() + 1),
        "Scoring " + coded[0].length + " candidates with " + draws.size() + " draws");
    return new ByDraw(work.map(draws.size(), draw -> draws.warpRuns(draw, coded)));
  }

  private Result score(ByDraw at, ByDraw given) {
    int count = at.points().get(0).size();
    MixtureMoments pooled = new MixtureMoments(count);
    double[] factors = new double[count];
    double[] baseline = new double[1];
    // Every one of these criteria is a variance.
    double calibration = Math.pow(model.gp().spread(), 2);
    List<double[]> candidateMeans = new ArrayList<>();
    List<double[]> pendingMeans = new ArrayList<>();
    work.inOrder(
        draws.size(),
        draw -> evaluate(draw, at.points().get(draw), given.points().get(draw)),
        (one, draw) -> {
          DrawCriterion.Gain gain = one.gain();
          pooled.add(gain.means(), gain.values());
          Rows.addScaled(1, gain.factors(), factors, 0, count);
          baseline[0] += calibration * gain.baseline() / draws.size();
          if (one.believed().length > 0) {
            candidateMeans.add(gain.means());
            pendingMeans.add(one.believed());
          }
        });
    double[] settled =
        pendingMeans.isEmpty()
            ? new double[count]
            : ExplainedVariance.settled(candidateMeans, pendingMeans);
    double[] gains =
        IntStream.range(0, count)
            .mapToDouble(
                i ->
                    calibration
                        * Math.max(0, pooled.variance(i) - settled[i])
                        * (factors[i] / draws.size()))
            .toArray();
    return new Result(
        gains, Arrays.stream(gains).map(gain -> criterion.reported(gain, baseline[0])).toArray());
  }

  /**
   * A pending run is assumed to return the draw's own mean, which lowers variances and moves no
   * mean. This is the kriging believer of Ginsbourger, Le Riche and Carraro (2010).
   */
  private OneDraw evaluate(int draw, WarpedInputs at, WarpedInputs given) {
    ConditionalGp gp = draws.conditional(draw);
    double[] believed = gp.mean(given);
    Aim aim = new Aim(reference.points().get(draw), weights, model.transform(), unit);
    return new OneDraw(
        criterion.evaluate(given.size() > 0 ? gp.given(given, believed) : gp, at, aim), believed);
  }
}
