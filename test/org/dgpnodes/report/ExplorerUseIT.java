package org.dgpnodes.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointsTable;
import org.dgpnodes.steps.BestDesign;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Reporting;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.testing.Browser;
import org.dgpnodes.testing.Processes;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** What a reader does in a report: clicking, downloading, typing and touching. */
class ExplorerUseIT {
  private static Browser browser;
  private static Path out;

  /** Its runs fail where the speed is above 24000. */
  private static Surrogate rotor;

  @BeforeAll
  static void start() throws Exception {
    browser = new Browser();
    out = Processes.workspace("explorer-use");
    rotor =
        fit(
            BoundsTable.parse(
                "speed,1000,30000,1\nbore,100.01,100.04,,,,normal,100.017,0.001\n=seal,,,,,=a|b"),
            x -> x[0] > 24000 ? Double.NaN : x[0] / 1000 + 300 * (x[1] - 100) + x[2]);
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
  void everyDesignOfAFrontCanBeClickedAndDownloaded() throws Exception {
    String[] question = {"minimise=y", "maximise=speed"};
    OpenReport page = open(rotor, question);
    Table front = BestDesign.run(rotor, Samples.settings(question), Work.silent()).table();
    assertThat(page.texts(".toolbar select option"))
        .filteredOn(name -> name.matches("(Run|Predicted) \\d+"))
        .hasSize(front.rows());
    for (int row : new int[] {0, front.rows() / 2}) {
      click(page.all(".chart").get(0), front.numbers("y")[row], front.numbers("speed")[row]);
      double speed = Double.parseDouble(page.texts(".picked dd").get(0));
      assertThat(speed).isCloseTo(front.numbers("speed")[row], within(row == 0 ? 0 : 1000.0));
      page.all(".picked button").get(0).click();
      assertThat(page.settled().values())
          .containsExactly(speed, Double.valueOf(page.texts(".picked dd").get(1)));
    }
    assertThat(download("front").numbers("bore")).isEqualTo(front.numbers("bore"));
    Table runs = download("runs");
    assertThat(runs.numbers("y")).isEqualTo(rotor.first().runs().responses());
    assertThat(runs.numbers("bore")).isEqualTo(rotor.runs().inputs()[1]);
    assertThat(Files.readString(out.resolve("runs.csv"))).contains(",'=seal,", ",'=a,");
  }

  @Test
  void aTypedValueIsKeptOrANoteSaysWhyNot() {
    OpenReport page = open(rotor).type(12345, 100.0234567);
    assertThat(page.values()).containsExactly(12345.0, 100.0234567);
    assertThat(page.texts(".remark")).containsOnly("");
    assertThat(page.type(2000.4).texts(".remark").get(0))
        .isEqualTo("2000.4 is not on a step of 1.");
    assertThat(page.typeInto(1, 101).texts(".remark").get(1)).contains("101 is outside");
    assertThat(page.typeInto(1, "e").texts(".remark").get(1)).contains("no number");
    assertThat(page.values()).containsExactly(2000.0, 100.04);
  }

  @Test
  void theChanceOfAFailedRunFollowsThePoint() {
    OpenReport page = open(rotor);
    assertThat(page.texts(".readout b")).containsExactly("y", "Chance that a run fails");
    assertThat(failing(page.type(5000))).isLessThan(20);
    assertThat(failing(page.type(29000))).isGreaterThan(60);
  }

  private static double failing(OpenReport page) {
    return Double.parseDouble(page.texts(".readout output").get(1).replaceAll("[<>% ]", ""));
  }

  @Test
  void aRiskOpensAtTheNominalPointAndItsLimitStaysInView() {
    OpenReport page = open(rotor, "require=y <= 60");
    assertThat(page.values().get(1)).isEqualTo(100.017);
    page.all("#explorer input[type=checkbox]").get(0).click();
    double down =
        Double.parseDouble(
            page.settled()
                .all("path.limit")
                .get(0)
                .getDomAttribute("d")
                .replaceAll("M0,|H100", ""));
    assertThat(down).isBetween(0.0, 100.0);
  }

  @Test
  void aFingerThatScrollsLeavesTheDesignAloneAndOneThatDragsMovesIt() {
    OpenReport page = open(rotor);
    List<Double> before = page.values();
    for (String place : List.of(".curve", ".map .area", "input[type=range]")) {
      swipe(page.all(place).get(0), 0, -15);
      assertThat(page.settled().values()).as(place).isEqualTo(before);
    }
    swipe(page.all(".curve").get(0), 10, 0);
    assertThat(page.settled().values().get(0)).isNotEqualTo(before.get(0));
  }

  @Test
  void thePartsOfAMixtureKeepTheirSumAndCanBeHeld() {
    OpenReport page =
        open(fit(InputSpace.unit(4).where(List.of("x1 + x2 + x3 + x4 = 1")), x -> x[0] * x[1]));
    assertThat(page.type(0.4, 0.35, 0.15).values()).containsExactly(0.4, 0.35, 0.15, 0.1);
    assertThat(page.texts(".remark").get(2)).isEqualTo("To keep the sum, this moved x4.");
    page.all(".control input[type=checkbox]").get(1).click();
    new Actions(browser.driver())
        .moveToElement(page.all("input[type=range]").get(3), -31, 0)
        .click()
        .perform();
    List<Double> values = page.settled().values();
    assertThat(values.get(0)).isEqualTo(0.4);
    assertThat(values.get(1)).isLessThan(0.35);
    assertThat(values.stream().mapToDouble(each -> each).sum()).isCloseTo(1, within(1e-12));
    assertThat(values).allMatch(each -> each.toString().length() <= 7);
  }

  private static Surrogate fit(InputSpace space, ToDoubleFunction<double[]> response) {
    Table design = Design.run(space, Samples.settings("runs=24"), Work.silent());
    double[][] points = Columns.transpose(PointsTable.read(design, space), design.rows());
    return Fit.run(
        design.overlay(
            Table.ofNumbers(
                List.of("y"),
                new double[][] {Arrays.stream(points).mapToDouble(response).toArray()})),
        space,
        Samples.settings("response=y", "layers=1", "chains=1", "iterations=20"),
        Work.silent());
  }

  private static OpenReport open(Surrogate model, String... question) {
    return OpenReport.of(
        browser,
        Reporting.of(model, null, Samples.settings(question), Work.silent()),
        out.resolve("report.html"));
  }

  private static void click(WebElement chart, double x, double y) {
    List<?> place =
        (List<?>)
            browser
                .driver()
                .executeScript(
                    """
                    const [chart, ...point] = arguments;
                    chart.scrollIntoView();
                    const corner = chart.getBoundingClientRect();
                    const [x, y] = echarts.getInstanceByDom(chart).convertToPixel("grid", point);
                    return [Math.round(corner.x + x), Math.round(corner.y + y)];
                    """,
                    chart,
                    x,
                    y);
    new Actions(browser.driver())
        .moveToLocation(((Long) place.get(0)).intValue(), ((Long) place.get(1)).intValue())
        .click()
        .perform();
  }

  private static Table download(String name) {
    browser
        .driver()
        .executeCdpCommand(
            "Browser.setDownloadBehavior",
            Map.of("behavior", "allow", "downloadPath", out.toAbsolutePath().toString()));
    browser.driver().findElement(By.partialLinkText("Download the " + name)).click();
    Path file =
        browser.await(
            "a file",
            () ->
                Optional.of(out.resolve(name + ".csv")).filter(each -> each.toFile().length() > 0));
    return TableReader.read(file, Progress.SILENT);
  }

  /** From a fifth of the way across an element, in five steps of this size. */
  private static void swipe(WebElement place, int across, int down) {
    List<?> start =
        (List<?>)
            browser
                .driver()
                .executeScript(
                    """
                    arguments[0].scrollIntoView({ block: "center" });
                    const box = arguments[0].getBoundingClientRect();
                    return [Math.round(box.x + box.width / 5), Math.round(box.y + box.height / 2)];
                    """,
                    place);
    for (int step = 0; step <= 6; step++) {
      Map<String, Long> point =
          Map.of(
              "x",
              (Long) start.get(0) + (long) step * across,
              "y",
              (Long) start.get(1) + (long) step * down);
      browser
          .driver()
          .executeCdpCommand(
              "Input.dispatchTouchEvent",
              Map.of(
                  "type",
                  step == 0 ? "touchStart" : step < 6 ? "touchMove" : "touchEnd",
                  "touchPoints",
                  step < 6 ? List.of(point) : List.of()));
    }
  }
}
