package org.dgpnodes.surrogate;

import java.util.Arrays;
import java.util.List;
import org.dgpnodes.core.Event;
import org.dgpnodes.dgp.Specification;
import org.dgpnodes.dgp.TrainingSet;
import org.dgpnodes.dgp.select.ModelSelection;

/**
 * Chooses between a response and its logarithm as Box and Cox (1964) do: by the likelihood of the
 * runs in their own units, which includes the Jacobian of the transform.
 */
final class ScaleSelection {
  /**
   * The scale changes only if the other is this much likelier, in log-likelihood: odds of 20 to 1.
   */
  private static final double MARGIN = 3;

  private ScaleSelection() {}

  /** The unfitted model on the better scale, if the user left that open. */
  static Emulator decide(Emulator model, ModelSelection selection) {
    if (!model.spec().open().contains(Specification.Part.SCALE)
        || model.runs().range().getMin() <= 0) {
      return model;
    }
    boolean logarithmic = !model.transform().logarithmic();
    Emulator other = model.withRuns(model.runs(), logarithmic);
    if (logLikelihood(other, selection) - logLikelihood(model, selection) < MARGIN) {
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
            && runs.range().getMin() <= 0
            && model.spec().open().contains(Specification.Part.SCALE)
        ? changed(
            model.withRuns(runs, false),
            "the response was no longer above 0 throughout, so it left the log scale.")
        : model.withRuns(runs, logarithmic);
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

  private static double logLikelihood(Emulator model, ModelSelection selection) {
    TrainingSet data = model.gp().data();
    double jacobian =
        Arrays.stream(data.response()).map(z -> -Math.log(model.transform().slope(z))).sum();
    return data.size() * selection.evidencePerRun(model.spec(), data) + jacobian;
  }
}
