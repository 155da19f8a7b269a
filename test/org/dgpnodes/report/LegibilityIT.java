package org.dgpnodes.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Reporting;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Browser;
import org.dgpnodes.testing.Processes;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No text of a report overlaps, is cut or reads like its neighbour, as legibility.js finds. */
class LegibilityIT {
  private static final String LOSS =
      "Druckverlust über den gesamten Wärmetauscher einschließlich Ein- und Auslass [Pa]";
  private static final String LEFT = "max_von_mises_stress_at_the_weld_toe_left";
  private static final String RIGHT = "max_von_mises_stress_at_the_weld_toe_right";

  private static Browser browser;
  private static Path out;

  @BeforeAll
  static void start() throws Exception {
    browser = new Browser();
    browser.driver().executeCdpCommand("Emulation.setScrollbarsHidden", Map.of("hidden", true));
    out = Processes.workspace("legibility");
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  static Stream<Named<Supplier<Report>>> reports() {
    return Stream.of(
        Named.of("long names", LegibilityIT::longNames),
        Named.of("many inputs", LegibilityIT::manyInputs),
        Named.of("tiny and narrow ranges", LegibilityIT::tinyAndNarrow));
  }

  @ParameterizedTest
  @MethodSource("reports")
  void aReportCanBeReadOnALaptopOnAPhoneAndOnPaper(Supplier<Report> report) throws IOException {
    OpenReport page = OpenReport.of(browser, report.get(), out.resolve("report.html"));
    page.all("summary").get(0).click();
    assertThat(illegible(1366)).as("on a laptop").isEmpty();
    assertThat(illegible(375)).as("on a phone").isEmpty();
    browser.driver().executeScript("dispatchEvent(new Event('beforeprint'))");
    browser.driver().executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
    List<?> onPaper = illegible(688);
    browser.driver().executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
    assertThat(onPaper).as("on A4").isEmpty();
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void tinyValuesAreDrawnApartAndTheCheckFindsEachKindOfFault() throws IOException {
    OpenReport page = OpenReport.of(browser, tinyAndNarrow(), out.resolve("spoilt.html"));
    assertThat(page.texts(".chart text"))
        .anyMatch(text -> text.matches("[\\d.]+e-12"))
        .anyMatch(text -> text.matches("10000\\.\\d+"));
    browser
        .driver()
        .executeScript(
            """
            document.querySelector("h1").style = "width: 60px; overflow: hidden; white-space: nowrap";
            document.querySelector(".lead").style.marginTop = "-50px";
            document.querySelectorAll(".ends span").forEach((end) => (end.textContent = "100"));
            document.querySelector(".curve").style.width = "20px";
            """);
    assertThat(illegible(1366).stream().map(fault -> fault.toString().split(":", -1)[0]))
        .contains("cut", "overlap", "alike", "squeezed");
  }

  private static List<?> illegible(int width) throws IOException {
    browser.resize(width, 768);
    // Each layout follows a change of width by one frame, and may change the width of another.
    browser
        .driver()
        .executeAsyncScript(
            "let frames = 6; const next = () => (frames-- ? requestAnimationFrame(next) :"
                + " arguments[0]()); next();");
    new OpenReport(browser).settled();
    return (List<?>)
        browser
            .driver()
            .executeScript(
                Files.readString(Path.of("test/org/dgpnodes/report/legibility.js"))
                    + "return illegible();");
  }

  private static Report longNames() {
    InputSpace space =
        new InputSpace(
            List.of(
                Input.between(
                    "Anzahl der Kühlrippen auf der Oberseite des Wärmetauschers im zweiten"
                        + " Bauabschnitt",
                    4,
                    24),
                new Input("débit massique du fluide frigorigène (kg/s)", 0.001, 10, 0, true),
                Input.category(
                    "matériau et finition",
                    List.of(
                        "Aluminiumlegierung EN AW-6082 T6 hartanodisiert und versiegelt",
                        "Aluminiumlegierung EN AW-6082 T6 hartanodisiert",
                        "cuivre"))));
    return report(
        space,
        List.of(LOSS, "coût total de fabrication et de montage"),
        1,
        "minimise=" + LOSS + ",coût total de fabrication et de montage");
  }

  private static Report manyInputs() {
    InputSpace space =
        new InputSpace(
            IntStream.rangeClosed(1, 12)
                .mapToObj(j -> Input.between("thickness_of_panel_" + j, 1, 4))
                .toList());
    return report(
        space,
        List.of(LEFT, RIGHT),
        100,
        "minimise=" + LEFT + "," + RIGHT,
        "require=" + RIGHT + " <= 300");
  }

  private static Report tinyAndNarrow() {
    InputSpace space =
        new InputSpace(
            List.of(Input.between("gap", 1e-12, 3e-12), Input.between("bore", 10000.01, 10000.04)));
    return report(
        space,
        List.of("capacitance", "other"),
        1e-12,
        "minimise=capacitance",
        "require=other <= 2e-12");
  }

  /** The first response rises with the first input, and the second falls. */
  private static Report report(
      InputSpace space, List<String> responses, double size, String... question) {
    Table design = Design.run(space, Samples.settings("runs=20"), Work.silent());
    double[] first =
        Arrays.stream(design.numbers(space.names().get(0)))
            .map(space.inputs().get(0)::code)
            .toArray();
    double[] second =
        Arrays.stream(design.numbers(space.names().get(1)))
            .map(space.inputs().get(1)::code)
            .toArray();
    double[][] values = {
      IntStream.range(0, 20)
          .mapToDouble(i -> size * (1 + first[i] + second[i] * second[i]))
          .toArray(),
      IntStream.range(0, 20).mapToDouble(i -> size * (3 - 2 * first[i] + second[i])).toArray()
    };
    return Reporting.of(
        Fit.run(
            design.overlay(Table.ofNumbers(responses, values)),
            space,
            Samples.settings(
                "response=" + String.join(",", responses), "layers=1", "chains=1", "iterations=20"),
            Work.silent()),
        null,
        Samples.settings(question),
        Work.silent());
  }
}
