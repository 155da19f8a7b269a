package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.dgpnodes.core.Work;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelSelectionTest {
  private static final ToDoubleFunction<double[]> SMOOTH =
      x -> Math.sin(4 * x[0]) * Math.cos(3 * x[1]);

  @Test
  void aSmoothResponseGetsTheGaussianKernelAndARoughOneDoesNot() {
    assertThat(Samples.fit(Samples.runs(2, 40, SMOOTH)).spec().kernel()).isEqualTo(Kernel.GAUSSIAN);
    assertThat(Samples.fit(Samples.runs(1, 40, x -> Math.abs(x[0] - 0.4))).spec().kernel())
        .isEqualTo(Kernel.MATERN52);
  }

  @Test
  void onlyNoisyRunsMayVaryTheirNoise() {
    SplittableRandom random = new SplittableRandom(1);
    Table noisy = Samples.runs(1, 60, x -> Math.sin(6 * x[0]) + x[0] * random.nextGaussian());
    assertThat(Samples.fit(noisy).spec().varyingNoise()).isTrue();
    assertThat(Samples.fit(noisy, "noise=constant").spec().varyingNoise()).isFalse();
    assertThat(Samples.fit(Samples.runs(2, 40, SMOOTH)).spec().varyingNoise()).isFalse();
  }

  @Test
  void aStepGetsADeepModel() {
    Emulator step =
        Samples.fit(
            Samples.runs(2, 28, x -> Math.tanh(25 * (x[0] + 0.5 * x[1] - 0.7))), "layers=auto");
    assertThat(step.spec().layers()).isGreaterThan(1);
    assertThat(step.history()).anyMatch(line -> line.startsWith("Cross-validation chose"));
  }

  @Test
  void aGrowingStudyRevisesAnAutomaticKernelEvenAfterReloading(@TempDir Path folder) {
    Path file = folder.resolve("model.dgp");
    ModelFile.save(Samples.fit(Samples.runs(2, 8, SMOOTH)), file);
    Emulator small = ModelFile.load(file);
    Emulator grown = grow(small);
    assertThat(small.spec().kernel()).isEqualTo(Kernel.MATERN52);
    assertThat(grown.spec().kernel()).isEqualTo(Kernel.GAUSSIAN);
    assertThat(grown.runs().size()).isEqualTo(40);
    assertThat(grown.history()).contains("The chains started afresh.");
  }

  @Test
  void aKernelThatTheUserChoseIsNeverRevised() {
    Emulator grown = grow(Samples.fit(Samples.runs(2, 8, SMOOTH), "kernel=matern52"));
    assertThat(grown.spec().kernel()).isEqualTo(Kernel.MATERN52);
    assertThat(grown.history()).doesNotContain("The chains started afresh.");
  }

  @Test
  void theSummaryOfALongStudyStillTellsOfARevision() {
    Emulator model = Samples.fit(Samples.runs(2, 8, SMOOTH));
    for (int round = 0; round < 20; round++) {
      model = (round == 10 ? grow(model) : model).noting("Updated with 1 run.");
    }
    assertThat(String.join(" ", Summary.lines(model, Work.silent())))
        .containsOnlyOnce("Updated with 1 run")
        .contains("Updated with 1 run (20 times).", "At 40 runs the response looked smooth");
  }

  private static Emulator grow(Emulator model) {
    return Update.run(
        model, Samples.runs(2, 32, SMOOTH), Samples.settings("iterations=10"), Work.silent());
  }
}
