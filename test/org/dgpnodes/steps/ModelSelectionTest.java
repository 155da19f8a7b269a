package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Work;
import org.dgpnodes.gp.Kernel;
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
  void aSmoothResponseGetsTheGaussianKernelAndARoughOneDoesNot() {
    assertThat(Samples.fit(Samples.runs(2, 40, SMOOTH)).first().spec().kernel())
        .isEqualTo(Kernel.GAUSSIAN);
    assertThat(Samples.fit(Samples.runs(1, 40, x -> Math.abs(x[0] - 0.4))).first().spec().kernel())
        .isEqualTo(Kernel.MATERN52);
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
  void aGrowingStudyRevisesAnAutomaticKernelEvenAfterReloading(@TempDir Path folder) {
    Path file = folder.resolve("model.dgp");
    ModelFile.save(Samples.fit(Samples.runs(2, 8, SMOOTH)), file);
    Surrogate small = ModelFile.load(file);
    Surrogate grown = grow(small);
    assertThat(small.first().spec().kernel()).isEqualTo(Kernel.MATERN52);
    assertThat(grown.first().spec().kernel()).isEqualTo(Kernel.GAUSSIAN);
    assertThat(grown.runs().size()).isEqualTo(40);
    assertThat(grown.first().decisions()).extracting(Event::kind).contains("restart");
  }

  @Test
  void aKernelThatTheUserChoseIsNeverRevised() {
    Surrogate grown = grow(Samples.fit(Samples.runs(2, 8, SMOOTH), "kernel=matern52"));
    assertThat(grown.first().spec().kernel()).isEqualTo(Kernel.MATERN52);
    assertThat(grown.first().decisions()).extracting(Event::kind).doesNotContain("kernel");
  }

  @Test
  void theSummaryOfALongStudyStillTellsOfARevision() {
    Surrogate model = Samples.fit(Samples.runs(2, 8, SMOOTH));
    for (int round = 0; round < 20; round++) {
      model = (round == 10 ? grow(model) : model).noting(Event.of("update", "Updated with 1 run."));
    }
    assertThat(String.join(" ", Summary.lines(model, Work.silent())))
        .containsOnlyOnce("Updated with 1 run")
        .contains("Updated with 1 run (20 times).", "At 40 runs the response looked smooth");
  }

  private static Surrogate grow(Surrogate model) {
    return Update.run(
        model, Samples.runs(2, 32, SMOOTH), Samples.settings("iterations=10"), Work.silent());
  }
}
