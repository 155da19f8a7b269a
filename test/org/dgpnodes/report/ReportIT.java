package org.dgpnodes.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.dgpnodes.core.Work;
import org.dgpnodes.steps.Reporting;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.testing.AwkwardStudy;
import org.dgpnodes.testing.Browser;
import org.dgpnodes.testing.Moments;
import org.dgpnodes.testing.Processes;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.print.PrintOptions;

/** The report in a real browser. Its pages, a picture and a print are left in target/it/report. */
class ReportIT {
  private static Browser browser;
  private static Path out;
  private static Surrogate awkward;
  private static Report asked;

  @BeforeAll
  static void start() throws Exception {
    browser = new Browser();
    out = Processes.workspace("report");
    awkward = AwkwardStudy.fit(40, "iterations=24", "chains=2", "noise=varying");
    asked = report(awkward, "maximise=Δp [µPa]", "require=stress <= 200");
  }

  @AfterEach
  void thePageLoggedNoError() {
    assertThat(browser.errors()).isEmpty();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void itOpensWithTheAnswerAndItsNamesStayText() throws IOException {
    OpenReport page = open("awkward", asked);
    assertThat(page.texts("h2"))
        .containsExactly(
            "The answer",
            "Explore",
            "How good the model is",
            "What matters",
            "Where the runs went",
            "Why runs failed",
            "The model and its sampler");
    assertThat(page.texts(".question"))
        .containsExactly("Which design has the highest Δp [µPa], with stress <= 200?");
    assertThat(page.texts(".card h3 span:first-child")).isEqualTo(AwkwardStudy.RESPONSES);
    assertThat(page.texts(".control b")).isEqualTo(awkward.space().names());
    assertThat(page.texts(".control option")).isEqualTo(AwkwardStudy.LEVELS);
    assertThat(page.texts(".chart text")).contains(AwkwardStudy.MARKUP, "actual <!--life %s");
    browser.photograph(out.resolve("awkward.png"));
    Files.write(
        out.resolve("awkward.pdf"),
        Base64.getDecoder().decode(browser.driver().print(new PrintOptions()).getContent()));

    assertThat(page.all("details .chart")).isEmpty();
    page.all("summary").get(0).click();
    browser.await("the sampler's charts", () -> page.all("details svg").stream().findAny());
    assertThat(page.all("img")).isEmpty();
    assertThat(browser.driver().getTitle()).startsWith("Model of stress, <!--life %s");
    assertThat(browser.driver().executeScript("return document.body.scrollWidth <= innerWidth"))
        .isEqualTo(true);
  }

  @Test
  void theControlsMoveThePointAndTheNumbersFollowPredict() throws IOException {
    OpenReport page = open("awkward", asked);
    assertAgrees(page, awkward);
    assertThat(page.texts(".readout b")).last().asString().startsWith("Chance that a run ");
    List<String> curves = paths(page);
    page.type(-1.5, 0.25, 9);
    page.all(".control option").get(1).click();
    page.settled();
    Moments expected = Moments.predicted(awkward, new double[][] {{-1.5, 0.25, 9, 1}});
    for (int r = 0; r < 3; r++) {
      int row = page.texts(".readout b").indexOf(AwkwardStudy.RESPONSES.get(r));
      assertThat(Double.parseDouble(page.texts(".readout output").get(row)))
          .isCloseTo(
              expected.mean()[0][r],
              within(0.3 * expected.sd()[0][r] + 5e-4 * Math.abs(expected.mean()[0][r])));
    }
    assertThat(paths(page)).doesNotContainAnyElementsOf(curves);
    assertThat(page.texts(".readout .badge")).containsExactly("met");

    page.type(2, 10, 7);
    assertThat(page.texts(".forbidden").get(0)).contains("flow * ribs <= 60");
    WebElement ribs = page.all("input[type=range]").get(2);
    new Actions(browser.driver()).clickAndHold(ribs).moveByOffset(-300, 0).release().perform();
    assertThat(page.settled().values()).containsExactly(2.0, 10.0, 2.0);
    assertThat(page.texts(".forbidden")).containsExactly("");
    assertThat(page.texts(".readout .badge")).containsExactly("broken");

    WebElement map = page.all(".map .area").get(0);
    assertThat(browser.colouredPixels(map)).isGreaterThan(20_000);
    page.all(".maps select").get(1).findElements(By.tagName("option")).get(0).click();
    new Actions(browser.driver()).moveToElement(map).click().perform();
    assertThat(page.settled().values().get(0)).isCloseTo(0.5, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(strings = {"layers=1", "layers=3", "preset=paper", "neighbours=4"})
  void everyKindOfModelAgreesWithPredict(String setting) throws IOException {
    Surrogate model = Samples.wave(setting);
    assertAgrees(open(setting, report(model)), model);
  }

  @Test
  void anExplorerThatDisagreesWithItsModelSwitchesItselfOff() throws IOException {
    Path file = out.resolve("spoilt.html");
    Files.writeString(file, asked.html().replace("\"amplitudes\":[", "\"amplitudes\":[9,"));
    OpenReport page = OpenReport.of(browser, file);
    assertThat(page.texts("#explorer .warning").get(0)).contains("switched off");
    assertThat(page.all(".curve")).isEmpty();
  }

  private static Report report(Surrogate model, String... settings) {
    return Reporting.of(model, null, Samples.settings(settings), Work.silent());
  }

  private static OpenReport open(String name, Report report) {
    return OpenReport.of(browser, report, out.resolve(name + ".html"));
  }

  private static void assertAgrees(OpenReport page, Surrogate model) throws IOException {
    double[][] points = AwkwardStudy.points(model.space(), 200);
    assertThat(page.all("#explorer .warning")).isEmpty();
    assertThat(
            page.predict(points, model.responses()).worstGapFrom(Moments.predicted(model, points)))
        .isLessThan(0.25);
  }

  private static List<String> paths(OpenReport page) {
    return page.all("path.mean").stream().map(path -> path.getDomAttribute("d")).toList();
  }
}
