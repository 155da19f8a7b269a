package org.dgpnodes.dgp.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.Convergence;
import org.dgpnodes.dgp.Draw;
import org.dgpnodes.dgp.Family;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.gp.Conditioning;
import org.dgpnodes.gp.Kernel;
import org.dgpnodes.gp.Trend;
import org.dgpnodes.mcmc.Metropolis;
import org.dgpnodes.report.Summary;
import org.dgpnodes.steps.Update;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Fitter;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;
import org.dgpnodes.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingTest {
  private static final double[][] POINTS = Samples.uniform(2, 30, 9);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "layers=2",
        "layers=3",
        "preset=paper",
        "nodes=1",
        "noise=varying",
        "neighbours=8"
      })
  void theThreadCountChangesNothingAndAnUpdateLearnsItsRuns(String setting) {
    Surrogate model = Samples.wave(setting, "iterations=200");
    Function<Integer, Emulator> updated =
        threads ->
            new Fitter(0, 0, 1, Work.silent().withThreads(threads))
                .update(
                    model.first(),
                    new Observations(
                        new double[][] {{0.5, 0.9}, {0.5, 0.1}},
                        new double[] {Math.sin(2.5) + 0.5, Double.NaN}));
    BiFunction<Emulator, Integer, Predictive> predict =
        (fitted, threads) ->
            Predictor.of(fitted, 1)
                .at(
                    Columns.join(new double[][] {{0.5}, {0.5}}, POINTS),
                    true,
                    Work.silent().withThreads(threads));
    Predictive one = predict.apply(updated.apply(1), 1);
    Predictive three = predict.apply(updated.apply(3), 3);
    assertThat(Columns.join(three.mean(), three.sd()))
        .isEqualTo(Columns.join(one.mean(), one.sd()));
    assertThat(one.mean()[0])
        .isCloseTo(Math.sin(2.5) + 0.5, within(setting.equals("nodes=1") ? 0.4 : 0.05));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 8})
  void aSweepAllocatesNothing(int neighbours) {
    Surrogate model = Samples.wave("layers=3", "noise=varying", "iterations=4");
    TrainingSet data = model.first().gp().data();
    GibbsSampler sampler =
        new GibbsSampler(
            new ChainState(
                model.first().spec(),
                data,
                neighbours == 0 ? null : Conditioning.of(data.inputs(), neighbours),
                model.first().gp().chains().get(0).last()),
            new Metropolis());
    RandomGenerator random = new SplittableRandom(1);
    Work work = Work.silent();
    ThreadMXBean meter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int sweep = 0; sweep < 20; sweep++) {
      long before = meter.getCurrentThreadAllocatedBytes();
      sampler.sweep(random, GibbsSampler.Stage.TUNING, work);
      least = Math.min(least, meter.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  @ParameterizedTest
  @CsvSource({"3,20,1e9", "3,20,4", "40,170,1e9"})
  void theGradientWithATrendIsThatOfTheDensity(int inputs, int runs, double levels) {
    Specification spec =
        new Specification(Family.CENTRED, 2, inputs, Kernel.MATERN52, Double.NaN, true, 0);
    RandomGenerator random = new SplittableRandom(1);
    double[][] points = Samples.uniform(inputs, runs, 2);
    Arrays.setAll(points[0], i -> Math.rint(levels * points[0][i]) / levels);
    ChainState state =
        new ChainState(
            spec,
            new TrainingSet(points, random.doubles(runs, 0, 0.01).toArray()),
            null,
            Draw.initial(spec, points)
                .withTrend(Trend.of(inputs, part -> random.nextDouble(0.1, 1))));
    state.scatterFlatNodes(random);
    JointDensity density = new JointDensity(state);
    double[] at = density.position();
    double[] gradient = new double[at.length];
    density.evaluate(at, gradient);
    int parameters = Trend.count(inputs) + 2 * inputs + 2;
    for (int i = 0;
        i < at.length;
        i += i < at.length - parameters - runs ? runs - 1 : 1 + inputs / 8) {
      at[i] += 1e-5;
      double above = density.evaluate(at, new double[at.length]);
      at[i] -= 2e-5;
      double below = density.evaluate(at, new double[at.length]);
      at[i] += 1e-5;
      assertThat(gradient[i]).as("coordinate " + i).isCloseTo((above - below) / 2e-5, within(1e-5));
    }
  }

  @Test
  void aStudyThatOutgrowsTheExactModelGoesOnWithoutItsTrend() {
    ToDoubleFunction<double[]> function = x -> Math.sin(5 * x[0]) + x[1];
    Surrogate small = Samples.fit(Samples.runs(2, 20, function), "chains=1");
    Surrogate grown =
        Update.run(
            small, Samples.runs(2, 700, function), Samples.settings("iterations=2"), Work.silent());
    assertThat(small.first().gp().share(draw -> draw.trend().present())).isOne();
    assertThat(grown.first().gp().share(draw -> draw.trend().present())).isZero();
    assertThat(Predictor.of(grown.first(), 1).at(POINTS, false, Work.silent()).mean()[0])
        .isCloseTo(function.applyAsDouble(Columns.point(POINTS, 0)), within(0.01));
  }

  @Test
  void vecchiaSwitchesOnByItselfAndPredictsWell() {
    Surrogate model =
        Samples.fit(
            Samples.runs(2, 800, x -> Math.sin(5 * x[0]) + x[1]),
            "iterations=12",
            "kernel=matern52",
            "noise=constant");
    assertThat(String.join(" ", Summary.lines(model, Work.silent())))
        .contains("Vecchia approximation with 25 neighbours");
    Samples.assertClose(
        "mean",
        Predictor.of(model.first(), 1).at(POINTS, false, Work.silent()).mean(),
        IntStream.range(0, 30)
            .mapToDouble(i -> Math.sin(5 * POINTS[0][i]) + POINTS[1][i])
            .toArray(),
        0.01);
  }

  @Test
  void thePapersChainsRunUntilTheyAgree() {
    Table runs = Samples.runs(1, 15, x -> Math.sin(5 * x[0]) + 0.1 * Math.sin(400 * x[0]));
    assertThat(
            Convergence.of(
                    Samples.fit(runs, "preset=paper", "layers=1", "iterations=auto").first().gp(),
                    Work.silent())
                .reached())
        .isTrue();
    assertThat(
            Convergence.of(
                    Samples.fit(runs, "preset=paper", "layers=1", "iterations=12").first().gp(),
                    Work.silent())
                .reached())
        .isFalse();
  }
}
