package org.dgpnodes.analyse.robust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.expression.Expression;
import org.dgpnodes.expression.Operator;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.Scattering;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Values;

/**
 * The share of a design's parts that would still fail if one input's deviations from its nominal
 * value were halved. The change in the reliability index comes from the same rays with and without.
 *
 * @param atMost whether the share is only a bound
 */
public record Tightening(String input, double failing, boolean atMost) {
  /** Where no more than this share fails, nothing is worth tightening. */
  public static final double WORTHWHILE = 1e-8;

  /** A greater gain rests on parts far beyond those for which the runs were chosen. */
  private static final double GREATEST_GAIN = 1000;

  /**
   * One for each number that scatters, from the most rewarding. {@code failing} is the share now.
   */
  public static List<Tightening> of(
      Posterior posterior, double[][] design, List<Requirement> limits, double failing, Work work) {
    InputSpace space = posterior.space();
    Scattering scattering = new Scattering(space);
    Expression good =
        limits.stream()
            .map(Requirement::condition)
            .reduce((a, b) -> new Expression.Operation(Operator.AND, a, b))
            .orElseThrow();
    double index = -Probit.of(failing);
    Function<Function<double[][], double[][]>, Double> indexWith =
        change -> {
          Function<double[][], Values> surface =
              change.andThen(points -> posterior.at(points, work).medians());
          Scores scores = new Scores(scattering, Seeds.stream(posterior.seed(), "tightening"));
          return RayProbe.of(good, scores, Math.abs(index), scores.few())
              .many(design, surface)
              .estimate(design, surface)[0];
        };
    double offset = index - indexWith.apply(Function.identity());
    List<Tightening> all = new ArrayList<>();
    for (int j : scattering.varying()) {
      if (!space.inputs().get(j).categorical()) {
        double halved = indexWith.apply(points -> halved(points, j, design[j][0]));
        double left = Probit.chance(-halved - offset);
        double least = failing / GREATEST_GAIN;
        all.add(new Tightening(space.names().get(j), Math.max(left, least), left < least));
      }
    }
    all.sort(Comparator.comparingDouble(Tightening::failing));
    return all;
  }

  private static double[][] halved(double[][] points, int input, double nominal) {
    double[][] closer = points.clone();
    closer[input] = Arrays.stream(points[input]).map(x -> (x + nominal) / 2).toArray();
    return closer;
  }
}
