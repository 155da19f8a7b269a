package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralResponsesTest {
  private static final Settings QUICK = Samples.settings("iterations=30", "chains=2", "draws=10");
  private static final Table POINTS =
      Table.ofNumbers(List.of("x1", "x2"), Samples.uniform(2, 40, 3));

  private final Work work = Work.silent();

  /** The response y is hard where x1 is low, and "z, far" where it is high. */
  private static Table runs(int count, double unit) {
    Table runs = Samples.runs(2, count, x -> Math.sin(12 * x[0]) * (1 - x[0]) + x[1]);
    double[] z =
        Samples.runs(2, count, x -> unit * (Math.tanh(20 * (x[0] - 0.8)) - x[1])).numbers("y");
    return runs.overlay(Table.ofNumbers(List.of("z, far"), new double[][] {z}));
  }

  private Surrogate fit(Table runs, String responses) {
    return Fit.run(runs, InputSpace.unit(2), QUICK.with(Fit.RESPONSE, responses), work);
  }

  @Test
  void eachResponseIsPredictedAsIfFittedAloneAlsoAfterSaving(@TempDir Path folder) {
    ModelFile.save(fit(runs(14, 1), "y,z, far"), folder.resolve("m.dgp"));
    Surrogate both = ModelFile.load(folder.resolve("m.dgp"));
    Table predicted = Predict.run(both, POINTS, QUICK, work);
    assertThat(predicted.names())
        .containsExactly(
            "y_mean",
            "y_sd",
            "y_lower",
            "y_upper",
            "z, far_mean",
            "z, far_sd",
            "z, far_lower",
            "z, far_upper");
    assertThat(predicted.numbers("z, far_mean"))
        .isEqualTo(Predict.run(fit(runs(14, 1), "z, far"), POINTS, QUICK, work).numbers("mean"));
    assertThat(Score.run(both, runs(9, 1), QUICK, work).metrics().names())
        .containsExactly("response", "metric", "value");
    assertThat(Importance.run(both, QUICK.with(Importance.SAMPLES, 32), work).indices().rows())
        .isEqualTo(4);
  }

  @Test
  void unitsDoNotChangeWhatIsAcquiredAndANamedResponseDoes() {
    BiFunction<Double, String, double[]> scores =
        (unit, focus) ->
            Acquire.run(
                    fit(runs(14, unit), "y,z, far"),
                    new Acquire.Tables(POINTS, null, null),
                    1,
                    QUICK.with(Common.RESPONSES, focus),
                    work)
                .choice()
                .scores();
    double[] both = scores.apply(1.0, "");
    assertThat(scores.apply(0x1p30, "")).isEqualTo(both);
    assertThat(scores.apply(1.0, "y"))
        .isNotEqualTo(both)
        .isEqualTo(
            Acquire.run(
                    fit(runs(14, 1), "y"), new Acquire.Tables(POINTS, null, null), 1, QUICK, work)
                .choice()
                .scores());
  }

  @Test
  void aQuestionAboutOneResponseMustNameIt() {
    Surrogate both = fit(runs(14, 1), "y,z, far");
    assertThatThrownBy(
            () ->
                Acquire.run(
                    both, Acquire.Tables.NONE, 1, QUICK.with(Acquire.CRITERION, "ei"), work))
        .hasMessageContaining("Name one of y, z, far");
    Table best =
        BestDesign.run(
                both,
                QUICK.with(QuestionOptions.MAXIMISE, "z, far").with(Common.WHERE, "x2 >= 0.5"),
                work)
            .table();
    assertThat(best.numbers("x1")[1]).isGreaterThan(0.8);
    assertThat(best.numbers("x2")[1]).isBetween(0.5, 0.6);
  }

  @Test
  void aRunMayLackAResponse() {
    Table runs = runs(14, 1);
    runs.numbers("y")[3] = Double.NaN;
    runs.numbers("y")[5] = Double.NaN;
    runs.numbers("z, far")[5] = Double.NaN;
    Surrogate model = fit(runs, "y,z, far");
    assertThat(model.emulators())
        .extracting(response -> response.gp().data().size())
        .containsExactly(12, 13);
    assertThat(model.runs().failed()).containsExactly(5);
  }

  @Test
  void aResponseIsAddedFromTheRunsAlreadyRecorded() {
    Surrogate one = fit(runs(14, 1), "y");
    Surrogate two = Update.run(one, runs(14, 1), Samples.settings("response=z, far"), work);
    assertThat(two.first()).isSameAs(one.first());
    assertThat(two.runs().size()).isEqualTo(14);
    assertThat(two.emulators().get(1).gp().draws()).isNotEmpty();
    assertThat(two.runs().of("z, far").responses()).isEqualTo(runs(14, 1).numbers("z, far"));
  }

  @Test
  void aGrowingSpreadsheetAddsOnlyItsNewRowsAndItsCorrections() {
    Table sheet = runs(14, 1);
    Surrogate model = fit(sheet.select(IntStream.range(0, 10).toArray()), "y");
    assertThat(Update.run(model, sheet, QUICK, work).runs().size()).isEqualTo(14);
    sheet.numbers("y")[2] += 0.1;
    assertThat(Update.run(model, sheet, QUICK, work).first().runs().responses())
        .isEqualTo(sheet.numbers("y"));
    assertThat(Update.run(model, sheet.select(new int[] {2}), QUICK, work).runs().size())
        .as("a true repeat")
        .isEqualTo(11);
  }

  @Test
  void sensitivityKeepsToTheRules() {
    Surrogate model =
        Samples.fit(Samples.runs(3, 20, x -> x[0] + x[2]), "layers=1", "where=x1 + x2 <= 1");
    Table indices = Importance.run(model, QUICK, work).indices();
    // The variances of x1 and x3 are 1/18 and 1/12, and x2 explains a quarter of the first.
    assertThat(indices.numbers("first_order"))
        .containsExactly(new double[] {0.4, 0.1, 0.6}, within(0.04));
    assertThat(indices.numbers("total"))
        .containsExactly(new double[] {0.4, 0.4, 0.6}, within(0.04));
  }
}
