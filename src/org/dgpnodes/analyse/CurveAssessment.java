package org.dgpnodes.analyse;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.data.Observations;
import org.dgpnodes.surrogate.BadRuns;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Predictive;
import org.dgpnodes.surrogate.Predictor;
import org.dgpnodes.surrogate.Sampling;
import org.jspecify.annotations.Nullable;

/**
 * A model's predictions of the curves of some successful runs that it was not given.
 *
 * @param at by run, the abscissae of the model that the run reaches
 * @param actual by run, its values there
 */
public record CurveAssessment(
    Observations runs, List<double[]> at, List<double[]> actual, List<Predictive> predicted) {
  /** Above this many points in all, each run is scored at fewer. */
  private static final int MOST_POINTS = 1_000_000;

  /** On test runs or, without any, on each of its own with that run's numbers held out. */
  public static CurveAssessment of(
      Emulator model, @Nullable Observations test, Sampling sampling, Work work) {
    Observations runs = test == null ? model.runs().successful() : test;
    BadRuns.checkAlike(model, runs);
    double[] all = model.fittedCurve().code().grid();
    double[] grid = Columns.select(all, Columns.spread(all.length, MOST_POINTS / runs.size()));
    Function<String, Predictive> parts =
        name -> {
          Predictor part =
              sampling.of(model.parts().get(model.fittedCurve().names().indexOf(name)));
          return test == null ? part.leaveOneOut(work) : part.at(test.inputs(), true, work);
        };
    IntFunction<Predictive> along = model.fittedCurve().along(parts, grid);
    List<double[]> values = runs.curves().stream().map(curve -> curve.on(grid)).toList();
    List<int[]> reached =
        values.stream()
            .map(own -> IntStream.range(0, own.length).filter(g -> !Double.isNaN(own[g])).toArray())
            .toList();
    if (test != null && runs.curves().stream().anyMatch(curve -> mostlyOutside(curve, all))) {
      throw new BadInputException(
          "A test run's curve of '"
              + model.response()
              + "' lies mostly outside the model's, which goes from "
              + Numbers.brief(all[0])
              + " to "
              + Numbers.brief(all[all.length - 1])
              + ". Check the unit of the abscissa.");
    }
    return new CurveAssessment(
        runs,
        reached.stream().map(own -> Columns.select(grid, own)).toList(),
        IntStream.range(0, runs.size())
            .mapToObj(run -> Columns.select(values.get(run), reached.get(run)))
            .toList(),
        work.map(runs.size(), run -> along.apply(run).select(reached.get(run))));
  }

  private static boolean mostlyOutside(Curve curve, double[] grid) {
    double shared = Math.min(curve.end(), grid[grid.length - 1]) - Math.max(curve.start(), grid[0]);
    return shared < (curve.end() - curve.start()) / 4;
  }

  /** Each point of each curve as if it were a run. */
  public Assessment flat() {
    int[] owners =
        IntStream.range(0, runs.size())
            .flatMap(run -> Arrays.stream(at.get(run)).mapToInt(any -> run))
            .toArray();
    double[] values = actual.stream().flatMapToDouble(Arrays::stream).toArray();
    Predictive all = Predictive.joined(predicted);
    return new Assessment(
        new Observations(Columns.select(runs.inputs(), owners), values),
        all,
        Scores.of(all, values),
        at.stream().flatMapToDouble(Arrays::stream).toArray());
  }

  /** The root mean square error of each run. */
  public double[] errors() {
    return byRun(Scores::rmse);
  }

  /** The runs, each with the share of its points that its intervals hold. */
  Trial trial(double[] weights) {
    return new Trial(runs.responses(), errors(), byRun(Scores::coverage), weights);
  }

  private double[] byRun(Function<Scores, Double> figure) {
    double[] figures =
        IntStream.range(0, runs.size())
            .mapToDouble(run -> figure.apply(Scores.of(predicted.get(run), actual.get(run))))
            .toArray();
    double typical = StatUtils.percentile(figures, 50);
    // A run that is shorter than one step between the scored abscissae counts as a typical one.
    return Arrays.stream(figures).map(each -> Double.isNaN(each) ? typical : each).toArray();
  }
}
