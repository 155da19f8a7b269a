package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.dgpnodes.core.Work;
import org.dgpnodes.report.Block;
import org.dgpnodes.report.Report;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;

/** What a report says. ReportIT looks at its page. */
class ReportingTest {
  /** y = x1, so a quarter of the region lies above 0.75. */
  private static final Surrogate RAMP = Samples.fit(Samples.runs(2, 16, x -> x[0]), "layers=1");

  @Test
  void itOpensWithTheAnswerToEachQuestion() {
    assertThat(opening(RAMP)).first().asString().endsWith("It depends most on x1.");
    assertThat(opening(RAMP, "level=0.75").get(1))
        .containsPattern("above 0.75 in 2[456]% of the region");
    assertThat(opening(RAMP, "require=y <= 0.75"))
        .startsWith("How likely is it that a run fails to meet y <= 0.75?")
        .element(1)
        .asString()
        .containsPattern("\\b(0\\.2[45]|2[45](\\.\\d+)?%)");
    assertThat(opening(RAMP, "maximise=y")).startsWith("Which design has the highest y?");
  }

  @Test
  void aModelThatIsNotFittedSaysWhy() {
    Surrogate flat = Samples.fit(Samples.runs(2, 6, x -> 1));
    assertThat(opening(flat).get(0))
        .startsWith("There is no answer yet.")
        .contains("does not vary");
    assertThat(report(flat).sections()).extracting(Report.Section::title).doesNotContain("Explore");
  }

  @Test
  void aModelThatIsTooLargeForTheExplorerGetsPicturesAndSaysSo() {
    List<String> names = InputSpace.unit(20).names();
    double[][] points = Samples.uniform(20, 2000, 1);
    Table runs =
        Table.ofNumbers(names, points)
            .overlay(Table.ofNumbers(List.of("y"), new double[][] {points[0]}));
    Report report =
        report(
            Samples.fit(
                runs,
                "iterations=2",
                "chains=1",
                "neighbours=3",
                "kernel=matern52",
                "transform=none",
                "noise=constant",
                "bad-runs=keep"));
    List<Block> explore = report.sections().get(1).blocks();
    assertThat(explore).hasExactlyElementsOfTypes(Block.Text.class, Block.Figure.class);
    assertThat(((Block.Text) explore.get(0)).text())
        .contains("'y' is not in the explorer", "too large");
    assertThat(report.html().length()).isLessThan(5_000_000);
  }

  @Test
  void aDesignIsPrintedWithTheDigitsOfItsRangeAndUnderHeadingsInWords() {
    InputSpace space = BoundsTable.parse("bore,100.01,100.04");
    Table design = Design.run(space, Samples.settings("runs=9"), Work.silent());
    double[] values =
        Arrays.stream(design.numbers("bore"))
            .map(bore -> 10000 + 1000 * Math.pow(bore - 100.0231, 2))
            .toArray();
    Surrogate model =
        Fit.run(
            design.overlay(Table.ofNumbers(List.of("freq"), new double[][] {values})),
            space,
            Samples.settings("layers=1"),
            Work.silent());
    Report report = report(model, "minimise=freq", "require=freq <= 10001");
    assertThat(String.join("\n", report.spoken()))
        .containsPattern("best feasible run has freq = 10000\\.\\d+ at bore = 100\\.02\\d{1,3}\\.");
    assertThat(report.html())
        .contains(">How sure that freq &lt;= 10001<", "with the seed 1.")
        .doesNotContain(">sd<", ">freq_chance<");
  }

  private static List<String> opening(Surrogate model, String... settings) {
    return report(model, settings).sections().get(0).blocks().stream()
        .filter(Block.Text.class::isInstance)
        .map(block -> ((Block.Text) block).text())
        .toList();
  }

  private static Report report(Surrogate model, String... settings) {
    return Reporting.of(model, null, Samples.settings(settings), Work.silent());
  }
}
