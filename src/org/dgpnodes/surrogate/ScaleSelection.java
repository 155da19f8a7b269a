package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Event;
import org.dgpnodes.core.Work;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.Draws;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.sampler.OrdinaryMode;
import org.dgpnodes.dgp.select.ModelSelection;
import org.dgpnodes.space.Designs;

/**
 * Chooses between a response and its logarithm, by comparing an ordinary GP on each scale in the
 * response's own units. The logarithm must make the runs likelier, with its Jacobian, as in Box and
 * Cox (1964). That alone would favour it for any response that comes close to zero. So it must also
 * predict the runs with a lower leave-one-out CRPS. A margin's scale need not, because that score
 * rests on the few runs that fail by most, whose values do not matter to a limit.
 */
final class ScaleSelection {
  private static final int PROBES = 128;

  /** How well one scale does, in the response's own units. */
  private record Trial(Scale scale, double logLikelihood, double crps) {}

  private ScaleSelection() {}

  /** The unfitted model on the best of the scales that are open. */
  static Emulator decide(Emulator model, ModelSelection selection) {
    Scale now = model.transform().scale();
    boolean open = model.spec().leavesOpen(Specification.Part.SCALE);
    List<Scale> logs = open && admitsLogarithm(model.runs()) ? List.of(Scale.LOG) : List.of();
    List<Scale> margins = MarginScales.candidates(model.spec(), model.runs());
    if (logs.isEmpty() && margins.isEmpty()) {
      return model;
    }
    Function<Scale, Emulator> on =
        scale -> scale.equals(now) ? model : model.withRuns(model.runs(), scale);
    Trial plain = trial(on.apply(Scale.OWN), selection);
    Function<List<Scale>, Optional<Scale>> best =
        scales ->
            scales.stream()
                .map(scale -> trial(on.apply(scale), selection))
                .max(Comparator.comparingDouble(Trial::logLikelihood))
                .filter(log -> log.logLikelihood() > plain.logLikelihood())
                .filter(log -> log.scale().shifted() || log.crps() < plain.crps())
                .map(Trial::scale);
    Scale chosen = best.apply(logs).or(() -> best.apply(margins)).orElse(Scale.OWN);
    if (chosen.equals(now) || (chosen.shifted() && now.shifted())) {
      return on.apply(chosen);
    }
    return changed(on.apply(chosen), reason(chosen));
  }

  private static String reason(Scale chosen) {
    if (!chosen.logarithmic()) {
      return "the response's own scale fitted it better than a log scale.";
    }
    return (chosen.shifted()
            ? "the response looked like a margin, so its distance from a bound on its safe side is"
            : "a log scale fitted the response better, so it is")
        + " modelled on a log scale. Results are still in its own units, and the setting"
        + " 'transform' overrules this.";
  }

  /**
   * The unfitted model of other runs. It leaves an automatic log scale if one of them is not above
   * 0.
   */
  static Emulator carryOver(Emulator model, Observations runs) {
    Scale scale = model.transform().scale();
    if (scale.shifted()) {
      return model.withRuns(
          runs, runs.varies() ? MarginScales.following(scale, model.runs(), runs) : Scale.OWN);
    }
    return scale.logarithmic()
            && !admitsLogarithm(runs)
            && model.spec().leavesOpen(Specification.Part.SCALE)
        ? changed(
            model.withRuns(runs, Scale.OWN),
            "the response came down to zero, so it left the log scale.")
        : model.withRuns(runs, scale);
  }

  /**
   * The unfitted model on the response's own scale, if an automatic log scale has made a fitted
   * model's mean explode among the runs. A mean that is wild only far from them, as after the
   * bounds have been widened, is no reason unless the runs are also predicted worse.
   */
  static Optional<Emulator> retreat(Emulator fitted, long seed, Work work) {
    if (!fitted.transform().scale().equals(Scale.LOG)
        || !fitted.spec().leavesOpen(Specification.Part.SCALE)) {
      return Optional.empty();
    }
    double[][] probes = fitted.space().code(Designs.probes(fitted.space(), PROBES));
    double[] variances =
        Draws.of(fitted.gp(), 0).thinned(16).predict(probes, true, work.quiet()).variances();
    int[] wild =
        IntStream.range(0, variances.length)
            .filter(
                i ->
                    Math.sqrt(variances[i]) * fitted.transform().deviation()
                        > Predictive.LARGEST_LOG_SD)
            .toArray();
    if (wild.length == 0) {
      return Optional.empty();
    }
    Emulator plain = fitted.withRuns(fitted.runs(), Scale.OWN);
    boolean harmless =
        !anyAmong(
                Columns.select(probes, wild),
                fitted.gp().data().sample(OrdinaryMode.MOST_RUNS).inputs())
            && heldOutCrps(fitted, work) < trial(plain, new ModelSelection(seed, work)).crps();
    return harmless
        ? Optional.empty()
        : Optional.of(
            changed(
                plain,
                "the log scale was too uncertain in places, so the response's own scale is used."));
  }

  /** Whether some point is closer to a run than the typical run is to its neighbour. */
  private static boolean anyAmong(double[][] points, double[][] runs) {
    double[] gaps =
        IntStream.range(0, runs[0].length).mapToDouble(i -> squaredGap(runs, i, runs)).toArray();
    double typical = StatUtils.percentile(gaps, 50);
    return IntStream.range(0, points[0].length)
        .anyMatch(i -> squaredGap(points, i, runs) < typical);
  }

  private static double squaredGap(double[][] points, int point, double[][] runs) {
    return IntStream.range(0, runs[0].length)
        .mapToDouble(run -> Columns.squaredDistance(points, point, runs, run))
        .filter(gap -> gap > 0)
        .min()
        .orElse(0);
  }

  /** The mean CRPS of a model's held-out predictions, in the response's own units. */
  private static double heldOutCrps(Emulator fitted, Work work) {
    Predictive heldOut = Predictor.of(fitted, 0).leaveOneOut(work.quiet());
    return meanCrps(heldOut, fitted.runs().successful().responses());
  }

  private static double meanCrps(Predictive prediction, double[] actual) {
    return IntStream.range(0, actual.length)
        .mapToDouble(i -> prediction.crps(i, actual[i]))
        .average()
        .orElse(0);
  }

  static boolean admitsLogarithm(Observations runs) {
    return runs.lowest().range().getMin() > 0;
  }

  private static Emulator changed(Emulator model, String reason) {
    int runs = model.gp().data().size();
    return model.noting(
        List.of(
            Event.of(
                "transform",
                "At " + runs + " runs " + reason,
                "choice",
                model.transform().logarithmic() ? "log" : "none",
                "runs",
                runs)));
  }

  private static Trial trial(Emulator model, ModelSelection selection) {
    ResponseTransform transform = model.transform();
    OrdinaryMode mode = selection.bestMode(model.spec(), model.gp().data());
    TrainingSet data = model.gp().data().sample(OrdinaryMode.MOST_RUNS);
    double jacobian = Arrays.stream(data.response()).map(z -> -Math.log(transform.slope(z))).sum();
    Draws posterior = mode.posterior(data);
    Predictive heldOut = transform.undo(posterior.outer(0).leaveOneOut(), 1);
    double crps = meanCrps(heldOut, Arrays.stream(data.response()).map(transform::undo).toArray());
    return new Trial(transform.scale(), mode.logPosterior() + jacobian, crps);
  }
}
