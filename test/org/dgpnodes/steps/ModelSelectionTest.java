package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Work;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Summary;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelSelectionTest {
  private static final ToDoubleFunction<double[]> SMOOTH =
      x -> Math.sin(4 * x[0]) * Math.cos(3 * x[1]);

  @Test
  void stackingFindsTheTrendOfASumOfCurvesAndTheWarpingOfAFront() {
    ToDoubleFunction<double[]> additive =
        x -> IntStream.range(0, 5).mapToDouble(j -> Math.sin((2 + j) * x[j])).sum();
    assertThat(relativeError(5, additive)).isLessThan(0.003);
    ToDoubleFunction<double[]> front = x -> Math.tanh(15 * (x[0] + 0.6 * x[1] - 0.8));
    assertThat(relativeError(2, front)).isLessThan(0.6 * relativeError(2, front, "layers=1"));
  }

  private static double relativeError(
      int inputs, ToDoubleFunction<double[]> function, String... more) {
    String[] settings =
        Stream.concat(Stream.of("iterations=auto", "chains=auto"), Stream.of(more))
            .toArray(String[]::new);
    Surrogate model = Samples.fit(Samples.runs(inputs, 50, function), settings);
    return Check.verdicts(
            model, Samples.runs(inputs, 200, function), Settings.DEFAULTS, Work.silent())
        .get(0)
        .relativeError();
  }

  @Test
  void manyResponsesShareTheWarpingOfTheMostTypical() {
    double[][] points = Samples.uniform(2, 41, 3);
    List<String> names = IntStream.range(0, 30).mapToObj(r -> "y" + r).toList();
    Table runs = Table.ofNumbers(List.of("x1", "x2"), points);
    for (int r = 0; r < names.size(); r++) {
      double tilt = r / 30.0;
      double[] values =
          IntStream.range(0, 41)
              .mapToDouble(i -> Math.tanh(12 * (points[0][i] - points[1][i])) + tilt * points[1][i])
              .toArray();
      runs = runs.overlay(Table.ofNumbers(List.of(names.get(r)), new double[][] {values}));
    }
    Surrogate model =
        Samples.fit(
            runs,
            "iterations=auto",
            "chains=auto",
            "inputs=x1,x2",
            "response=" + String.join(",", names));
    List<String> lenders =
        model.emulators().stream()
            .flatMap(response -> response.decisions().stream())
            .filter(decision -> decision.kind().equals("warping"))
            .map(decision -> decision.facts().get("from"))
            .toList();
    assertThat(lenders).hasSizeGreaterThan(20).containsOnly(lenders.get(0));
    assertThat(lenders.get(0)).as("the response in the middle").isIn("y14", "y15");
    assertThat(Check.verdicts(model, null, Settings.DEFAULTS, Work.silent()))
        .allMatch(verdict -> verdict.relativeError() < 0.3);
  }

  @Test
  void onlyNoisyRunsMayVaryTheirNoise() {
    SplittableRandom random = new SplittableRandom(1);
    Table noisy = Samples.runs(1, 60, x -> Math.sin(6 * x[0]) + x[0] * random.nextGaussian());
    assertThat(Samples.fit(noisy).first().spec().varyingNoise()).isTrue();
    assertThat(Samples.fit(noisy, "noise=constant").first().spec().varyingNoise()).isFalse();
    assertThat(Samples.fit(Samples.runs(2, 40, SMOOTH)).first().spec().varyingNoise()).isFalse();
  }

  @Test
  void aStepGetsADeepModel() {
    Surrogate step =
        Samples.fit(
            Samples.runs(2, 28, x -> Math.tanh(25 * (x[0] + 0.5 * x[1] - 0.7))), "layers=auto");
    assertThat(step.first().spec().layers()).isGreaterThan(1);
    assertThat(step.first().decisions()).extracting(Event::kind).contains("layers");
  }

  @Test
  void aGrowingStudyRevisesItsNoiseEvenAfterReloading(@TempDir Path folder) {
    SplittableRandom random = new SplittableRandom(1);
    Path file = folder.resolve("model.dgp");
    ModelFile.save(Samples.fit(Samples.runs(2, 8, SMOOTH)), file);
    Surrogate grown =
        grow(ModelFile.load(file), x -> SMOOTH.applyAsDouble(x) + x[0] * random.nextGaussian());
    assertThat(grown.first().spec().varyingNoise()).isTrue();
    assertThat(grown.first().decisions()).extracting(Event::kind).contains("restart");
    ModelFile.save(grown, file);
    assertThat(ModelFile.load(file).first().gp().draws())
        .usingRecursiveComparison()
        .ignoringFieldsMatchingRegexes(".*weights")
        .isEqualTo(grown.first().gp().draws());
  }

  @Test
  void theChainsTryBothKernelsUnlessTheUserChoseOne() {
    assertThat(Samples.fit(Samples.runs(2, 8, SMOOTH), "chains=2").first().gp().chains())
        .extracting(chain -> chain.last().kernel())
        .containsExactly(Kernel.GAUSSIAN, Kernel.MATERN52);
    assertThat(
            grow(Samples.fit(Samples.runs(2, 8, SMOOTH), "chains=2", "kernel=matern32"), SMOOTH)
                .first()
                .gp()
                .draws())
        .allMatch(draw -> draw.kernel() == Kernel.MATERN32);
  }

  @Test
  void theSummaryOfALongStudyStillTellsOfARevision() {
    SplittableRandom random = new SplittableRandom(1);
    Surrogate model = Samples.fit(Samples.runs(2, 8, SMOOTH));
    for (int round = 0; round < 20; round++) {
      model =
          (round == 10
                  ? grow(model, x -> SMOOTH.applyAsDouble(x) + x[0] * random.nextGaussian())
                  : model)
              .noting(Event.of("update", "Updated with 1 run."));
    }
    assertThat(String.join(" ", Summary.lines(model, Work.silent())))
        .containsOnlyOnce("Updated with 1 run")
        .contains("Updated with 1 run (20 times).", "At 40 runs the response looked noisy");
  }

  private static Surrogate grow(Surrogate model, ToDoubleFunction<double[]> function) {
    return Update.run(
        model, Samples.runs(2, 32, function), Samples.settings("iterations=10"), Work.silent());
  }
}
