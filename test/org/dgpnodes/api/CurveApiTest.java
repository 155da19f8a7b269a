package org.dgpnodes.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Curves in the Java API, on a voltage that decays as exp(−t / tau). */
class CurveApiTest {
  private static final Options QUICK =
      Options.DEFAULTS.layers(Choice.Layers.ONE).iterations(10).chains(1);
  private static final Bounds BOUNDS = Bounds.NONE.number("tau", 1, 2);
  private static final double[] TIMES = {0, 0.5, 1, 2, 3};

  @TempDir Path folder;

  private static double[] decay(double tau) {
    return Arrays.stream(TIMES).map(t -> Math.exp(-t / tau)).toArray();
  }

  private static Study study(CurveSimulator simulator) {
    return Study.ofCurves("decay", BOUNDS, List.of("v"), List.of("cost"), simulator);
  }

  @Test
  void aTableOfCurvesIsFittedAndPredicted() {
    double[] taus = IntStream.range(0, 8).mapToDouble(i -> 1 + i / 7.0).toArray();
    DataTable runs =
        DataTable.EMPTY
            .with("tau", taus)
            .withCurves(
                "v",
                TIMES,
                Arrays.stream(taus).mapToObj(CurveApiTest::decay).toArray(double[][]::new));
    Surrogate model = Surrogate.fit(runs, BOUNDS, QUICK.responses("v")).value();
    assertThat(model.abscissae("v")).containsExactly(TIMES);

    DataTable points = DataTable.EMPTY.with("tau", 1.2, 1.8);
    Surrogate.Forecast second = model.predictCurve("v", points, Options.DEFAULTS).value().get(1);
    assertThat(second.mean()).containsExactly(decay(1.8), within(0.005));
    DataTable table = model.predict(points, Options.DEFAULTS).value();
    assertThat(new double[] {second.sd()[3], second.lower()[3], second.upper()[3]})
        .containsExactly(
            table.numbers("v[2]_sd")[1],
            table.numbers("v[2]_lower")[1],
            table.numbers("v[2]_upper")[1]);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.predictCurve("tau", points, Options.DEFAULTS))
        .withMessageContaining("Its curves are: v");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.predict(new double[][] {{1.5}}, Map.of()))
        .withMessageContaining("call predictCurve");
  }

  @Test
  void aStudyModelsItsCurvesAndRecordsARunThatGaveNone() {
    AtomicInteger calls = new AtomicInteger();
    double[] reused = new double[TIMES.length];
    Study study =
        study(
            (point, responses) -> {
              responses.number("cost", point.number("tau"));
              if (calls.incrementAndGet() != 2) {
                System.arraycopy(decay(point.number("tau")), 0, reused, 0, reused.length);
                responses.curve("v", TIMES, reused);
              }
            });
    Options options = QUICK.minimise("cost").require("at(v, 2) >= 0.25").start(6);
    Surrogate model = study.run(folder, options.runs(7)).value();
    assertThat(folder.resolve("failures.csv")).content().contains("'v' has fewer than two points");
    assertThat(model.runs().numbers("cost")).containsExactly(model.runs().numbers("tau"));
    assertThat(
            model
                .predictCurve("v", DataTable.EMPTY.with("tau", 1.5), Options.DEFAULTS)
                .value()
                .get(0)
                .mean())
        .containsExactly(decay(1.5), within(0.01));
  }

  @Test
  void aSimulatorsCurveIsSortedAndLosesItsGaps() {
    DataTable runs =
        study(
                (point, responses) -> {
                  responses.number("cost", 7);
                  responses.curve(
                      "v",
                      new double[] {2, 0, 1},
                      new double[] {point.number("tau"), 3, Double.NaN});
                })
            .simulate(DataTable.EMPTY.with("tau", 1.5), folder, Options.DEFAULTS)
            .value();
    assertThat(runs.texts("v")).containsExactly("(0 3) (2 1.5)");
    assertThat(runs.numbers("cost")).containsExactly(7);
  }

  @Test
  void aSimulatorThatMisnamesOrMiscountsACurveIsStopped() {
    DataTable point = DataTable.EMPTY.with("tau", 1);
    Map<String, CurveSimulator> faults =
        Map.of(
            "no curve of that name", (at, responses) -> responses.curve("cost", TIMES, TIMES),
            "no number of that name", (at, responses) -> responses.number("v", 1),
            "but needs 5", (at, responses) -> responses.curve("v", TIMES, new double[2]));
    faults.forEach(
        (message, simulator) ->
            assertThatIllegalArgumentException()
                .isThrownBy(() -> study(simulator).simulate(point, folder, Options.DEFAULTS))
                .withMessageContaining(message));
  }

  @Test
  void numbersThatAreNamedLikeThePointsOfACurveStayNumbers() {
    List<String> names = List.of("v[0]", "v[1]");
    Study study =
        Study.of(
            "pair",
            BOUNDS,
            names,
            point -> new double[] {point.number("tau"), 1 / point.number("tau")});
    Surrogate model = study.run(folder, QUICK.start(6).runs(6)).value();
    assertThat(model.responses()).isEqualTo(names);
    Surrogate refitted =
        Surrogate.fit(model.runs(), BOUNDS, QUICK.responses("v[0]", "v[1]")).value();
    assertThat(refitted.responses()).isEqualTo(names);
    assertThat(refitted.predict(new double[][] {{1.5}}, Map.of()).mean()[0])
        .isCloseTo(1.5, within(0.01));
  }
}
