package org.dgpnodes.dgp.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.gp.Conditioning;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.mcmc.Metropolis;
import org.dgpnodes.mcmc.ScalarUpdate;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Geweke's (2004) test, with independent replicates. A state and a response drawn from the prior
 * are a draw from the posterior, so a correct sampler leaves the mean of any function of them
 * unchanged.
 */
class JointDistributionTest {
  private static final int REPLICATES = 1500;
  private static final int SWEEPS = 16;
  private static final double LARGEST_Z = 4;

  @ParameterizedTest
  @CsvSource({
    "PAPER,1,false,0",
    "PAPER,2,false,0",
    "PAPER,3,false,0",
    "CENTRED,1,true,0",
    "CENTRED,2,true,0",
    "CENTRED,3,false,0",
    "PAPER,2,false,2",
    "CENTRED,2,true,2"
  })
  void theSamplerKeepsTheJointDistribution(
      Family family, int layers, boolean varyingNoise, int neighbours) {
    assertThat(largestZ(family, layers, varyingNoise, neighbours, new Metropolis()))
        .isLessThan(LARGEST_Z);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theTestNoticesAMissingHastingsFactor(int layers) {
    ScalarUpdate broken =
        (current, density, target, size, random) ->
            new Metropolis()
                .step(
                    current,
                    density,
                    value -> target.applyAsDouble(value) + Math.log(value / current),
                    size,
                    random);
    assertThat(largestZ(Family.PAPER, layers, false, 0, broken)).isGreaterThan(2 * LARGEST_Z);
  }

  private static double largestZ(
      Family family, int layers, boolean varyingNoise, int neighbours, ScalarUpdate update) {
    Specification spec =
        new Specification(
            family,
            layers,
            2,
            family == Family.PAPER ? Kernel.GAUSSIAN : Kernel.MATERN52,
            Double.NaN,
            varyingNoise,
            neighbours);
    double[][] inputs = Samples.uniform(2, 6, 1);
    Conditioning conditioning = neighbours == 0 ? null : Conditioning.of(inputs, neighbours);
    int replicates = neighbours == 0 ? REPLICATES : REPLICATES / 5;
    double[][] changes =
        Work.silent()
            .map(
                replicates,
                replicate -> {
                  RandomGenerator random = new SplittableRandom(replicate);
                  PriorSimulator prior = new PriorSimulator(spec, inputs, conditioning, random);
                  Draw start = prior.state();
                  ChainState state =
                      new ChainState(
                          spec,
                          new TrainingSet(inputs, prior.response(start)),
                          conditioning,
                          start);
                  GibbsSampler sampler = new GibbsSampler(state, update);
                  // Half the replicates use other step sizes, as a tuned chain would: short arcs,
                  // and long leaps.
                  if (replicate % 2 == 0) {
                    sampler.resume(
                        Arrays.stream(sampler.stepSizes())
                            .map(size -> size > 1 ? 1.5 : 3 * size)
                            .toArray());
                  }
                  double[] before = statistics(state);
                  IntStream.range(0, SWEEPS)
                      .forEach(
                          sweep ->
                              sampler.sweep(random, GibbsSampler.Stage.SAMPLING, Work.silent()));
                  double[] after = statistics(state);
                  Rows.addScaled(-1, before, after, 0, after.length);
                  return after;
                })
            .toArray(double[][]::new);
    return Arrays.stream(Columns.transpose(changes, changes[0].length))
        .mapToDouble(
            change ->
                Math.abs(StatUtils.mean(change))
                    / Math.sqrt(StatUtils.variance(change) / replicates + 1e-20))
        .max()
        .orElseThrow();
  }

  /**
   * The log of each parameter, the size of each node and the likelihood, and the squares of those.
   */
  private static double[] statistics(ChainState state) {
    Draw draw = state.snapshot();
    DoubleStream nodes =
        Stream.concat(draw.layers().stream(), Stream.ofNullable(draw.noise()))
            .flatMap(layer -> layer.nodes().stream())
            .flatMapToDouble(
                node ->
                    DoubleStream.of(
                        node.lengthscales()[0],
                        node.amplitude(),
                        StatUtils.sumSq(node.values()),
                        StatUtils.variance(node.values())));
    double[] logs =
        DoubleStream.concat(
                DoubleStream.of(draw.nugget(), draw.lengthscales()[0]),
                DoubleStream.concat(nodes, Arrays.stream(draw.trend().parameters())))
            .map(Math::log)
            .toArray();
    double[] all = Columns.join(logs, new double[] {state.logLikelihood()});
    return Columns.join(all, Arrays.stream(all).map(value -> value * value).toArray());
  }
}
