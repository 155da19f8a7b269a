package org.dgpnodes.goal;

import java.util.List;
import org.dgpnodes.analyse.Verdicts;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Objective;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.Requirement;
import org.dgpnodes.surrogate.RoleCheck;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.surrogate.Values;

/**
 * Whether a model can say anything about a requirement, some of whose responses may never have
 * varied.
 */
final class Requirements {
  private Requirements() {}

  /**
   * Responses that have never varied are taken as constant, unless that leaves no run that meets
   * the requirement.
   */
  static boolean known(Requirement requirement, Surrogate model) {
    return model.predicts(requirement.quantity())
        || (requirement.quantity().responses().stream()
                .allMatch(name -> model.emulator(name).constant())
            && !Values.ofRuns(model).meeting(List.of(requirement)).isEmpty());
  }

  /**
   * Whether the model predicts every objective and knows every requirement, and there is something
   * to predict.
   */
  static boolean answerable(Question question, Surrogate model) {
    return question.objectives().stream().map(Objective::quantity).allMatch(model::predicts)
        && question.requirements().stream().allMatch(each -> known(each, model))
        && question.quantities().stream().anyMatch(model::predicts);
  }

  /**
   * Fails unless the model can answer a question, and warns of what the answer takes for granted.
   */
  static void check(Question question, Surrogate model, Work work) {
    RoleCheck.of(model.space(), question, work.progress());
    if (!answerable(question, model)) {
      model.requirePredicts(question.quantities());
    }
    Verdicts.warnOfDoubts(model, question.responses(), work);
    question.responses().stream()
        .filter(name -> !model.emulator(name).fitted())
        .forEach(
            name ->
                work.progress()
                    .warn(
                        "'"
                            + name
                            + "' has been the same in every run, so it is taken to be "
                            + (model.emulator(name).isCurve()
                                ? "so"
                                : Numbers.brief(model.emulator(name).runs().range().getMax()))
                            + " everywhere."));
  }
}
