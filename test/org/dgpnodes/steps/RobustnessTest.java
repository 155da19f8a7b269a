package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dgpnodes.acquire.Choice;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.linalg.Rows;
import org.dgpnodes.options.Settings;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;

/** Awkward numbers: near-duplicate runs, extreme scales, outliers and steps. */
class RobustnessTest {
  private static final List<String> MODELS =
      List.of(
          "layers=1", "layers=2", "layers=3", "preset=paper", "neighbours=5", "kernel=gaussian");

  @Property(tries = 30, seed = "5")
  void variancesAndCriteriaAreFiniteAndNeverNegative(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] x = Samples.uniform(2, 14, seed);
    double closeness = Math.pow(10, -random.nextInt(4, 18));
    for (double[] column : x) {
      IntStream.range(0, 4)
          .forEach(i -> column[13 - i] = column[i] + closeness * random.nextDouble());
    }
    double scale = Math.pow(10, random.nextInt(-12, 13));
    double[] y =
        IntStream.range(0, 14)
            .mapToDouble(i -> scale * ((x[0][i] > 0.5 ? 1 : 0) + x[1][i]))
            .toArray();
    y[6] *= random.nextBoolean() ? 1e6 : 1;
    double inputScale = Math.pow(10, random.nextInt(-12, 13));
    Rows.scale(inputScale, x[0], x[0], 0, 14);
    Table runs = Table.ofNumbers(List.of("a", "b", "y"), new double[][] {x[0], x[1], y});
    Surrogate model =
        Fit.run(
            runs,
            null,
            Samples.settings(
                "iterations=20",
                "chains=2",
                MODELS.get(random.nextInt(MODELS.size())),
                "nugget=" + List.of("estimate", "1e-8", "0").get(random.nextInt(3))),
            Work.silent());
    Table predicted = Predict.run(model, runs, Samples.settings("noise=false"), Work.silent());
    assertThat(Arrays.stream(predicted.numbers("mean"))).allMatch(Double::isFinite);
    assertThat(Arrays.stream(predicted.numbers("sd")))
        .allMatch(sd -> Double.isFinite(sd) && sd >= 0);
    for (CriterionName criterion : CriterionName.values()) {
      Choice choice =
          Acquire.run(
                  model,
                  Acquire.Tables.NONE,
                  2,
                  Samples.settings(
                      "criterion=" + criterion,
                      "level=" + scale,
                      "require=" + (criterion == CriterionName.RISK ? "y <= " + scale : ""),
                      "fresh=20",
                      "batch=2",
                      "draws=4"),
                  Work.silent())
              .choice();
      assertThat(Arrays.stream(Columns.join(choice.scores(), choice.pickScores())))
          .as(criterion.name())
          .allMatch(value -> Double.isFinite(value) && value >= 0);
    }
    assertThat(Score.run(model, runs, Settings.DEFAULTS, Work.silent()).metrics().numbers("value"))
        .doesNotContain(Double.NaN);
  }

  /**
   * A chain is chaotic, so only units that round nothing can give the very same one: powers of two.
   */
  @Property(tries = 10, seed = "6")
  void changingUnitsOrColumnOrderChangesNothing(
      @ForAll @IntRange(min = -40, max = 40) int inputPower,
      @ForAll @IntRange(min = -40, max = 40) int responsePower) {
    Table runs = Samples.runs(2, 12, x -> Math.tanh(9 * x[0] - 4) + x[1]);
    Table scaled =
        runs.overlay(
            Table.ofNumbers(
                List.of("x1", "y"),
                new double[][] {
                  times(runs.numbers("x1"), inputPower), times(runs.numbers("y"), responsePower)
                }));
    Settings quick = Samples.settings("iterations=20");
    Table expected =
        Predict.run(Fit.run(runs, null, quick, Work.silent()), runs, quick, Work.silent());
    Table actual =
        Predict.run(
            Fit.run(scaled, null, quick, Work.silent()),
            Table.of(List.of(scaled.column("x2"), scaled.column("x1"))),
            quick,
            Work.silent());
    for (String name : expected.names()) {
      assertThat(times(actual.numbers(name), -responsePower)).isEqualTo(expected.numbers(name));
    }
  }

  private static double[] times(double[] values, int power) {
    return Arrays.stream(values).map(value -> Math.scalb(value, power)).toArray();
  }
}
