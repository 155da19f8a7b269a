package org.dgpnodes.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.testing.Browser;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The page of charts in a real browser. Its pictures are left in target/it/chart-page. */
class ChartPageIT {
  private static final String MARKUP = "</script><img src=x onerror=\"document.title='run'\">";
  private static final double[] X = {0, 1, 2, 3, 4};
  private static final double[] Y = {10, 30, 20, Double.NaN, 50};
  private static final Band BAND =
      new Band(Y, new double[] {5, 20, 15, 30, 42}, new double[] {15, 40, 25, 50, 58});

  private static Browser browser;
  private static Path out;

  @BeforeAll
  static void start() throws Exception {
    browser = new Browser();
    out = Processes.workspace("chart-page");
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
  void everyKindOfLayerIsDrawnInThePageAndInThePng() throws Exception {
    double[] across = IntStream.range(0, 25).mapToDouble(i -> i % 5).toArray();
    double[] up = IntStream.range(0, 25).map(i -> i / 5 * 10).asDoubleStream().toArray();
    Picture picture =
        Picture.of(
            "Layers",
            "",
            () ->
                List.of(
                    new Chart("band", "x", "y").band("mean", X, BAND, Palette.BLUE).rangeY(0, 70),
                    new Chart("line", "x", "y").line("a", X, Y, Palette.GREEN).logarithmicY(),
                    new Chart("heat", "x", "y")
                        .heat(across, up, IntStream.range(0, 25).asDoubleStream().toArray())
                        .points("runs", X, X, Chart.Marker.CROSS, Color.WHITE),
                    new Chart("across", "y", "")
                        .intervals("a", X, BAND, true, Chart.Marker.DIAMOND, Palette.VERMILION)
                        .namedY(List.of("first", "second", "third", "fourth", "a long fifth name")),
                    new Chart("up", "level", "y")
                        .intervals("a", X, BAND, false, Chart.Marker.DOT, Palette.BLUE)
                        .namedX(List.of("p", "q", "r", "s", "t"))));
    picture.save(out.resolve("layers-png.png"));
    show(List.of(), picture);
    browser.photograph(out.resolve("layers-page.png"));
    assertThat(browser.driver().findElements(By.className("chart")))
        .hasSize(5)
        .allSatisfy(chart -> assertThat(browser.colouredPixels(chart)).isGreaterThan(100));
    assertThat(browser.driver().findElement(By.tagName("nav")).getText()).isEqualTo("Layers");
  }

  @Test
  void hoveringGivesAPointsValuesAndUsersTextStaysText() throws Exception {
    show(List.of(MARKUP), points(MARKUP));
    moveTo(2, 20).perform();
    assertThat(
            browser.await(
                "a tooltip",
                () ->
                    browser.driver().findElements(By.className("tooltip")).stream()
                        .map(WebElement::getText)
                        .filter(text -> !text.isEmpty())
                        .findFirst()))
        .isEqualTo(MARKUP + "\n" + MARKUP + ": 2\ny: 20");
    browser.driver().findElement(By.xpath("//button[.='Summary']")).click();
    assertThat(browser.driver().findElement(By.tagName("main")).getText()).isEqualTo(MARKUP);
    assertThat(browser.driver().findElements(By.tagName("img"))).isEmpty();
  }

  @Test
  void draggingZoomsInAndADoubleClickZoomsOut() throws Exception {
    show(List.of(), points("x"));
    long whole = pixel(2, 20).get(0) - pixel(1, 30).get(0);
    moveTo(0.5, 35).clickAndHold().perform();
    moveTo(2.5, 15).release().perform();
    assertThat(pixel(2, 20).get(0) - pixel(1, 30).get(0)).isGreaterThan(whole * 3 / 2);
    moveTo(1.5, 25).doubleClick().perform();
    assertThat(pixel(2, 20).get(0) - pixel(1, 30).get(0)).isEqualTo(whole);
  }

  @Test
  void aPictureThatCannotBeComputedSaysWhyAndTheOthersStillShow() throws Exception {
    Picture refused =
        Picture.of(
            "Refused",
            "",
            () -> {
              throw new BadInputException("The model has too few runs.");
            });
    show(List.of(), refused, points("x"));
    assertThat(browser.driver().findElement(By.tagName("main")).getText())
        .isEqualTo("The model has too few runs.");
    browser.driver().findElement(By.xpath("//button[.='x']")).click();
    assertThat(browser.colouredPixels(browser.driver().findElement(By.className("chart"))))
        .isPositive();
  }

  private static Picture points(String name) {
    return Picture.of(
        name,
        name,
        () -> List.of(new Chart(name, name, "y").points(name, X, Y, Chart.Marker.DOT, Color.RED)));
  }

  private static void show(List<String> summary, Picture... pictures) throws Exception {
    Path page = out.resolve("page.html");
    Files.writeString(
        page, ChartPage.html(summary, Stream.of(pictures).map(Picture::describe).toList()));
    browser.open(page.toUri().toString(), 1200, 760);
  }

  private static Actions moveTo(double x, double y) {
    List<Long> pixel = pixel(x, y);
    return new Actions(browser.driver())
        .moveToLocation(pixel.get(0).intValue(), pixel.get(1).intValue());
  }

  /** Where a point of the first chart is in the window. */
  private static List<Long> pixel(double x, double y) {
    List<?> place =
        (List<?>)
            browser
                .driver()
                .executeScript(
                    """
                    const chart = document.querySelector(".chart");
                    const corner = chart.getBoundingClientRect();
                    const [x, y] = echarts.getInstanceByDom(chart).convertToPixel("grid", [...arguments]);
                    return [Math.round(corner.x + x), Math.round(corner.y + y)];
                    """,
                    x,
                    y);
    return place.stream().map(Long.class::cast).toList();
  }
}
