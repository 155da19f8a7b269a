package org.dgpnodes.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.StudyCall;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo's comparison. The manual's examples run the whole demo. */
class DemoComparisonTest {
  @Test
  void itShowsTheSpreadOverItsSeeds() {
    List<String> lines =
        new DemoComparison(3, 9, 100, Collections.nCopies(3, new double[] {1.5, 4, 1.2, 4, 1.6}))
            .lines();
    assertThat(lines.get(0)).contains("at 100 runs of XFOIL", "seeds 3 to 7", "After 9 runs");
    assertThat(lines.get(1)).endsWith("median 1.6%, range 1.2% to 4%");
  }

  @Test
  void aRepeatIsTheStudyThatLearnRunsWithThatSeed(@TempDir Path folder) {
    Settings settings =
        Samples.settings(
            "simulator=airfoil",
            "response=lift",
            "level=1.2",
            "start=8",
            "batch=2",
            "runs=10",
            "iterations=8",
            "chains=1",
            "fresh=40",
            "refine=false");
    Learn learn =
        new Learn(
            StudyCall.of(settings.with(Common.SEED, 3), Demo.steepAngles()), folder, Work.silent());
    Table truth = DemoComparison.truth(Demo.steepAngles());
    assertThat(StatUtils.min(truth.numbers("alpha"))).isEqualTo(12);
    double[] deep =
        DemoComparison.of(learn.spec().subject(), settings, Work.silent()).wrong().get(0);
    assertThat(deep[2])
        .isEqualTo(DemoComparison.wrong(learn.run().model(), truth, 1.2, Work.silent()))
        .isBetween(0.1, 30.0);
    assertThat(DoubleStream.of(deep).distinct()).hasSizeGreaterThan(1);
  }
}
