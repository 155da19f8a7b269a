package org.dgpnodes.acquire;

import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.design.SpaceFilling;
import org.dgpnodes.model.Model;
import org.dgpnodes.model.Posterior;
import org.dgpnodes.model.Prediction;

/** Where the posterior mean is best, in the user's units, with the noise-free uncertainty there. */
public record Optimum(double[] point, double mean, double sd) {
  private static final int STARTS = 500;
  private static final int GENERATIONS = 7;

  /** It keeps to where the simulator is more likely to succeed than not. */
  public static Optimum of(Posterior posterior, boolean maximise, Work work) {
    Model model = posterior.model();
    RandomGenerator random = Seeds.stream(0, "optimum");
    FailureMap failures = new FailureMap(model, work);
    Function<double[][], double[]> objective =
        points -> {
          double[] means = Prediction.of(posterior, points, false, work).mean();
          double[] chances = failures.chanceOfSuccess(model.bounds().code(points));
          return IntStream.range(0, means.length)
              .mapToDouble(
                  i -> chances[i] < 0.5 ? -Double.MAX_VALUE : maximise ? means[i] : -means[i])
              .toArray();
        };
    double[][] starts =
        Columns.join(
            model.runs().select(new int[] {model.runs().best(maximise)}).inputs(),
            model
                .bounds()
                .allowedPoints(SpaceFilling.SOBOL.sample(STARTS, model.bounds().size(), random)));
    double[][] best =
        LocalSearch.climb(
                model.bounds(), starts, objective.apply(starts), objective, GENERATIONS, random)
            .point();
    Prediction there = Prediction.of(posterior, best, false, work);
    return new Optimum(Columns.point(best, 0), there.mean()[0], there.sd()[0]);
  }
}
