package org.dgpnodes.acquire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.surrogate.CurveModel;
import org.dgpnodes.surrogate.Emulator;

/**
 * The mean of a {@link DrawCriterion} over the responses that matter. Each is divided by the
 * variance of its response, so that none counts for more because of its units. The parts of a curve
 * count by how far they move it.
 */
final class ResponseAverage implements Criterion {
  private final List<Target> targets = new ArrayList<>();
  private int responses;

  /**
   * One response that matters.
   *
   * @param bestDiscount the discount of the candidate where the response is likeliest to be had
   * @param share of the response's variance, which is 1 unless this is a part of a curve
   */
  private record Target(
      CriterionAverage criterion, SuccessProbability success, double bestDiscount, double share) {}

  ResponseAverage(DrawCriterion criterion, Situation situation) {
    CandidateSet points = situation.points();
    double[][] reference = Columns.select(points.all(), points.referenceRows());
    for (Emulator response : situation.responses().stream().filter(Emulator::fitted).toList()) {
      SuccessProbability success = situation.success(response);
      double[] weights =
          Arrays.stream(success.at(reference))
              .map(chance -> chance / reference[0].length)
              .toArray();
      double bestDiscount = Math.max(1e-100, StatUtils.max(success.discount(points.candidates())));
      double[] shares = response.curve().map(CurveModel::shares).orElse(new double[] {1});
      for (int k = 0; k < shares.length; k++) {
        targets.add(
            new Target(
                new CriterionAverage(
                    criterion,
                    situation.posterior().predictor(response.parts().get(k).response()),
                    situation,
                    weights),
                success,
                bestDiscount,
                shares[k]));
      }
      responses++;
    }
  }

  /** Each response's gain is discounted by the risk that a run fails to give that response. */
  @Override
  public Worth at(double[][] points, int pendingRuns) {
    int count = points[0].length;
    double[] worth = new double[count];
    double[] reported = new double[count];
    for (Target target : targets) {
      CriterionAverage.Result result = target.criterion().at(points, pendingRuns);
      double[] discount = target.success().discount(points);
      for (int i = 0; i < count; i++) {
        worth[i] +=
            target.share() * discount[i] / target.bestDiscount() * (result.gains()[i] + 1e-200);
      }
      double unit =
          targets.size() == 1 ? target.criterion().usersUnit() : target.share() / responses;
      Rows.addScaled(unit, result.usual(), reported, 0, count);
    }
    return new Worth(Arrays.stream(worth).map(Math::log).toArray(), reported);
  }

  @Override
  public void addPending(double[][] point) {
    targets.forEach(target -> target.criterion().addPending(point));
  }

  /** These criteria are flat near their best. */
  @Override
  public int generations() {
    return 1;
  }
}
