package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import org.dgpnodes.core.Progress;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A design under scatter in a real KNIME, checked by brute force. */
class BeamIT {
  private static final int PARTS = 1_000_000;

  /**
   * One run of CalculiX gives the nominal part, and the law of a beam carries that to the others.
   */
  @Test
  void aBeamWithTolerancesAndCorrelatedLoadsGetsTheYieldThatWasAskedFor(@TempDir Path folder)
      throws Exception {
    RealKnime.require();
    Processes.require(Processes.installed("ccx"), "install CalculiX to design a beam in KNIME.");
    Table best = TableReader.read(RealKnime.run("beam").resolve("optimum.csv"), Progress.SILENT);
    double width = best.numbers("width")[0];
    double height = best.numbers("height")[0];
    Files.writeString(
        folder.resolve("beam.inp"),
        String.format(
            Locale.ROOT,
            Files.readString(Path.of("examples/beam/beam.inp.template"))
                .replaceAll("\\{\\w+:(.*?)}", "$1"),
            width,
            height,
            1.0,
            1.0));
    Processes.succeed(new ProcessBuilder("ccx", "beam").directory(folder.toFile()));
    String[] words = Files.readString(folder.resolve("beam.dat")).strip().split("\\s+");
    double sag = Double.parseDouble(words[words.length - 2]);
    double sway = Double.parseDouble(words[words.length - 1]);
    SplittableRandom random = new SplittableRandom(1);
    double failing = 0;
    for (int i = 0; i < PARTS; i++) {
      double wider = 1 + 0.2 * random.nextGaussian() / width;
      double higher = 1 + 0.2 * random.nextGaussian() / height;
      double common = random.nextGaussian();
      double down = 1000 + 150 * common;
      double side = 300 + 50 * (0.6 * common + 0.8 * random.nextGaussian());
      double worse = Math.max(sag * down / (higher * higher), sway * side / (wider * wider));
      failing += worse / (wider * higher) > 10 ? 1.0 / PARTS : 0;
    }
    assertThat(failing).isBetween(0.008, 0.0105);
  }
}
