package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.analyse.Assessment;
import org.dgpnodes.analyse.TestRuns;
import org.dgpnodes.analyse.Verdict;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.Calibration;
import org.dgpnodes.dgp.Chain;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.gp.Trend;
import org.dgpnodes.ingest.ErrorCodes;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.study.Pursuit;
import org.dgpnodes.study.Round;
import org.dgpnodes.study.Rounds;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Intervals that hold, bad runs that do no harm, and a verdict that tells the truth. */
class TrustTest {
  private static final ToDoubleFunction<double[]> SMOOTH = x -> Math.sin(4 * x[0]) + x[1];

  private final Work work = Work.silent();

  @ParameterizedTest
  @ValueSource(strings = {"smooth", "front", "noisy"})
  void intervalsCoverAboutWhatTheyClaim(String kind) {
    SplittableRandom random = new SplittableRandom(1);
    ToDoubleFunction<double[]> function =
        switch (kind) {
          case "smooth" -> x -> Math.sin(7 * x[0]) * Math.cos(5 * x[1]);
          case "front" -> x -> Math.tanh(12 * (x[0] + 0.4 * x[1] - 0.7));
          default -> x -> SMOOTH.applyAsDouble(x) + 0.15 * random.nextGaussian();
        };
    Table test = Samples.runs(2, 300, function);
    double coverage = 0;
    for (int seed = 1; seed <= 2; seed++) {
      Surrogate model =
          Samples.fit(
              Samples.runs(2, 30 + seed, function), "seed=" + seed, "iterations=100", "chains=4");
      Assessment scored =
          Assessment.pointwise(
              Predictor.of(model.first(), 1).thinned(40),
              TestRuns.read(test, model.space(), model.emulators(), Progress.SILENT).of("y"),
              work);
      coverage += scored.scores().coverage() / 2;
      assertThat(StatUtils.mean(scored.prediction().sd()))
          .as("not covered by mere width")
          .isLessThan(3 * scored.scores().rmse());
    }
    assertThat(coverage).isBetween(0.88, kind.equals("noisy") ? 0.99 : 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "log"})
  void theProbabilityAgreesWithTheInterval(String transform) {
    Surrogate model =
        Samples.fit(
            Samples.runs(2, 12, x -> 2 + SMOOTH.applyAsDouble(x)), "transform=" + transform);
    Table point = Table.ofNumbers(List.of("x1", "x2"), new double[][] {{0.31}, {0.77}});
    double upper = Predict.run(model, point, Settings.DEFAULTS, work).numbers("upper")[0];
    assertThat(
            Predict.run(model, point, Samples.settings("level=" + upper), work)
                .numbers("probability_above")[0])
        .isCloseTo(0.025, within(1e-6));
  }

  @Test
  void threeActiveInputsAreFoundAmongThirty() {
    ToDoubleFunction<double[]> function = x -> Math.sin(3 * x[0]) + x[1] * x[2];
    Surrogate model = Samples.fit(Samples.runs(30, 80, function), "iterations=10");
    assertThat(
            Check.verdicts(model, Samples.runs(30, 100, function), Settings.DEFAULTS, work)
                .get(0)
                .error())
        .isLessThan(0.01);
  }

  @Test
  void theVerdictTellsGoodFromRoughAndUnfit() {
    SplittableRandom random = new SplittableRandom(1);
    Verdict good = verdict(Samples.fit(Samples.runs(2, 25, SMOOTH)));
    assertThat(good.grade()).isEqualTo(Verdict.Grade.GOOD);
    assertThat(good.warnings()).isEmpty();
    assertThat(
            verdict(
                    Samples.fit(
                        Samples.runs(
                            2, 25, x -> SMOOTH.applyAsDouble(x) + 0.2 * random.nextGaussian())))
                .text())
        .startsWith("Verdict on y: rough.")
        .contains("noise");
    assertThat(verdict(Samples.fit(Samples.runs(2, 25, x -> random.nextGaussian()))).warnings())
        .anyMatch(warning -> warning.contains("unfit"));
  }

  @Test
  void runsThatLeaveMostOfTheBoundsEmptyAreNotCalledGood() {
    Verdict verdict =
        verdict(
            Fit.run(
                Samples.runs(2, 25, SMOOTH),
                BoundsTable.parse("x1,0,6\nx2,0,1"),
                Samples.settings("iterations=40"),
                work));
    assertThat(verdict.grade()).isNotEqualTo(Verdict.Grade.GOOD);
    assertThat(verdict.advice()).contains("leave part of the bounds empty");
    assertThat(verdict.intervals()).isNotEqualTo(Verdict.Intervals.HOLD);
  }

  @Test
  void chainsThatDisagreeAreWarnedOf() {
    Emulator up = Samples.fit(Samples.runs(2, 25, SMOOTH), "chains=1").first();
    DeepGp other =
        up.gp().withChains(List.of(Chain.of(List.of(tangled(up.gp().draws().get(0))))), 1);
    Emulator both =
        up.withGp(
            up.gp()
                .withChains(
                    List.of(Chain.of(up.gp().draws().subList(0, 1)), other.chains().get(0)), 2)
                .with(Calibration.NONE));
    assertThat(Verdict.of(both, null, work).warnings())
        .anyMatch(warning -> warning.contains("another seed"));
  }

  /** A state with far shorter lengthscales, and far too much confidence in them. */
  private static Draw tangled(Draw draw) {
    return new Draw(
        draw.kernel(),
        draw.nugget(),
        new double[] {0.01, 0.01},
        Trend.NONE,
        draw.layers(),
        draw.noise(),
        1e-3);
  }

  @Test
  void aWildResultIsLeftOutUntilARunNearItConfirmsIt() {
    ToDoubleFunction<double[]> peaked =
        x ->
            SMOOTH.applyAsDouble(x)
                + 8 * Math.exp(-2000 * (Math.pow(x[0] - 0.4, 2) + Math.pow(x[1] - 0.6, 2)));
    Function<double[], Table> run =
        x ->
            Table.ofNumbers(
                List.of("x1", "x2", "y"),
                new double[][] {{x[0]}, {x[1]}, {peaked.applyAsDouble(x)}});
    Settings quick = Samples.settings("iterations=6");
    Surrogate seen =
        Update.run(
            Samples.fit(Samples.runs(2, 25, SMOOTH)),
            run.apply(new double[] {0.4, 0.6}),
            quick,
            work);
    assertThat(verdict(seen).suspects()).containsExactly(25);
    double[] next =
        Columns.point(
            Acquire.run(seen, Acquire.Tables.NONE, 1, Samples.settings("draws=4"), work)
                .choice()
                .points(),
            0);
    assertThat(next).containsExactly(new double[] {0.4, 0.6}, within(0.02));
    assertThat(verdict(Update.withNewRuns(seen, run.apply(next), quick, work)).suspects())
        .isEmpty();
  }

  @Test
  void realValuesAreNotTakenForErrorCodes() {
    Specification spec = Fit.model(Settings.DEFAULTS).specification(1);
    Function<double[], int[]> codes =
        y -> ErrorCodes.mark(new Observations(new double[][] {y}, y), spec).failed();
    assertThat(codes.apply(new double[] {1.5, -9999, 2.5, 9.99e37, 3.1, 0.2}))
        .containsExactly(1, 3);
    assertThat(codes.apply(new double[] {950, 999, 1020, 1100})).isEmpty();
    assertThat(codes.apply(new double[] {1e12, 3e14, 2e17, 1e20, 4e22, 1e25, 1e28, 1e30}))
        .isEmpty();
  }

  @Test
  void noiseVariesOnlyWhereThatPredictsBetter() {
    RandomGenerator random = new SplittableRandom(3);
    Table varying =
        Samples.runs(2, 50, x -> Math.sin(4 * x[0]) + x[0] * x[0] * random.nextGaussian() / 2);
    DeepGp model = Samples.fit(varying, "chains=4").first().gp();
    assertThat(model.chains())
        .extracting(chain -> chain.last().noise() != null)
        .containsExactly(false, true, false, true);
    assertThat(model.share(draw -> draw.noise() != null)).isGreaterThan(0.7);
  }

  @Test
  void theCoverageOfBunchedRunsCountsByTheRoomAroundThem() {
    // Thirty runs lie in one corner, and six others have the rest of the square to themselves.
    double[][] points = Samples.uniform(2, 36, 4);
    Arrays.stream(points)
        .forEach(input -> Arrays.setAll(input, i -> i < 30 ? input[i] / 20 : 0.2 + 0.8 * input[i]));
    double[] y =
        IntStream.range(0, 36)
            .mapToDouble(i -> SMOOTH.applyAsDouble(Columns.point(points, i)))
            .toArray();
    Emulator model =
        Samples.fit(
                Table.ofNumbers(List.of("x1", "x2", "y"), new double[][] {points[0], points[1], y}))
            .first();
    double[] means = model.gp().data().response().clone();
    Arrays.setAll(means, i -> means[i] + (model.order()[i] < 33 ? 0 : 0.01));
    Emulator missing =
        model.withGp(
            model
                .gp()
                .with(new Calibration(1, new Marginals(means, Columns.filled(36, 1e-6)), false)));
    assertThat(Assessment.leaveOneOut(Predictor.of(missing, 1), work).scores().coverage())
        .isGreaterThan(0.9);
    assertThat(Verdict.of(missing, null, work).coverage()).isLessThan(0.75);
    Marginals perfect =
        new Marginals(
            Arrays.stream(model.gp().data().response()).map(z -> z + 0.05).toArray(),
            Columns.filled(36, 0.01));
    Verdict hitting =
        Verdict.of(model.withGp(model.gp().with(new Calibration(1, perfect, false))), null, work);
    assertThat(hitting.text()).contains("are not confirmed: they covered 100%", "so bunched");
  }

  @Test
  void intervalsThatFailForOneLevelAreNotSaidToHold() {
    InputSpace space = BoundsTable.parse("x,0,1\nmaterial,,,,,steel|foam");
    RandomGenerator random = new SplittableRandom(1);
    BiFunction<Integer, Double, Table> runs =
        (count, spoilt) -> {
          double[][] points = Designs.probes(space, count);
          double[] y =
              Arrays.stream(points[0])
                  .map(x -> Math.sin(3 * x) + 0.01 * random.nextGaussian())
                  .toArray();
          Arrays.setAll(y, i -> y[i] + (points[1][i] == 1 && points[0][i] < spoilt ? 0.06 : 0));
          return space.table(points).overlay(Table.ofNumbers(List.of("y"), new double[][] {y}));
        };
    Surrogate model =
        Fit.run(runs.apply(40, 0.0), space, Samples.settings("iterations=40", "layers=1"), work);
    Verdict verdict = Check.verdicts(model, runs.apply(600, 0.2), Settings.DEFAULTS, work).get(0);
    assertThat(verdict.coverage()).isGreaterThan(0.85);
    assertThat(verdict.intervals()).isEqualTo(Verdict.Intervals.TOO_NARROW);
    assertThat(verdict.text())
        .contains(
            "foam is rough", "its intervals covered only", "only for the levels that are good");
  }

  @Test
  void aLevelThatIsUnfitIsNamedAndKeepsTheVerdictFromGood(@TempDir Path folder) throws IOException {
    RandomGenerator random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("x,material,y\n");
    for (int i = 0; i < 48; i++) {
      double x = random.nextDouble();
      text.append(
              i % 2 == 0
                  ? x + ",steel," + 30 * Math.sin(3 * x)
                  : x + ",foam," + random.nextGaussian() / 4)
          .append('\n');
    }
    Verdict verdict =
        verdict(
            Fit.run(
                TableReader.read(
                    Files.writeString(folder.resolve("runs.csv"), text), Progress.SILENT),
                null,
                Samples.settings("iterations=40"),
                work));
    assertThat(verdict.relativeError()).isLessThan(0.15);
    assertThat(verdict.grade()).isEqualTo(Verdict.Grade.ROUGH);
    assertThat(verdict.text()).contains("material = foam is unfit", "material = steel is good");
    Table unrun =
        TableReader.read(
            Files.writeString(
                folder.resolve("steel.csv"), text.toString().replaceAll(".*foam.*\n", "")),
            Progress.SILENT);
    assertThat(
            verdict(
                    Fit.run(
                        unrun,
                        BoundsTable.parse("x,0,1\nmaterial,,,,,steel|foam"),
                        Samples.settings("iterations=40"),
                        work))
                .text())
        .contains("material = foam is not judged, with 0 runs", "no run speaks")
        .doesNotContain(": good.");
  }

  @Test
  void testRunsAreJudgedAgainstTheirOwnSpread() {
    Surrogate model = Samples.fit(Samples.runs(2, 25, SMOOTH));
    Table wider = Samples.runs(2, 40, x -> 10 * SMOOTH.applyAsDouble(x));
    Verdict verdict = Check.verdicts(model, wider, Settings.DEFAULTS, work).get(0);
    assertThat(verdict.relativeError())
        .isCloseTo(
            verdict.error() / Math.sqrt(StatUtils.variance(wider.numbers("y"))), within(1e-9));
    assertThat(verdict.text()).contains("of the test runs' standard deviation");
    double[][] close = Samples.uniform(2, 15, 1);
    Arrays.stream(close).forEach(input -> Arrays.setAll(input, i -> 0.4 + 1e-5 * input[i]));
    double[] y =
        IntStream.range(0, 15)
            .mapToDouble(i -> SMOOTH.applyAsDouble(Columns.point(close, i)))
            .toArray();
    Table confirming =
        Table.ofNumbers(List.of("x1", "x2", "y"), new double[][] {close[0], close[1], y});
    assertThat(Check.verdicts(model, confirming, Settings.DEFAULTS, work).get(0).text())
        .contains("rough", "of the response's standard deviation", "too alike");
  }

  @Test
  void aNarrowRidgeDoesNotMakeVaryingNoiseExplode() {
    Surrogate model =
        Samples.fit(
            Samples.runs(
                2, 40, x -> Math.exp(-600 * Math.pow(x[1] - 0.5 - 0.3 * Math.sin(9 * x[0]), 2))),
            "noise=varying",
            "iterations=150");
    Table points = Table.ofNumbers(List.of("x1", "x2"), Samples.uniform(2, 200, 1));
    assertThat(StatUtils.max(Predict.run(model, points, Settings.DEFAULTS, work).numbers("sd")))
        .isLessThan(3);
  }

  @Test
  void varyingNoiseStaysPlausibleAwayFromTheRuns() {
    Surrogate model =
        Samples.fit(
            Samples.runs(2, 35, x -> Math.sin(40 * x[0] * x[0]) * x[0] * x[1]),
            "noise=varying",
            "iterations=200");
    Table far = Table.ofNumbers(List.of("x1", "x2"), Samples.uniform(2, 200, 1));
    Arrays.setAll(far.numbers("x1"), i -> 2 * far.numbers("x1")[i]);
    assertThat(StatUtils.max(Predict.run(model, far, Settings.DEFAULTS, work).numbers("sd")))
        .isLessThan(2);
  }

  @Test
  void aLoopIsNotTestedOnItsOwnRunsAndDoesNotStopOnOneLuckyRound() {
    Table runs = Samples.runs(2, 14, x -> Math.sin(9 * x[0] * x[1]));
    Surrogate model = Samples.fit(runs);
    assertThat(Rounds.error(model, runs, work)).isEqualTo(Rounds.error(model, null, work));
    BiFunction<String, double[], Optional<String>> stop =
        (setting, errors) -> {
          List<Round> earlier =
              IntStream.range(0, errors.length)
                  .mapToObj(i -> new Round(15 - errors.length + i, 0, errors[i], 0, 1, 0))
                  .toList();
          Rounds rounds =
              new Rounds(
                  Loop.stopping(Samples.settings("runs=99", setting)),
                  Common.sampling(Settings.DEFAULTS),
                  earlier,
                  Pursuit.ofSurface(model.space(), model.responses(), earlier));
          rounds.review(model, null, 14, work);
          return rounds.stopReason();
        };
    assertThat(stop.apply("target-rmse=0.1", new double[] {0.3, 0.2, 0.05})).isEmpty();
    assertThat(stop.apply("target-rmse=0.1", new double[] {0.3, 0.09, 0.08, 0.09})).isPresent();
    assertThat(stop.apply("patience=3", new double[] {0.3, 0.3, 0.3, 0.25, 0.2, 0.2})).isEmpty();
    assertThat(stop.apply("patience=3", new double[] {0.3, 0.3, 0.3, 0.31, 0.28, 0.3})).isPresent();
  }

  private Verdict verdict(Surrogate model) {
    return Verdicts.of(model.emulators(), null, work).get(0);
  }
}
