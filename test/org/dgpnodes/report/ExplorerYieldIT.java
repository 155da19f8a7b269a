package org.dgpnodes.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import org.dgpnodes.core.Work;
import org.dgpnodes.steps.AssessRisk;
import org.dgpnodes.steps.Reporting;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.testing.Browser;
import org.dgpnodes.testing.Processes;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;

/** The report of a design under scatter. Its page is left in target/it/yield. */
class ExplorerYieldIT {
  @Test
  void theYieldFollowsTheDesignAndAgreesWithItsRisk() throws Exception {
    Surrogate model = ModelFile.load(Path.of("test-data/fixtures/v5/model.dgp"));
    try (Browser browser = new Browser()) {
      Path file = Processes.workspace("yield").resolve("report.html");
      OpenReport page =
          OpenReport.of(browser, Files.writeString(file, Reporting.html(model, Work.silent())));
      assertThat(page.texts("body").get(0))
          .contains("Spread of the parts", "What is worth tightening", "This assumes:");
      double stated =
          Double.parseDouble(
              page.texts("body")
                  .get(0)
                  .replaceFirst("(?s).*?: ([\\d.]+)% of the parts fail to meet.*", "$1"));
      assertThat(failing(page)).isCloseTo(stated, withinPercentage(30));
      browser.driver().executeScript("explorer.goTo([2.2, ...explorer.point.slice(1)])");
      double risk =
          AssessRisk.run(
                  model,
                  null,
                  Samples.settings("at=d = 2.2", "samples=4096", "draws=8"),
                  Work.silent())
              .metrics()
              .numbers("value")[0];
      assertThat(risk).isGreaterThan(0.1);
      assertThat(failing(page.settled())).isCloseTo(100 * risk, withinPercentage(20));
      assertThat(browser.errors()).isEmpty();
    }
  }

  private static double failing(OpenReport page) {
    return Double.parseDouble(
        page.texts(".yield").get(0).replaceFirst(".*, so ([\\d.]+)% of the parts fail.*", "$1"));
  }
}
