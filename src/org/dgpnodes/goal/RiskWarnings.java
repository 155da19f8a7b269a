package org.dgpnodes.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dgpnodes.analyse.Risk;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Progress;
import org.dgpnodes.space.Assumptions;
import org.dgpnodes.space.JointDistribution;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;

/** What a risk takes for granted, and what could make it wrong. */
final class RiskWarnings {
  private RiskWarnings() {}

  /** One paragraph, with a line for each input and each noisy response. */
  static String assumptions(
      JointDistribution inputs, Surrogate model, List<String> responses, boolean ofSeveralDesigns) {
    List<String> lines = new ArrayList<>(Assumptions.of(inputs));
    for (String name : model.noisy(responses)) {
      lines.add(
          name
              + ": its runs have noise, or detail finer than the model, with an sd of about "
              + Numbers.brief(model.emulator(name).noise())
              + ". That counts as scatter.");
    }
    return (ofSeveralDesigns ? "This assumes, for the first design:\n  " : "This assumes:\n  ")
        + String.join("\n  ", lines);
  }

  static void give(Risk risk, Surrogate model, List<Requirement> limits, Progress progress) {
    List<String> responses =
        Quantity.responses(limits.stream().map(Requirement::quantity).toList());
    if (risk.probability() > 0 && risk.outsideBounds() > 0.1) {
      progress.warn(
          Math.round(100 * risk.outsideBounds())
              + "% of the risk lies outside the model's bounds"
              + (model.space().rules().isEmpty() ? "" : " or rules")
              + ", where it can only extrapolate. Widen them, and add runs.");
    }
    for (String name : responses) {
      int failed = model.emulator(name).runs().failed().length;
      if (failed > 0) {
        progress.warn(
            "'"
                + name
                + "' is missing from "
                + Numbers.count(failed, "failed run")
                + ". The risk does not count a crash as a failure, and the model can only"
                + " extrapolate where runs crash.");
      }
    }
    Values runs = Values.ofRuns(model);
    if (!responses.isEmpty()
        && limits.stream()
            .allMatch(
                each ->
                    runs.meeting(List.of(each)).cardinality()
                        == Arrays.stream(runs.of(each.quantity()))
                            .filter(value -> !Double.isNaN(value))
                            .count())) {
      progress.warn(
          "None of the runs that the model uses breaks a requirement, so this risk rests on"
              + " extrapolation. Runs that Acquire chooses for this question would test it.");
    }
  }
}
