package org.dgpnodes.acquire;

import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.AllowedRegion;
import org.dgpnodes.space.Edges;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;

/** Where the posterior mean is best, in the user's units, with the noise-free uncertainty there. */
public record Optimum(double[] point, double mean, double sd) {
  private static final int STARTS = 500;
  private static final int GENERATIONS = 7;

  /** It keeps to where the simulator is more likely to succeed than not. */
  public static Optimum of(Predictor predictor, boolean maximise, Work work) {
    Emulator model = predictor.model();
    RandomGenerator random = Seeds.stream(0, "optimum");
    SuccessProbability failures = new SuccessProbability(model, work);
    Function<double[][], double[]> objective =
        points -> {
          double[] means = predictor.at(points, false, work).mean();
          double[] chances = failures.at(points);
          return IntStream.range(0, means.length)
              .mapToDouble(
                  i -> chances[i] < 0.5 ? -Double.MAX_VALUE : maximise ? means[i] : -means[i])
              .toArray();
        };
    double[][] bestRun = model.runs().select(new int[] {model.runs().best(maximise)}).inputs();
    double[][] spread = new AllowedRegion(model.space()).sample(STARTS, random);
    double[][] starts =
        Edges.admit(model.space(), Columns.point(bestRun, 0))
            ? Columns.join(bestRun, spread)
            : spread;
    double[][] best =
        LocalSearch.climb(
                model.space(), starts, objective.apply(starts), objective, GENERATIONS, random)
            .point();
    Predictive there = predictor.at(best, false, work);
    return new Optimum(Columns.point(best, 0), there.mean()[0], there.sd()[0]);
  }
}
