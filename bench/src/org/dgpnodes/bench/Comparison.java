package org.dgpnodes.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.analyse.Band;
import org.dgpnodes.analyse.Scores;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.options.Settings;
import org.dgpnodes.report.Chart;
import org.dgpnodes.report.Palette;
import org.dgpnodes.report.Picture;
import org.dgpnodes.space.Input;
import org.dgpnodes.surrogate.Surrogate;

/**
 * Several ways of spending a budget of runs on one problem, each repeated over seeds.
 *
 * @param sizes the numbers of runs at which the model is scored; the first is the initial design's
 * @param interesting the region whose share of the acquired runs is counted
 */
record Comparison(
    Problem problem, int[] sizes, int repetitions, int testRuns, Predicate<double[]> interesting) {

  /** One way. Unless it is {@code sequential}, each size gets a fresh space-filling design. */
  record Arm(String name, String settings, boolean sequential) {}

  /** One repetition: its scores by size, and its last model's runs. */
  record Trial(List<Scores> scores, Observations runs) {}

  /** An arm's repetitions. */
  record Outcome(Arm arm, List<Trial> trials) {
    double[] at(int size, ToDoubleFunction<Scores> metric) {
      return trials.stream()
          .mapToDouble(trial -> metric.applyAsDouble(trial.scores().get(size)))
          .toArray();
    }

    double median(int size, ToDoubleFunction<Scores> metric) {
      return Lab.quantile(Arrays.stream(at(size, metric)), 50);
    }
  }

  static int[] sizes(int first, int last, int step) {
    return IntStream.iterate(first, size -> size <= last, size -> size + step).toArray();
  }

  Outcome run(Arm arm) {
    return new Outcome(
        arm,
        Work.silent()
            .map(
                repetitions,
                seed -> trial(arm, Lab.settings(arm.settings() + " seed=" + (seed + 1)))));
  }

  private Trial trial(Arm arm, Settings settings) {
    List<Scores> scores = new ArrayList<>();
    AtomicReference<Observations> last = new AtomicReference<>();
    Consumer<Surrogate> score =
        model -> {
          if (scores.size() < sizes.length && model.runs().size() >= sizes[scores.size()]) {
            scores.add(problem.scores(model, testRuns));
            last.set(model.first().runs());
          }
        };
    if (arm.sequential()) {
      problem.loop(sizes[0], sizes[sizes.length - 1], settings, score);
    } else {
      Arrays.stream(sizes)
          .forEach(size -> score.accept(problem.fit(size, settings, Lab.ONE_THREAD)));
    }
    return new Trial(scores, last.get());
  }

  /** The share of the runs after the initial design that lie in a region. */
  double share(Outcome outcome, Predicate<double[]> region) {
    int first = outcome.arm().sequential() ? sizes[0] : 0;
    return outcome.trials().stream()
        .flatMap(
            trial ->
                IntStream.range(first, trial.runs().size())
                    .mapToObj(i -> Columns.point(trial.runs().inputs(), i)))
        .mapToInt(point -> region.test(point) ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  /**
   * Runs the arms, prints their medians, and saves a picture with bands from the 10th to the 90th
   * percentile.
   */
  void report(String name, List<Arm> arms, String errorName, ToDoubleFunction<Scores> error) {
    int last = sizes.length - 1;
    Lab.print(
        "%s, %d repetitions%n| design | %s at %s | score at %d | runs in the hard region |",
        problem.name(),
        repetitions,
        errorName,
        Arrays.stream(shown())
            .mapToObj(i -> Integer.toString(sizes[i]))
            .collect(Collectors.joining(", ")),
        sizes[last]);
    List<Outcome> outcomes = new ArrayList<>();
    for (Arm arm : arms) {
      Outcome outcome = run(arm);
      outcomes.add(outcome);
      Lab.print(
          "| %s | %s | %.2f | %.0f%% |",
          arm.name(),
          Arrays.stream(shown())
              .mapToObj(i -> String.format(Locale.ROOT, "%.3g", outcome.median(i, error)))
              .collect(Collectors.joining(", ")),
          outcome.median(last, Scores::score),
          100 * share(outcome, interesting));
    }
    Picture.of(
            name,
            "",
            () ->
                List.of(
                    byRound(outcomes, errorName, error).logarithmicY(),
                    byRound(outcomes, "score", Scores::score),
                    places(outcomes)))
        .save(Lab.OUT.resolve(name + ".png"));
  }

  private int[] shown() {
    return sizes.length <= 8
        ? IntStream.range(0, sizes.length).toArray()
        : Columns.spread(sizes.length, 4);
  }

  private Chart byRound(List<Outcome> outcomes, String label, ToDoubleFunction<Scores> metric) {
    Chart chart = new Chart(problem.name(), "runs", label);
    for (int a = 0; a < outcomes.size(); a++) {
      Outcome outcome = outcomes.get(a);
      IntFunction<double[]> percentile =
          percent ->
              IntStream.range(0, sizes.length)
                  .mapToDouble(i -> Lab.quantile(Arrays.stream(outcome.at(i, metric)), percent))
                  .toArray();
      chart.band(
          outcome.arm().name(),
          Arrays.stream(sizes).asDoubleStream().toArray(),
          new Band(percentile.apply(50), percentile.apply(10), percentile.apply(90)),
          Palette.series(a));
    }
    return chart;
  }

  private Chart places(List<Outcome> outcomes) {
    int bins = 9;
    Input input = problem.study().space().inputs().get(0);
    Chart chart = new Chart("Where the runs went", input.name(), "share of the runs");
    double[] centres =
        IntStream.range(0, bins).mapToDouble(bin -> input.decode((bin + 0.5) / bins)).toArray();
    for (int a = 0; a < outcomes.size(); a++) {
      Outcome outcome = outcomes.get(a);
      chart.line(
          outcome.arm().name(),
          centres,
          IntStream.range(0, bins)
              .mapToDouble(
                  bin ->
                      share(
                          outcome, x -> Math.min(bins - 1, (int) (bins * input.code(x[0]))) == bin))
              .toArray(),
          Palette.series(a));
    }
    return chart;
  }
}
