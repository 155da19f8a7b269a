package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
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
 * predict the runs with a lower leave-one-out CRPS.
 */
final class ScaleSelection {
  /**
   * A response below this share of the largest is zero in all but name, like the far tail of a
   * peak.
   */
  private static final double VANISHING = 1e-20;

  private static final int PROBES = 128;

  /** How well one scale does, in the response's own units. */
  private record Trial(double logLikelihood, double crps) {}

  private ScaleSelection() {}

  /** The unfitted model on the better scale, if the user left that open. */
  static Emulator decide(Emulator model, ModelSelection selection) {
    if (!model.spec().leavesOpen(Specification.Part.SCALE) || !admitsLogarithm(model.runs())) {
      return model;
    }
    boolean logarithmic = !model.transform().logarithmic();
    Emulator other = model.withRuns(model.runs(), logarithmic);
    Trial log = trial(logarithmic ? other : model, selection);
    Trial plain = trial(logarithmic ? model : other, selection);
    boolean better = log.logLikelihood() > plain.logLikelihood() && log.crps() < plain.crps();
    if (better != logarithmic) {
      return model;
    }
    return changed(
        other,
        logarithmic
            ? "a log scale fitted the response better, so it is modelled on a log scale. Results"
                + " are still in its own units, and the setting 'transform' overrules this."
            : "the response's own scale fitted it better than a log scale.");
  }

  /**
   * The unfitted model of other runs. It leaves an automatic log scale if one of them is not above
   * 0.
   */
  static Emulator carryOver(Emulator model, Observations runs) {
    boolean logarithmic = model.transform().logarithmic();
    return logarithmic
            && !admitsLogarithm(runs)
            && model.spec().leavesOpen(Specification.Part.SCALE)
        ? changed(
            model.withRuns(runs, false),
            "the response came down to zero, so it left the log scale.")
        : model.withRuns(runs, logarithmic);
  }

  /**
   * The unfitted model on the response's own scale, if an automatic log scale has made a fitted
   * model's mean explode among the runs. Beyond them, predictions say where it does.
   */
  static Optional<Emulator> retreat(Emulator fitted, Work work) {
    if (!fitted.transform().logarithmic() || !fitted.spec().leavesOpen(Specification.Part.SCALE)) {
      return Optional.empty();
    }
    double[][] probes = probesAmongTheRuns(fitted);
    double widest =
        Math.sqrt(
            StatUtils.max(
                Draws.of(fitted.gp(), 0)
                    .thinned(16)
                    .predict(probes, true, work.quiet())
                    .variances()));
    return widest * fitted.transform().deviation() > Predictive.LARGEST_LOG_SD
        ? Optional.of(
            changed(
                fitted.withRuns(fitted.runs(), false),
                "the log scale was too uncertain in places, so the response's own scale is used."))
        : Optional.empty();
  }

  /** Coded points in the box that the runs span, which wider bounds leave as it is. */
  private static double[][] probesAmongTheRuns(Emulator model) {
    double[][] probes = model.space().code(Designs.probes(model.space(), PROBES));
    for (int j = 0; j < probes.length; j++) {
      double[] runs = model.gp().data().inputs()[j];
      double least = StatUtils.min(probes[j]);
      double range = StatUtils.max(probes[j]) - least;
      double start = StatUtils.min(runs);
      double factor = range > 0 ? (StatUtils.max(runs) - start) / range : 0;
      probes[j] = Arrays.stream(probes[j]).map(x -> start + factor * (x - least)).toArray();
    }
    return probes;
  }

  static boolean admitsLogarithm(Observations runs) {
    DoubleSummaryStatistics range = runs.range();
    return range.getMin() > Math.max(0, VANISHING * range.getMax());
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
    Predictive heldOut = transform.undo(posterior.conditional(0).leaveOneOut(), 1);
    double crps =
        IntStream.range(0, data.size())
            .mapToDouble(i -> heldOut.crps(i, transform.undo(data.response()[i])))
            .sum();
    return new Trial(mode.logPosterior() + jacobian, crps);
  }
}
