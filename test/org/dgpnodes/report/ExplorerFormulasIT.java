package org.dgpnodes.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.goal.Answer;
import org.dgpnodes.steps.Reporting;
import org.dgpnodes.surrogate.Forecast;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Prediction;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.testing.AwkwardStudy;
import org.dgpnodes.testing.Browser;
import org.dgpnodes.testing.Meshes;
import org.dgpnodes.testing.Moments;
import org.dgpnodes.testing.Processes;
import org.dgpnodes.testing.Samples;
import org.dgpnodes.testing.Wing;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Formulas, requirements and curves in the explorer. Its pages are left in target/it/formulas. */
class ExplorerFormulasIT {
  private static final String ALL = "Chance of meeting all";
  private static final String EITHER = "Chance of drag <= 1 or cost <= 14";

  private static Browser browser;
  private static Path out;
  private static Surrogate model;
  private static String html;

  @BeforeAll
  static void start() throws Exception {
    browser = new Browser();
    out = Processes.workspace("formulas");
    model = Wing.model();
    html = Reporting.html(model, Work.silent());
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
  void everyFormulaAndChanceAgreesWithTheModel() throws IOException {
    OpenReport page = open("wing", html);
    assertThat(page.texts(".readout b"))
        .containsExactly(
            "lift / drag",
            "lift",
            "lift - 8 * drag",
            "area",
            EITHER,
            "Chance of if skin = foam then lift <= 7",
            ALL,
            "drag",
            "cost",
            "root");
    double[][] points = AwkwardStudy.points(model.space(), 200);
    Prediction full =
        Posterior.of(model, Sampling.of(0)).ofRunsAt(Columns.transpose(points, 3), Work.silent());
    List<String> names = List.of("lift / drag", "lift - 8 * drag", "area", "cost");
    Moments found = page.predict(points, names);
    for (int r = 0; r < names.size(); r++) {
      Forecast expected = full.of(model.outline().vocabulary().quantity(names.get(r)));
      for (int i = 0; i < points.length; i++) {
        assertThat(new double[] {found.mean()[i][r], found.sd()[i][r]})
            .containsExactly(
                new double[] {expected.mean()[i], expected.sd()[i]},
                within(0.25 * expected.sd()[i]));
      }
    }
    List<Requirement> requirements = model.question().requirements();
    double[][] chances = page.predict(points, List.of(EITHER, ALL)).mean();
    assertThat(Columns.point(chances, 0))
        .containsExactly(percent(full.logChance(requirements.get(2))), within(6.0));
    assertThat(Columns.point(chances, 1))
        .containsExactly(percent(full.logChance(requirements)), within(6.0));
    assertThat(Arrays.stream(Columns.point(chances, 1)).filter(each -> each > 10 && each < 90))
        .hasSizeGreaterThan(5);
  }

  @Test
  void whatIsExactHasNoBandAndWhatHasNoValueSaysSo() throws IOException {
    OpenReport page = open("wing", html);
    assertThat(readouts(page, 2, 8).get(3))
        .isEqualTo("area" + "16" + "exact" + "broken" + "area < 16");
    assertThat(page.all("path.band").get(9).getDomAttribute("d")).isEmpty();
    assertThat(page.all("path.band").get(0).getDomAttribute("d")).isNotEmpty();
    List<String> low = readouts(page, 1, 8);
    assertThat(low.get(1)).endsWith("broken" + "lift >= 5" + "one run's chance < 0.1%");
    assertThat(low.get(9)).isEqualTo("root" + "no value");
    for (int row : new int[] {3, 6, 9}) {
      page.all(".maps select:first-of-type option").get(row).click();
      assertThat(browser.colouredPixels(page.settled().all(".map .area").get(0)))
          .isGreaterThan(20_000);
      assertThat(page.all(".map").get(1).isDisplayed()).isEqualTo(row == 9);
    }
  }

  @Test
  void aLevelOnADefinitionIsDrawnAndItsNameStaysText() throws IOException {
    OpenReport page =
        open(
            "level",
            Reporting.of(
                    model.with(model.outline().unasked()),
                    null,
                    Samples.settings(
                        "define=\"<img src>\" = abs(lift - 5)", "response=<img src>", "level=1"),
                    Work.silent())
                .html());
    assertThat(page.texts(".readout b").get(0)).isEqualTo("<img src>");
    assertThat(page.all("img")).isEmpty();
    assertThat(page.all("path.limit").get(0).getDomAttribute("d")).isNotEmpty();
  }

  /** The page tests its own values, and would show no controls if they were not the model's. */
  @Test
  void aModelThatRestsOnCoarseRunsIsExploredAtItsLastLevel() throws IOException {
    Surrogate linked = Meshes.LINEAR.fit(Meshes.LINEAR.runs(24, 6), Work.silent());
    assertThat(linked.first().linked()).isTrue();
    OpenReport page = open("fidelity", Reporting.html(linked, Work.silent()));
    assertThat(page.all(".bank input[type=range]")).hasSize(2);
    assertThat(page.texts(".bank")).noneMatch(text -> text.contains("mesh"));
    assertThat(page.texts("p")).anyMatch(text -> text.contains("the coarse ones"));
  }

  @Test
  void whatNeedsAResponseThatIsLeftOutIsNamed() throws IOException {
    List<Block> blocks =
        new ReportExplorer(
                model, model.question(), Answer.NONE, Map.of(), Sampling.of(0), 0, Work.silent())
            .blocks(
                List.of(model.emulator("lift")),
                Map.of("start", new double[] {2, 4, 0}),
                new int[] {0, 1, 2});
    OpenReport page = open("part", explorerAlone(model, blocks));
    assertThat(String.join("\n", page.texts(".warning")))
        .contains("'lift / drag', because it does not hold a model of 'drag'", "'cost'")
        .contains("requirement 'lift <= 8 * drag'", "requirement 'drag <= 1 or cost <= 14'");
    assertThat(page.texts(".readout b")).contains("lift", "area", "root").doesNotContain(ALL);
  }

  @Test
  void aFormulaOrAChanceThatIsComputedWronglySwitchesTheExplorerOff() throws IOException {
    assertThat(
            open("spoilt", html.replace("(a, b) => a / b", "(a, b) => (1.001 * a) / b"))
                .texts("#explorer .warning")
                .get(0))
        .contains("switched off", "'lift / drag'");
    assertThat(
            open("spoilt", html.replace("MAX: (a, b) => Math.max", "MAX: (a, b) => Math.min"))
                .texts("#explorer .warning")
                .get(0))
        .contains("switched off", EITHER);
  }

  @Test
  void curvesAndTheirFeaturesFollowTheInputsUnderAMeasurement() throws IOException {
    Surrogate pulses = Pulses.model();
    List<Block> blocks =
        new ReportExplorer(
                pulses,
                pulses.question(),
                Answer.NONE,
                Map.of("v", List.of(Pulses.pulse(0.8))),
                Sampling.of(0),
                0,
                Work.silent())
            .blocks(pulses.emulators(), Map.of("start", new double[] {0.2}), new int[] {0});
    String text = explorerAlone(pulses, blocks);
    assertThat(
            open("spoilt", text.replace("ALIGNMENTS = 32", "ALIGNMENTS = 8"))
                .texts("#explorer .warning"))
        .singleElement()
        .asString()
        .contains("switched off", "'v'");
    OpenReport page = open("curves", text);
    assertThat(page.texts("#explorer .warning")).isEmpty();
    assertThat(page.texts(".readout b"))
        .containsExactly("max(v) - mass", "argmax(v)", ALL, "mass", "rest");
    assertThat(page.texts(".trace .x-name")).containsExactly("abscissa", "abscissa (log scale)");
    assertThat(page.texts(".legend").get(0)).endsWith("measured");
    assertThat(peak(page, "path.measured")).isCloseTo(49, within(1.0));
    assertThat(peak(page, "path.predicted")).isCloseTo(31, within(2.0));
    assertThat(page.texts(".readout").get(1)).contains("broken");
    assertThat(readouts(page, 0.8).get(1)).contains("met");
    assertThat(peak(page, "path.predicted")).isCloseTo(49, within(2.0));
  }

  /** Where the first of some paths is highest, in percent of its panel's width. */
  private static double peak(OpenReport page, String paths) {
    return Pattern.compile("([\\d.]+),(-?[\\d.]+)")
        .matcher(page.all(paths).get(0).getDomAttribute("d"))
        .results()
        .min(Comparator.comparingDouble(corner -> Double.parseDouble(corner.group(2))))
        .map(corner -> Double.parseDouble(corner.group(1)))
        .orElseThrow();
  }

  private static List<String> readouts(OpenReport page, double... values) {
    for (int j = 0; j < values.length; j++) {
      page.all("input[type=number]")
          .get(j)
          .sendKeys(Keys.chord(Keys.CONTROL, "a"), Double.toString(values[j]), Keys.ENTER);
    }
    return page.settled().texts(".readout");
  }

  private static double[] percent(double[] logChances) {
    return Arrays.stream(logChances).map(each -> 100 * Math.exp(each)).toArray();
  }

  private static String explorerAlone(Surrogate own, List<Block> blocks) {
    Block points = new PointList(own, StudyHistory.NONE.numbers(own)).block();
    return new Report(
            "",
            "",
            List.of(
                new Report.Section("Runs", false, List.of(points)),
                new Report.Section("Explore", false, blocks)))
        .html();
  }

  private static OpenReport open(String name, String text) throws IOException {
    return OpenReport.of(browser, Files.writeString(out.resolve(name + ".html"), text));
  }
}
