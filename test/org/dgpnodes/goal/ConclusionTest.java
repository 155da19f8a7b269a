package org.dgpnodes.goal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.BestDesign;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Reporting;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;

/** Whether an answer is said to be firm, and what its user is told to do. */
class ConclusionTest {
  private static final ToDoubleFunction<double[]> BOWL = x -> Math.pow(x[0] - 0.5, 2);

  /** Runs at these values of one input. */
  private static Surrogate at(ToDoubleFunction<double[]> response, double... places) {
    double[] values =
        Arrays.stream(Columns.transpose(new double[][] {places}, places.length))
            .mapToDouble(response)
            .toArray();
    return Samples.fit(
        Table.ofNumbers(
            List.of(InputSpace.unit(1).names().get(0), "y"), new double[][] {places, values}),
        "layers=1");
  }

  private static String said(Surrogate model, String... question) {
    return String.join(
        "\n", Reporting.of(model, null, Samples.settings(question), Work.silent()).spoken());
  }

  @Test
  void aBestRunThatNothingCanBeatIsFirmThoughTheModelIsRough() {
    Surrogate model = at(BOWL, 0, 0.2, 0.4, 0.5, 0.6, 0.8, 1);
    assertThat(said(model))
        .startsWith("The answer is provisional. Over the whole region, the model of y is rough");
    assertThat(said(model, "minimise=y"))
        .startsWith("The answer is firm.")
        .contains("Next: Build the design of the best run.");
  }

  @Test
  void aResponseWithoutAModelCountsAgainstTheAnswersThatNeedIt() {
    double[] places = IntStream.rangeClosed(0, 20).mapToDouble(i -> i / 20.0).toArray();
    double[] bowl = Arrays.stream(places).map(x -> BOWL.applyAsDouble(new double[] {x})).toArray();
    Surrogate model =
        Fit.run(
            Table.ofNumbers(
                List.of("x1", "y", "leak"),
                new double[][] {places, bowl, Columns.filled(places.length, 0)}),
            InputSpace.unit(1),
            Samples.settings("layers=1", "response=y,leak"),
            Work.silent());
    assertThat(said(model))
        .startsWith("The answer is unreliable.")
        .contains("Next: The response 'leak' does not vary");
    assertThat(said(model, "minimise=y", "require=leak <= 1"))
        .startsWith("The answer is provisional.")
        .contains("Next: Deal with this first: 'leak' has been the same in every run");
    assertThat(said(model, "minimise=y")).startsWith("The answer is firm.");
  }

  @Test
  void aBetterPredictedDesignIsToBeRunFirst() {
    assertThat(said(at(BOWL, 0, 0.1, 0.2, 0.3, 0.7, 0.8, 0.9, 1), "minimise=y"))
        .startsWith("The answer is provisional.")
        .contains("Next: Run the predicted optimum");
  }

  @Test
  void wideBoundsDoNotMakeALargeGainNegligible() {
    Surrogate model = at(x -> 1 + 1000 * x[0], 0.003, 0.1, 0.2, 0.4, 0.6, 0.8, 1);
    assertThat(said(model, "minimise=y"))
        .startsWith("The answer is provisional.")
        .contains("y = 4 at x1 = 0.003.");
  }

  @Test
  void aDesignNearFailedRunsIsWarnedOf() {
    Surrogate model =
        at(x -> x[0] > 0.65 ? Double.NaN : x[0], 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.8, 0.9, 1);
    assertThat(Reporting.of(model, null, Samples.settings("maximise=y"), Work.silent()).html())
        .containsPattern("has a chance of \\d+% to fail");
  }

  @Test
  void aStretchWithoutRunsKeepsTheAnswerOpen() {
    Surrogate model =
        at(x -> Math.cos(10 * Math.PI * x[0]), 0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2);
    assertThat(said(model, "minimise=y"))
        .startsWith("The answer is provisional.")
        .doesNotContain("Build");
  }

  @Test
  void noPredictedOptimumIsWorseThanARun() {
    // The run at 0.5 lies on the limit, where the model cannot be 95% sure.
    Surrogate model = at(x -> x[0] + x[0] * x[0], 0, 0.2, 0.4, 0.5, 0.6, 0.8, 1);
    String[] question = {"minimise=x1", "require=y >= 0.75"};
    assertThat(
            BestDesign.run(model, Samples.settings(question), Work.silent()).table().numbers("x1"))
        .containsExactly(0.5, 0.5);
    assertThat(said(model, question))
        .contains("that run is its optimum too")
        .doesNotContain("The predicted optimum");
  }

  @Test
  void aLuckyRunIsNotTheAnswer() {
    Random noise = new Random(1);
    Surrogate model =
        Samples.fit(
            Samples.runs(1, 40, x -> BOWL.applyAsDouble(x) + 0.03 * noise.nextGaussian()),
            "layers=1");
    assertThat(said(model, "minimise=y"))
        .contains("not by the best run", "best on average has y = ")
        .doesNotContain("predicted optimum");
  }

  @Test
  void aRequirementThatNothingMeetsIsToBeRelaxed() {
    assertThat(said(at(BOWL, 0, 0.2, 0.4, 0.5, 0.6, 0.8, 1), "minimise=x1", "require=y >= 2"))
        .contains("Next: Relax a requirement");
  }

  @Test
  void aWarningOrALevelInDoubtKeepsAnAnswerFromBeingFirm() {
    Surrogate ramp = Samples.fit(Samples.runs(2, 16, x -> x[0]), "layers=1");
    assertThat(said(ramp, "level=0.75")).startsWith("The answer is firm.");
    assertThat(said(ramp, "require=y <= 0.95"))
        .startsWith("The answer is provisional.")
        .contains("there is a warning", "about 1 in 20");
    Random noise = new Random(1);
    assertThat(
            said(
                Samples.fit(Samples.runs(2, 12, x -> noise.nextGaussian()), "layers=1"), "level=0"))
        .startsWith("The answer is unreliable.");
  }
}
