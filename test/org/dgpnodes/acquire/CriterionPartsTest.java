package org.dgpnodes.acquire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.gp.Normal;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Scale;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The mathematics under the criteria, against independent calculations. */
class CriterionPartsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theHypervolumeIsTheShareOfPointsThatAreDominated(int objectives) {
    double[][] costs = Samples.uniform(objectives, 25, 1);
    double[][] probes = SpaceFilling.SOBOL.sample(1 << 14, objectives, new SplittableRandom(2));
    long dominated =
        IntStream.range(0, probes[0].length)
            .filter(
                i ->
                    IntStream.range(0, 25)
                        .anyMatch(
                            k ->
                                IntStream.range(0, objectives)
                                    .allMatch(j -> costs[j][k] <= 0.9 * probes[j][i])))
            .count();
    assertThat(Pareto.hypervolume(costs, Columns.filled(objectives, 0.9)))
        .isCloseTo(Math.pow(0.9, objectives) * dominated / probes[0].length, within(0.003));
  }

  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void theLogImprovementAgreesWithItsIntegralAndOutlastsIt(boolean logarithmic, boolean upwards) {
    Predictive prediction =
        new Predictive(new double[] {1}, new double[] {0.2}, Scale.of(logarithmic));
    double previous = Double.POSITIVE_INFINITY;
    for (double z : new double[] {-9, -3.1, -1, 0, 2.9, 3.1, 8, 50, 1000}) {
      double best = prediction.quantileAt(upwards ? z : -z)[0];
      double log = prediction.logExpectedImprovement(0, best, upwards);
      if (z < 10) {
        assertThat(Math.exp(log))
            .isCloseTo(
                new IterativeLegendreGaussIntegrator(16, 1e-11, 0)
                    .integrate(
                        100_000,
                        t ->
                            Math.abs(prediction.quantileAt(upwards ? t : -t)[0] - best)
                                * Normal.density(t),
                        z,
                        20),
                withinPercentage(1e-6));
      }
      assertThat(log).isFinite().isLessThan(previous);
      previous = log;
    }
  }

  /** One run in five crashes by chance, and all beyond x1 = 0.7 crash. */
  @Test
  void theChanceOfSuccessIsCalibrated() {
    SplittableRandom random = new SplittableRandom(1);
    Surrogate model =
        Samples.fit(
            Samples.runs(2, 100, x -> x[0] > 0.7 || random.nextInt(5) == 0 ? Double.NaN : x[1]),
            "layers=1",
            "iterations=10");
    double[][] points = Samples.uniform(2, 400, 3);
    double[] chances = new SuccessProbability(model.first(), points, Work.silent()).at(points);
    assertThat(
            IntStream.range(0, 400)
                .filter(i -> points[0][i] < 0.55)
                .mapToDouble(i -> chances[i])
                .average()
                .orElseThrow())
        .isCloseTo(0.8, within(0.1));
    assertThat(
            IntStream.range(0, 400)
                .filter(i -> points[0][i] > 0.85)
                .mapToDouble(i -> chances[i])
                .average()
                .orElseThrow())
        .isLessThan(0.15);
  }
}
