package org.dgpnodes.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Seeds;
import org.dgpnodes.core.Work;
import org.dgpnodes.dgp.Calibration;
import org.dgpnodes.dgp.DeepGp;
import org.dgpnodes.dgp.Marginals;
import org.dgpnodes.dgp.MixtureMoments;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.Designs;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.SpaceFilling;
import org.dgpnodes.surrogate.Posterior;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Sampling;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;

/**
 * What should not change an answer does not change it, on problems that are generated from a seed.
 */
class InvarianceTest {
  private static final String SEED = "19";
  private static final int RUNS = 22;
  private static final List<String> RESPONSES = List.of("y", "z");

  /** Two smooth responses of a and b. The second is missing from one run. */
  private static Table runs(long seed) {
    double[] c = new SplittableRandom(seed).doubles(4).toArray();
    InputSpace space = BoundsTable.parse("a,0,1\nb,0,1");
    Table runs =
        KnownModels.table(
            space,
            Designs.of(space, SpaceFilling.MAXIMIN, RUNS, new SplittableRandom(seed)),
            RESPONSES,
            x ->
                new double[] {
                  Math.sin(2 * x[0] + c[0]) + (1 + c[1]) * x[1] - 1,
                  (1 + c[2]) * x[0] * x[0] - x[1] + c[3] * x[0] * x[1]
                });
    runs.numbers("z")[0] = Double.NaN;
    return runs;
  }

  private static Surrogate fit(Table runs, String bounds) {
    return Fit.run(
        runs,
        BoundsTable.parse(bounds),
        Samples.settings("response=y,z", "iterations=60", "chains=2"),
        Work.silent());
  }

  private static Surrogate fit(Table runs) {
    return fit(runs, "a,0,1\nb,0,1");
  }

  /**
   * Every kind of answer, in the original units.
   *
   * @param unitOfA and {@code unitOfY} are what the model's a and y have been multiplied by
   * @param also a further requirement, or nothing
   */
  private static Map<String, double[]> answers(
      Surrogate model, double unitOfA, double unitOfY, String also) {
    Work work = Work.silent().withThreads(1);
    Settings settings =
        Samples.settings(
            "draws=8",
            "samples=4096",
            "define=gain = y / " + unitOfY + " - z",
            "require=z >= 0" + also);
    Map<String, double[]> answers = new LinkedHashMap<>();
    Table points =
        Table.ofNumbers(
            List.of("a", "b"), new double[][] {{0.3 * unitOfA, 0.8 * unitOfA}, {0.6, 0.2}});
    answers.put("prediction", Predict.run(model, points, settings, work).numbers("gain_mean"));
    Table best =
        BestDesign.run(model, settings.with(QuestionOptions.MAXIMISE, "gain"), work).table();
    answers.put("optimum", best.numbers("gain"));
    answers.put(
        "risk",
        Arrays.copyOf(AssessRisk.run(model, null, settings, work).metrics().numbers("value"), 3));
    Table indices = Importance.run(model, settings.with(Common.RESPONSES, "gain"), work).indices();
    answers.put(
        "sensitivity",
        Columns.select(
            indices.numbers("total"),
            indices.column("input").text(0).equals("a") ? new int[] {0, 1} : new int[] {1, 0}));
    Table measured =
        Table.ofRows(
            List.of(
                new Heading("response", false),
                new Heading("value", true),
                new Heading("sd", true)),
            List.of(List.of("z", 0, 0.05)));
    answers.put(
        "calibration",
        Calibrate.run(
                model, measured, null, settings.with(Calibrate.KNOWN, "a = " + 0.5 * unitOfA), work)
            .summary()
            .numbers("mean"));
    return answers;
  }

  /**
   * The picks for each goal. Near-ties make these jump, so they are compared only where the model
   * is the very same.
   */
  private static Map<String, double[]> withPicks(Surrogate model, String also) {
    Map<String, double[]> answers = answers(model, 1, 1, also);
    Stream.of(
            "criterion=auto",
            "response=y|level=0.5",
            "maximise=y - z|require=z >= 0" + also,
            "minimise=y|maximise=z|require=z <= 1" + also,
            "criterion=risk|require=z >= 0" + also)
        .forEach(
            question -> {
              Table next =
                  Acquire.run(
                          model,
                          Acquire.Tables.NONE,
                          2,
                          Samples.settings((question + "|batch=2|draws=4|fresh=50").split("\\|")),
                          Work.silent().withThreads(1))
                      .next();
              answers.put(
                  "picks " + answers.size(), Columns.join(next.numbers("a"), next.numbers("b")));
            });
    return answers;
  }

  private static void assertAgree(
      Map<String, double[]> actual, Map<String, double[]> expected, double tolerance) {
    assertThat(actual.keySet()).isEqualTo(expected.keySet());
    expected.forEach(
        (name, values) ->
            assertThat(actual.get(name)).as(name).containsExactly(values, within(tolerance)));
  }

  @Property(tries = 2, seed = SEED, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void theOrderOfATablesRowsAndColumnsChangesNothing(@ForAll long seed) {
    Table runs = runs(seed);
    SplittableRandom random = new SplittableRandom(seed);
    Table shuffled =
        Table.of(Arrays.stream(Seeds.permutation(4, random)).mapToObj(runs.columns()::get).toList())
            .select(Seeds.permutation(RUNS, random));
    assertAgree(withPicks(fit(shuffled), ""), withPicks(fit(runs), ""), 1e-12);
  }

  @Property(tries = 2, seed = SEED, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void aRequirementThatCannotBindChangesNothing(@ForAll long seed) {
    Surrogate model = fit(runs(seed));
    assertAgree(withPicks(model, "; y >= -1e6; y + z <= 1e6; a <= 5"), withPicks(model, ""), 1e-9);
  }

  /**
   * A power of two changes no digit, so the chains are the same. Other units and another order of
   * the inputs give other chains.
   */
  @Property(tries = 2, seed = SEED, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void unitsAndTheOrderOfTheInputsChangeOnlyTheSamplingError(@ForAll long seed) {
    Table runs = runs(seed);
    Map<String, double[]> expected = answers(fit(runs), 1, 1, "");
    assertAgree(
        answers(
            fit(scaled(runs, 0x1p-30, 0x1p20), "a,0," + 0x1p-30 + "\nb,0,1"), 0x1p-30, 0x1p20, ""),
        expected,
        1e-6);
    assertAgree(
        answers(fit(scaled(runs, 25.4, 1e-9), "b,0,1\na,0,25.4"), 25.4, 1e-9, ""), expected, 0.03);
  }

  private static Table scaled(Table runs, double unitOfA, double unitOfY) {
    return runs.overlay(
        Table.ofNumbers(
            List.of("a", "y"),
            new double[][] {
              MathArrays.scale(unitOfA, runs.numbers("a")),
              MathArrays.scale(unitOfY, runs.numbers("y"))
            }));
  }

  /**
   * With every run as a neighbour, the same draws are the same posterior. Few runs leave the risk
   * in doubt.
   */
  @Property(tries = 1, seed = SEED, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void theVecchiaPathGivesTheExactAnswers(@ForAll long seed) {
    Surrogate local =
        Fit.run(
            runs(seed).select(IntStream.range(0, 8).toArray()),
            BoundsTable.parse("a,0,1\nb,0,1"),
            Samples.settings(
                "response=y,z", "iterations=60", "chains=2", "neighbours=12", "kernel=matern52"),
            Work.silent());
    Surrogate exact =
        local.map(
            response -> {
              DeepGp gp = response.gp();
              Specification spec = gp.spec();
              return response.withGp(
                  new DeepGp(
                      new Specification(
                          spec.family(),
                          spec.layers(),
                          spec.nodes(),
                          spec.kernel(),
                          spec.fixedNugget(),
                          spec.varyingNoise(),
                          0,
                          spec.open()),
                      gp.data(),
                      gp.chains(),
                      gp.drawLimit(),
                      gp.calibration(),
                      Optional.empty()));
            });
    Map<String, double[]> expected = answers(exact, 1, 1, "");
    assertThat(expected.get("risk")[2] - expected.get("risk")[1]).isGreaterThan(0.05);
    assertAgree(answers(local, 1, 1, ""), expected, 0.01);
  }

  /** Calibration multiplies every standard deviation, in each criterion and each analysis alike. */
  @Property(tries = 2, seed = SEED, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void everyViewOfThePosteriorHasTheCalibratedSpread(@ForAll long seed) {
    Surrogate fitted = fit(runs(seed).select(IntStream.range(0, 8).toArray()));
    Function<Double, Surrogate> widened =
        spread ->
            fitted.map(
                response ->
                    response.withGp(
                        response
                            .gp()
                            .with(
                                new Calibration(
                                    spread, response.gp().calibration().heldOut(), false))));
    double[][] point = {{0.97}, {0.03}};
    Work work = Work.silent();
    Posterior posterior = Posterior.of(widened.apply(3.0), Sampling.of(seed));
    double sd = posterior.at(point, work).of("y").sd()[0];
    List<Predictive> draws =
        posterior.byDraw(List.of("y"), point, work).stream().map(draw -> draw.of("y")).toList();
    assertThat(
            Math.sqrt(
                MixtureMoments.of(
                        draws.stream()
                            .map(
                                draw ->
                                    new Marginals(
                                        draw.mean(), new double[] {Math.pow(draw.sd()[0], 2)}))
                            .toList())
                    .variances()[0]))
        .isCloseTo(sd, withinPercentage(1e-6));
    assertThat(
            Math.sqrt(
                StatUtils.variance(
                    IntStream.range(0, 1200)
                        .mapToDouble(
                            index ->
                                posterior
                                    .surface(List.of("y"), index, point)
                                    .apply(point)
                                    .of(Quantity.of("y"))[0])
                        .toArray())))
        .isCloseTo(sd, withinPercentage(20));
    for (String criterion : List.of("alc", "imse", "variance", "blend")) {
      Function<Double, Double> score =
          spread ->
              Acquire.run(
                      widened.apply(spread),
                      Acquire.Tables.NONE,
                      1,
                      Samples.settings(
                          "response=y", "draws=4", "fresh=20", "criterion=" + criterion),
                      work)
                  .choice()
                  .scores()[0];
      assertThat(score.apply(3.0))
          .as(criterion)
          .isCloseTo(9 * score.apply(1.0), withinPercentage(1e-6));
    }
  }
}
