package org.dgpnodes.goal;

import java.util.List;
import java.util.stream.Stream;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.Words;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;

/**
 * Sorts out the requirements that a model cannot be asked about, because their responses have never
 * varied.
 */
final class Requirements {
  private Requirements() {}

  /** Those that are not simply met by every run. */
  static List<Requirement> open(List<Requirement> all, Surrogate model) {
    Values runs = Values.ofRuns(model);
    return all.stream()
        .filter(
            each ->
                model.predicts(each.quantity())
                    || !each.quantity().responses().stream()
                        .allMatch(name -> model.emulator(name).constant())
                    || runs.meeting(List.of(each)).isEmpty()
                    || each.condition().names().size() > each.quantity().responses().size())
        .toList();
  }

  /**
   * Fails unless the model can answer a question, and warns of what the answer takes for granted.
   */
  static void check(Question asked, Surrogate model, Work work) {
    List<Requirement> open = open(asked.requirements(), model);
    model.requirePredicts(
        Stream.concat(
                asked.objectives().stream().map(Objective::quantity),
                (open.isEmpty() && asked.objectives().isEmpty() ? asked.requirements() : open)
                    .stream().map(Requirement::quantity))
            .toList());
    Verdicts.warnOfDoubts(model, asked.responses(), work);
    for (String name : asked.responses()) {
      if (!model.emulator(name).fitted()) {
        List<Requirement> met =
            asked.requirements().stream()
                .filter(each -> !open.contains(each) && each.quantity().responses().contains(name))
                .toList();
        work.progress()
            .warn(
                "'"
                    + name
                    + "' has been the same in every run, so "
                    + (met.isEmpty()
                        ? "it is taken as constant."
                        : Words.and(met.stream().map(Requirement::text))
                            + " is taken as always met."));
      }
    }
  }
}
