package org.dgpnodes.analyse;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.dgpnodes.analyse.Verdict.Basis;
import org.dgpnodes.analyse.Verdict.Grade;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.data.Observations;
import org.dgpnodes.surrogate.Emulator;

/** What a verdict tells its user to do next. */
final class Advice {
  private Advice() {}

  /**
   * The one most pressing step.
   *
   * @param few whether too few runs judged the model
   * @param empty whether the runs leave part of the bounds empty
   */
  static String of(
      Emulator model, Grade grade, Trial trial, double error, boolean few, boolean empty) {
    if (model.runs().with(Observations.Status.OUTLIER).length > 0) {
      return "Check "
          + Arrays.stream(model.runs().with(Observations.Status.OUTLIER))
              .mapToObj(
                  run ->
                      "the result "
                          + Numbers.exact(model.runs().responses()[run])
                          + " at "
                          + model.space().describe(Columns.point(model.runs().inputs(), run)))
              .collect(Collectors.joining(", and "))
          + ", or run there again.";
    }
    if (grade == Grade.GOOD) {
      return "It can be used within its bounds.";
    }
    if (few) {
      return "There are too few runs"
          + model.space().fidelity().map(own -> " at " + own.describe(own.last())).orElse("")
          + " to be sure, so add more.";
    }
    if (empty) {
      return "The runs leave part of the bounds empty. Let Acquire fill it, or narrow the bounds.";
    }
    if (model.noise() > 0.5 * error) {
      return "Much of the error looks like noise, or like detail finer than the runs. Check that no"
          + " input is missing, and that the solver has converged. Then add runs.";
    }
    return grade == Grade.UNFIT
        ? "Do not rely on it yet. Add runs, or narrow the bounds."
        : trial.coverage() < Verdict.LEAST_COVERAGE
            ? "Add runs before you rely on its intervals."
            : "It shows the trends. For closer values, add runs that Acquire chooses.";
  }

  /** Why a model whose figures are good is not called so. */
  static String restriction(Basis basis) {
    return basis == Basis.ALIKE_TEST_RUNS
        ? "The test runs are too alike to speak for the whole region."
        : "Rely on it only for the levels that are good.";
  }
}
