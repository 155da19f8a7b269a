package org.dgpnodes.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.dgpnodes.analyse.Assessment;
import org.dgpnodes.analyse.Scores;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.FunctionSimulator;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Fit;
import org.dgpnodes.steps.Learn;
import org.dgpnodes.steps.Loop;
import org.dgpnodes.steps.Simulate;
import org.dgpnodes.steps.Studies;
import org.dgpnodes.study.Study;
import org.dgpnodes.study.StudyLoop;
import org.dgpnodes.study.StudySpec;
import org.dgpnodes.study.StudyState;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Table;

/** A simulator to measure on, with its noise-free test runs. */
record Problem(String name, Study study) {

  static Problem benchmark(String name, String response) {
    return new Problem(
        name + (response.isEmpty() ? "" : " " + response),
        Studies.ofBenchmark(
            null,
            Settings.DEFAULTS.with(Simulate.BENCHMARK, name).with(Fit.RESPONSE, response),
            Work.silent()));
  }

  static Problem function(
      String name, int inputs, double noise, ToDoubleFunction<double[]> function) {
    InputSpace bounds = InputSpace.unit(inputs);
    Table points =
        Design.run(bounds, Lab.settings("runs=1000 method=latin seed=-1"), Work.silent());
    Table test =
        Simulate.run(
                new FunctionSimulator(name, bounds.names(), function, 0, 0),
                points,
                0,
                Work.silent())
            .columns();
    return new Problem(
        name,
        new Study(
            bounds,
            List.of("y"),
            new FunctionSimulator(name, bounds.names(), function, noise, 1),
            null,
            test));
  }

  /** A tilted step on a gentle slope, with a little noise: the response for all timings. */
  static Problem step(int inputs) {
    return function(
        "step",
        inputs,
        0.05,
        x ->
            Math.tanh(12 * (x[0] + 0.3 * x[inputs - 1] - 0.6))
                + Arrays.stream(x).map(v -> Math.sin(3 * v)).sum() / inputs);
  }

  Table design(int runs, Settings settings) {
    Table points = Design.run(study.space(), settings.with(Design.RUNS, runs), Lab.ONE_THREAD);
    return simulate(points, 0);
  }

  Surrogate fit(int runs, Settings settings, Work work) {
    return Fit.run(
        design(runs, settings),
        study.space(),
        settings.with(Fit.RESPONSE, study.responses().get(0)),
        work);
  }

  /** The loop in memory. {@code afterRound} sees the initial model and each later one. */
  Surrogate loop(int start, int budget, Settings settings, Consumer<Surrogate> afterRound) {
    StudySpec spec = Learn.spec(study, settings.with(Learn.START, start).with(Loop.RUNS, budget));
    return StudyLoop.inMemory(
        new StudyState(spec, Lab.ONE_THREAD), afterRound::accept, Lab.ONE_THREAD);
  }

  Observations testRuns(int most) {
    Table test = Objects.requireNonNull(study.test());
    Observations all =
        new Observations(
                test.finiteNumbers(study.space().names()), test.numbers(study.responses().get(0)))
            .successful();
    return all.select(Columns.spread(all.size(), most));
  }

  /** The error is against the noise-free truth. The paper's score needs runs with their noise. */
  Scores scores(Surrogate model, int testRuns) {
    Observations truth = testRuns(testRuns);
    Predictor predictor = Predictor.of(model.first(), 1).thinned(40);
    Scores exact = Assessment.pointwise(predictor, truth, Lab.ONE_THREAD).scores();
    Observations some = truth.select(Columns.spread(truth.size(), 100));
    boolean noisy = study.simulator() instanceof FunctionSimulator;
    Observations observed =
        noisy
            ? new Observations(
                some.inputs(),
                simulate(Table.ofNumbers(study.space().names(), some.inputs()), -1000)
                    .numbers(study.responses().get(0)))
            : some;
    return new Scores(
        exact.rmse(),
        exact.rmspe(),
        Assessment.joint(predictor, observed, Lab.ONE_THREAD).scores().score(),
        exact.crps(),
        exact.coverage());
  }

  private Table simulate(Table points, int runsSoFar) {
    return Simulate.run(study.simulator(), points, runsSoFar, Lab.ONE_THREAD).columns();
  }
}
