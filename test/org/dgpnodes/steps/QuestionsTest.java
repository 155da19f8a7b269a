package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dgpnodes.analyse.Scores;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.FunctionSimulator;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Scale;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The questions that a model is asked, on problems whose answers are known. */
class QuestionsTest {
  private final Work work = Work.silent();

  @Test
  void aBatchSpreadsOutAndAPendingRunCountsAsAnEarlierPick() {
    Surrogate model = Samples.wave();
    Table candidates = Table.ofNumbers(model.space().names(), Samples.uniform(2, 200, 1));
    Acquire.Result batch =
        Acquire.run(
            model,
            new Acquire.Tables(candidates, null, null),
            9,
            Samples.settings("batch=2", "criterion=alc"),
            work);
    Acquire.Result after =
        Acquire.run(
            model,
            new Acquire.Tables(candidates, null, batch.next().select(new int[] {0})),
            9,
            Samples.settings("criterion=alc"),
            work);
    assertThat(after.choice().picks()).containsExactly(batch.choice().picks()[1]);
    assertThat(Columns.squaredDistance(batch.choice().points(), 0, batch.choice().points(), 1))
        .isGreaterThan(0.02);
  }

  @ParameterizedTest
  @ValueSource(strings = {"alc", "imse", "variance", "blend"})
  void noTwoRunsOfABatchShareAPlace(String criterion) {
    Surrogate model =
        Samples.fit(
            Samples.runs(2, 20, x -> Math.atan(12 * (x[0] - 0.4)) + Math.sin(3 * x[1])),
            "iterations=300");
    double[][] batch =
        Acquire.run(
                model,
                Acquire.Tables.NONE,
                9,
                Samples.settings("batch=5", "draws=40", "criterion=" + criterion),
                work)
            .choice()
            .points();
    assertThat(
            IntStream.range(0, 25)
                .filter(pair -> pair / 5 < pair % 5)
                .mapToDouble(
                    pair -> Math.sqrt(Columns.squaredDistance(batch, pair / 5, batch, pair % 5))))
        .allMatch(gap -> gap > 0.05);
  }

  @Test
  void aRunOrFailedPointIsNeverProposedAgain() {
    Table runs = Samples.runs(1, 8, x -> x[0] > 0.87 ? Double.NaN : Math.sin(5 * x[0]));
    Surrogate model = Samples.fit(runs);
    Acquire.Tables same = new Acquire.Tables(runs, null, null);
    assertThat(Acquire.run(model, same, 9, Samples.settings("batch=8"), work).next().rows())
        .isZero();
    assertThat(
            Acquire.run(model, same, 9, Samples.settings("batch=8", "repeats=true"), work)
                .next()
                .numbers("y"))
        .hasSize(model.first().runs().succeeded().length)
        .doesNotContain(Double.NaN);
  }

  @Test
  void aRegionOfFailuresIsAvoided() {
    Surrogate model =
        Samples.fit(Samples.runs(2, 28, x -> x[1] > 0.7 ? Double.NaN : Math.sin(5 * x[0]) + x[1]));
    assertThat(
            Arrays.stream(
                Acquire.run(model, Acquire.Tables.NONE, 9, Samples.settings("batch=6"), work)
                    .next()
                    .numbers("x2")))
        .hasSize(6)
        .allMatch(x2 -> x2 < 0.72);
  }

  @Test
  void localSearchKeepsToStepsAndLogScales() {
    InputSpace bounds = BoundsTable.parse("teeth,10,40,1\nrate,0.001,10,,log");
    Table points = Design.run(bounds, Samples.settings("runs=15"), work);
    Table runs =
        Simulate.run(
                new FunctionSimulator(
                    "",
                    bounds.names(),
                    x -> Math.pow(x[0] - 23, 2) / 50 + Math.pow(Math.log10(x[1]) + 2, 2),
                    0,
                    0),
                points,
                0,
                work)
            .columns();
    Surrogate model = Fit.run(runs, bounds, Samples.settings("iterations=200"), work);
    Table next =
        Acquire.run(
                model,
                Acquire.Tables.NONE,
                9,
                Samples.settings("criterion=ei", "batch=2", "draws=30"),
                work)
            .next();
    assertThat(Arrays.stream(next.numbers("teeth"))).allMatch(teeth -> teeth == Math.rint(teeth));
    Table best = BestDesign.run(model, Samples.settings("draws=30"), work).table();
    assertThat(best.numbers("teeth")[1]).isIn(22.0, 23.0, 24.0);
    assertThat(best.numbers("rate")[1]).isBetween(0.005, 0.02);
  }

  @Test
  void maximisingIsMinimisingTheNegative() {
    Surrogate model = Samples.fit(Samples.runs(1, 8, x -> Math.sin(6 * x[0])));
    ToDoubleFunction<String> pick =
        goal ->
            Acquire.run(
                    model,
                    Acquire.Tables.NONE,
                    1,
                    Samples.settings("criterion=ei", "goal=" + goal),
                    work)
                .next()
                .numbers("x1")[0];
    assertThat(pick.applyAsDouble("maximise")).isCloseTo(Math.PI / 12, within(0.06));
    assertThat(pick.applyAsDouble("minimise")).isCloseTo(Math.PI / 4, within(0.06));
  }

  @Test
  void theChanceOfExceedingALevelFollowsTheTruth() {
    Table points = Table.ofNumbers(List.of("x1", "x2"), new double[][] {{0.3, 0.9}, {0.9, 0.1}});
    assertThat(
            Predict.run(Samples.wave(), points, Samples.settings("level=0.5"), work)
                .numbers("probability_above"))
        .containsExactly(new double[] {1, 0}, within(0.01));
  }

  /** The variances of 2a, b and c's product with b are 4/12, 1/12 and 1/12. */
  @Test
  void sobolIndicesMatchAKnownDecomposition() {
    Surrogate model =
        Samples.fit(
            Samples.runs(3, 40, x -> 2 * x[0] + x[1] + Math.sqrt(12) * (x[1] - 0.5) * (x[2] - 0.5)),
            "layers=1");
    Importance.Result result = Importance.run(model, Samples.settings("draws=10"), work);
    assertThat(result.indices().numbers("first_order"))
        .containsExactly(new double[] {4 / 6.0, 1 / 6.0, 0}, within(0.02));
    assertThat(result.indices().numbers("total"))
        .containsExactly(new double[] {4 / 6.0, 2 / 6.0, 1 / 6.0}, within(0.02));
    assertThat(result.effects().numbers("mean")[20] - result.effects().numbers("mean")[0])
        .isCloseTo(2, within(0.02));
  }

  @Test
  void scoresMatchTheirDefinitions() {
    Scores scores =
        Scores.of(
            new Predictive(new double[] {1, 4}, new double[] {1, 0.5}, Scale.OWN),
            new double[] {1, 2});
    assertThat(
            new double[] {
              scores.rmse(), scores.rmspe(), scores.score(), scores.crps(), scores.coverage()
            })
        .containsExactly(
            new double[] {
              Math.sqrt(2),
              100 * Math.sqrt(0.5),
              (Math.log(4) - 16) / 2,
              (0.233695 + 1.717912) / 2,
              0.5
            },
            within(1e-5));
  }

  @Test
  void leaveOneOutTellsTheErrorOnNewRuns() {
    ToDoubleFunction<double[]> rough = x -> Math.tanh(15 * (x[0] + 0.4 * x[1] - 0.7));
    Surrogate model = Samples.fit(Samples.runs(2, 28, rough), "iterations=300");
    double tested =
        Score.run(model, Samples.runs(2, 300, rough), Settings.DEFAULTS, work)
            .metrics()
            .numbers("value")[0];
    assertThat(
            Score.run(model, null, Settings.DEFAULTS, work).metrics().numbers("value")[0] / tested)
        .isBetween(0.5, 4.0);
  }
}
