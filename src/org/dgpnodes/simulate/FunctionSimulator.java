package org.dgpnodes.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
  public List<Outcome> run(List<Point> points, int runsSoFar, Work work) {
    return IntStream.range(0, points.size())
        .mapToObj(
            i -> {
              double[] point = inputs.stream().mapToDouble(points.get(i)::number).toArray();
              double noise =
                  noiseSd
                      * Seeds.stream(seed, "noise", runsSoFar + i, Arrays.hashCode(point))
                          .nextGaussian();
              double response = function.applyAsDouble(point) + noise;
              return Double.isFinite(response)
                  ? new Outcome(points.get(i), new double[] {response}, "")
                  : Outcome.failed(points.get(i), 1, "the function has no value here");
            })
        .toList();
  }

  @Override
  public String identity() {
    return name + " with noise " + Numbers.exact(noiseSd);
  }
}
