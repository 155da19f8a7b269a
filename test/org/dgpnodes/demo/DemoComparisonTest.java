package org.dgpnodes.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Studies;
import org.dgpnodes.steps.StudyCall;
import org.dgpnodes.study.Study;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo's comparison. The manual's examples run the whole demo. */
class DemoComparisonTest {
  @Test
  void itShowsTheSpreadOverItsSeeds() {
    List<double[]> lifts =
        DoubleStream.of(1.5, 1.7742, 1.2, 1.7742, 1.6)
            .mapToObj(last -> new double[] {1, last})
            .toList();
    List<String> lines =
        new DemoComparison(3, new int[] {8, 9}, Collections.nCopies(3, lifts)).lines();
    assertThat(lines.get(0)).contains("a lift of 1.774", "seeds 3 to 7", "in 9 runs");
    assertThat(lines.get(1)).endsWith("median 1.6, range 1.2 to 1.774, the very best in 2 of 5");
  }

  @Test
  void aRepeatIsTheStudyThatLearnRunsWithThatSeed(@TempDir Path folder) {
    Settings settings =
        Samples.settings(
            "simulator=airfoil",
            "response=lift,drag",
            "maximise=lift",
            "require=drag <= 0.02",
            "start=8",
            "batch=2",
            "runs=10",
            "iterations=8",
            "chains=1",
            "fresh=40",
            "refine=false");
    Study study = Studies.ofBenchmark(null, settings, Work.silent());
    Table runs =
        new Learn(StudyCall.of(settings.with(Common.SEED, 3), null), folder, Work.silent())
            .run()
            .runs();
    double best =
        IntStream.range(0, runs.rows())
            .filter(run -> runs.numbers("drag")[run] <= 0.02)
            .mapToDouble(run -> runs.numbers("lift")[run])
            .max()
            .orElseThrow();
    List<double[]> deep = DemoComparison.of(study, settings, Work.silent()).lifts().get(0);
    assertThat(deep.get(2)[1]).isEqualTo(best);
    assertThat(deep.stream().map(lifts -> lifts[1]).distinct()).hasSizeGreaterThan(1);
  }
}
