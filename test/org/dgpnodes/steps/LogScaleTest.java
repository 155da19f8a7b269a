package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Messages;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;

/** A response on a log scale, near its runs and far from them. */
class LogScaleTest {
  private static final Table RUNS =
      Samples.runs(2, 20, x -> Math.exp(6 * (Math.sin(4 * x[0]) + x[1])));
  private static final Surrogate MODEL = Samples.fit(RUNS, "transform=log");
  private static final Table NEAR_AND_FAR =
      Table.ofNumbers(List.of("x1", "x2"), new double[][] {{0.5, 30}, {0.5, 0.5}});

  private final Messages heard = new Messages();
  private final Work work = new Work(1, heard);

  @Test
  void aWildMeanIsLeftEmptyWithAWarningAndSoIsAFormulaOfIt() {
    Table predicted =
        Predict.run(
            MODEL, NEAR_AND_FAR, Samples.settings("define=twice = 2 * y; ln = log(y)"), work);
    assertThat(predicted.numbers("y_mean")[0])
        .isBetween(predicted.numbers("y_lower")[0], predicted.numbers("y_upper")[0]);
    for (String column : List.of("y_mean", "y_sd", "twice_mean", "twice_sd")) {
      assertThat(predicted.numbers(column)[0]).isFinite();
      assertThat(predicted.numbers(column)[1]).isNaN();
    }
    assertThat(predicted.numbers("ln_mean")[1]).isFinite();
    assertThat(heard.warnings).filteredOn(each -> each.contains("left empty")).hasSize(2);
  }

  @Test
  void theCovarianceAndTheResidualsLeaveItEmptyToo() {
    Table covariance = Predict.covariance(MODEL, NEAR_AND_FAR, Settings.DEFAULTS, work);
    assertThat(covariance.numbers("point_1")[0]).isPositive();
    assertThat(covariance.numbers("point_1")[1]).isNaN();
    assertThat(covariance.numbers("point_2")[0]).isNaN();
    assertThat(heard.warnings).anyMatch(each -> each.contains("left empty"));
    Table test = NEAR_AND_FAR.overlay(Table.ofNumbers(List.of("y"), new double[][] {{4700, 1}}));
    assertThat(Score.run(MODEL, test, Settings.DEFAULTS, work).residuals().numbers("mean")[1])
        .isNaN();
  }

  @Test
  void boundsFarWiderThanTheRunsDoNotCostTheLogScale() {
    Surrogate wide =
        Fit.run(
            RUNS,
            BoundsTable.parse("x1,0,4\nx2,0,4"),
            Samples.settings("iterations=60", "chains=2"),
            work);
    assertThat(wide.first().transform().logarithmic()).isTrue();
  }

  @Test
  void theIntegratedVarianceThatIsLeftIsNeverZero() {
    Acquire.Result next =
        Acquire.run(
            MODEL, Acquire.Tables.NONE, 1, Samples.settings("criterion=imse", "draws=8"), work);
    double least = StatUtils.min(next.choice().scores());
    assertThat(least).isPositive().isEqualTo(next.choice().pickScores()[0]);
  }
}
