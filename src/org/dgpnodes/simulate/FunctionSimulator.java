package org.dgpnodes.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;

/**
 * A formula with Gaussian noise. The noise follows from the seed and the run's place in the study.
 */
public record FunctionSimulator(
    String name,
    List<String> inputs,
    ToDoubleFunction<double[]> function,
    double noiseSd,
    long seed)
    implements Simulator {

  @Override
  public List<String> responses() {
    return List.of("y");
  }

  @Override
  public List<Outcome> run(double[][] points, int runsSoFar, Work work) {
    return IntStream.range(0, points[0].length)
        .mapToObj(
            i -> {
              double[] point = Columns.point(points, i);
              double noise =
                  noiseSd
                      * Seeds.stream(seed, "noise", runsSoFar + i, Arrays.hashCode(point))
                          .nextGaussian();
              double response = function.applyAsDouble(point) + noise;
              return Double.isFinite(response)
                  ? new Outcome(point, new double[] {response}, "")
                  : Outcome.failed(point, 1, "the function has no value here");
            })
        .toList();
  }

  @Override
  public String identity() {
    return name + " with noise " + Numbers.exact(noiseSd);
  }
}
