package org.dgpnodes.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.data.Observations;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.PointSet;

/** Tells the user of the runs that a model sets aside, or cannot pass through. */
public final class BadRuns {
  /** A fixed nugget up to this says that the simulator is deterministic. */
  private static final double TINY_NUGGET = 1e-5;

  private static final String OVERRULE =
      " To believe every value, fit with the setting 'bad-runs' on keep.";

  private BadRuns() {}

  /**
   * Names the error codes and wild results that a model has set aside, among its runs from the
   * given one on.
   */
  static void warn(Emulator model, int first, IntFunction<String> label, Progress progress) {
    String codes = listed(model.runs(), Observations.Status.ERROR_CODE, first, label);
    if (!codes.isEmpty()) {
      progress.warn(
          "These values of '"
              + model.response()
              + "' look like error codes, and count as failed runs: "
              + codes
              + "."
              + OVERRULE);
    }
    warnOfWild(model, first, label, progress);
  }

  private static void warnOfWild(
      Emulator model, int first, IntFunction<String> label, Progress progress) {
    String wild = listed(model.runs(), Observations.Status.OUTLIER, first, label);
    if (!wild.isEmpty()) {
      progress.warn(
          "These values of '"
              + model.response()
              + "' are suspect, since they are far from what all the other runs imply: "
              + wild
              + ". They are left out until a repeat or a run nearby confirms them."
              + OVERRULE);
    }
    if (model.coarser().isPresent()) {
      Coarser below = model.coarser().get();
      int[] places =
          Coarser.places(model.runs(), model.space().fidelity().orElseThrow(), below.gap());
      warnOfWild(
          below.model(),
          (int) Arrays.stream(places).filter(run -> run < first).count(),
          run -> label.apply(places[run]),
          progress);
    }
  }

  private static String listed(
      Observations runs, Observations.Status status, int first, IntFunction<String> label) {
    return Arrays.stream(runs.with(status))
        .filter(run -> run >= first)
        .limit(12)
        .mapToObj(run -> Numbers.exact(runs.responses()[run]) + " in " + label.apply(run))
        .collect(Collectors.joining(", "));
  }

  /** Fails if a response is a curve in a model and a number in further runs, or the reverse. */
  public static void checkAlike(Emulator model, Observations more) {
    if (model.order().length > 0
        && more.succeeded().length > 0
        && model.isCurve() != more.isCurve()) {
      throw new BadInputException(
          "'"
              + model.response()
              + (model.isCurve() ? "' is a curve" : "' is a number")
              + " in the model, but not in the new runs.");
    }
  }

  /** A model with next to no noise cannot pass through two responses at one point. */
  static void checkRepeats(
      Specification spec, InputSpace bounds, Observations runs, IntFunction<String> label) {
    if (spec.estimatesNugget() || spec.fixedNugget() > TINY_NUGGET) {
      return;
    }
    DoubleSummaryStatistics range = runs.range();
    double tolerance =
        10 * Math.sqrt(Math.max(1e-8, spec.fixedNugget())) * (range.getMax() - range.getMin());
    double[][] coded = bounds.code(runs.inputs());
    PointSet seen = new PointSet();
    List<String> conflicts = new ArrayList<>();
    for (int run : runs.succeeded()) {
      double[] point = Columns.point(coded, run);
      if (!seen.add(point, run)
          && Math.abs(runs.responses()[run] - runs.responses()[seen.find(point)]) > tolerance) {
        conflicts.add(label.apply(seen.find(point)) + " and " + label.apply(run));
      }
    }
    if (!conflicts.isEmpty()) {
      throw new BadInputException(
          "These rows have the same inputs but different responses: "
              + conflicts.stream().limit(6).collect(Collectors.joining("; "))
              + ". A nugget fixed at "
              + Numbers.exact(spec.fixedNugget())
              + " cannot fit that. Estimate the noise instead, with the setting 'nugget' on"
              + " estimate.");
    }
  }
}
